/** The HTTP plumbing that the server and the offline player share. */
@NullMarked
package dev.repoquest.http;

import org.jspecify.annotations.NullMarked;

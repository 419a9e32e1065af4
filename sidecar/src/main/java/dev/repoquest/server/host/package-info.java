/** The engine's host interfaces, implemented on Forgejo. */
@NullMarked
package dev.repoquest.server.host;

import org.jspecify.annotations.NullMarked;

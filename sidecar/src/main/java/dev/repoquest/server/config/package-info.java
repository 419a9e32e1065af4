/** An installation's settings and secrets. */
@NullMarked
package dev.repoquest.server.config;

import org.jspecify.annotations.NullMarked;

/**
 * The sidecar. {@link dev.repoquest.server.Sidecar} creates its parts, and each package below holds
 * one feature with its tables, its logic and its routes.
 */
@NullMarked
package dev.repoquest.server;

import org.jspecify.annotations.NullMarked;

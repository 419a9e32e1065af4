/** Runs on the server: their table, when the engine works on them, and their routes. */
@NullMarked
package dev.repoquest.server.runs;

import org.jspecify.annotations.NullMarked;

/** The {@code repo-quest} command: it reads arguments, calls the other packages, and prints. */
@NullMarked
package dev.repoquest.cli;

import org.jspecify.annotations.NullMarked;

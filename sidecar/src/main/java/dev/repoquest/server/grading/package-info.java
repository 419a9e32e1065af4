/** The queue of code to test, the graders that work on it, and its results. No code is run here. */
@NullMarked
package dev.repoquest.server.grading;

import org.jspecify.annotations.NullMarked;

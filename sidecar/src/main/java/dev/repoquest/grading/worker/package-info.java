/** The grader: a process that takes jobs from a sidecar, and runs each in a sandbox. */
@NullMarked
package dev.repoquest.grading.worker;

import org.jspecify.annotations.NullMarked;

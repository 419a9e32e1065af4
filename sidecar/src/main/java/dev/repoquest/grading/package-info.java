/**
 * Runs a chapter's tests and reads their reports. The grader, the offline player and the author's
 * tool share this, and differ only in their {@link dev.repoquest.grading.CommandRunner}.
 */
@NullMarked
package dev.repoquest.grading;

import org.jspecify.annotations.NullMarked;

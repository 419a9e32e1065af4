/**
 * Judges what a learner did against a chapter's steps, and generates the commits that steps
 * prepare.
 */
@NullMarked
package dev.repoquest.run.steps;

import org.jspecify.annotations.NullMarked;

/**
 * Runs strangers' code with no network, none of this machine's private files, and capped resources.
 */
@NullMarked
package dev.repoquest.grading.sandbox;

import org.jspecify.annotations.NullMarked;

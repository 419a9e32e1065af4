/**
 * The stored model of a run, which is one learner's pass through a quest. The JSON names of these
 * records are a stored format, and must not change.
 */
@NullMarked
package dev.repoquest.run;

import org.jspecify.annotations.NullMarked;

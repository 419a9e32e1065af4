/**
 * What learners have handed in, the copies that are kept of it, and the scores that follow from it.
 */
@NullMarked
package dev.repoquest.server.scores;

import org.jspecify.annotations.NullMarked;

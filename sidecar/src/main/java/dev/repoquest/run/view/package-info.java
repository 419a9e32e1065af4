/**
 * A run as its learner reads it: the quest's text with its values filled in, and the models of the
 * pages that the server and the offline player share.
 */
@NullMarked
package dev.repoquest.run.view;

import org.jspecify.annotations.NullMarked;

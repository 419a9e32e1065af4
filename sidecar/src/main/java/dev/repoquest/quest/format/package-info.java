/** Reads, checks and writes the three forms of a quest: directory, history and bundle. */
@NullMarked
package dev.repoquest.quest.format;

import org.jspecify.annotations.NullMarked;

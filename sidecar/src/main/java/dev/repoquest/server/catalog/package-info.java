/** The installed quests. */
@NullMarked
package dev.repoquest.server.catalog;

import org.jspecify.annotations.NullMarked;

/** The offline player: the engine's host for a folder on disk, and the player's page. */
@NullMarked
package dev.repoquest.local.play;

import org.jspecify.annotations.NullMarked;

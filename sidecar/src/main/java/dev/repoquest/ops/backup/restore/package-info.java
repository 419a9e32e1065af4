/** Brings a backup back: as plain git repositories, or into a new installation. */
@NullMarked
package dev.repoquest.ops.backup.restore;

import org.jspecify.annotations.NullMarked;

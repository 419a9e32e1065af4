/** Makes backups, and verifies and prunes them. */
@NullMarked
package dev.repoquest.ops.backup;

import org.jspecify.annotations.NullMarked;

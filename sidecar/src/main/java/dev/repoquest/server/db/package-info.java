/**
 * The database connection, its migrations, and what sidecars need to share one. A released
 * migration is never edited.
 */
@NullMarked
package dev.repoquest.server.db;

import org.jspecify.annotations.NullMarked;

/** Who is calling, which roles they hold, and what they have allowed RepoQuest to do. */
@NullMarked
package dev.repoquest.server.accounts;

import org.jspecify.annotations.NullMarked;

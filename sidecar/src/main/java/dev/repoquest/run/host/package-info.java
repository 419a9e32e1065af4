/**
 * The interfaces through which the engine reaches a repository and the store of runs. The server
 * implements them with Forgejo and a database, and the offline player with a folder.
 */
@NullMarked
package dev.repoquest.run.host;

import org.jspecify.annotations.NullMarked;

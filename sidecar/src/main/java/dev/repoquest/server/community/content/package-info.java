/**
 * An index, which can be rebuilt, of the posts, lessons and threads that anybody may read on
 * Forgejo.
 */
@NullMarked
package dev.repoquest.server.community.content;

import org.jspecify.annotations.NullMarked;

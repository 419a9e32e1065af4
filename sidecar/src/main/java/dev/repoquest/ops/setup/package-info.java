/** Sets RepoQuest up on a Forgejo, runs a Forgejo of its own, and checks an installation. */
@NullMarked
package dev.repoquest.ops.setup;

import org.jspecify.annotations.NullMarked;

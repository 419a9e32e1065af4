package dev.repoquest.run.steps;

import dev.repoquest.quest.Step;
import org.eclipse.jgit.lib.ObjectId;
import org.jspecify.annotations.Nullable;

/**
 * One thing that a learner did, which may pass a step.
 *
 * @param commit null if the branch does not exist
 */
record Attempt(
    Step.Event event,
    String branch,
    @Nullable ObjectId commit,
    RepoState.@Nullable Comment comment,
    RepoState.@Nullable Pull pull) {
  static Attempt of(Step.Event event, String branch, @Nullable ObjectId commit) {
    return new Attempt(event, branch, commit, null, null);
  }
}

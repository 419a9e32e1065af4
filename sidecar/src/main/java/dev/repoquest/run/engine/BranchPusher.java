package dev.repoquest.run.engine;

import dev.repoquest.base.AsyncCall;
import dev.repoquest.git.BranchUpdate;
import java.io.IOException;
import java.util.List;
import org.apache.commons.io.function.IORunnable;
import org.eclipse.jgit.lib.ObjectId;

/**
 * Pushes to the learner's own repository. A push by RepoQuest must pass none of the learner's
 * steps, so it is stored before it is made.
 */
record BranchPusher(ClaimedRun claimed, Workspace workspace) {
  void push(List<BranchUpdate> updates) throws IOException {
    push(updates, () -> {});
  }

  /** The same for updates of which the last, if there is any, moves the chapter's branch. */
  void pushChapter(List<BranchUpdate> updates) throws IOException {
    pushChapter(updates, () -> {});
  }

  /**
   * The same, with something to do while the host is busy with the push. That may save the run, but
   * must leave the workspace alone.
   */
  void pushChapter(List<BranchUpdate> updates, IORunnable meanwhile) throws IOException {
    push(updates, meanwhile);
    if (!updates.isEmpty()) {
      ObjectId head = updates.get(updates.size() - 1).to();
      claimed.save(claimed.current().with(claimed.current().branch().seenAt(head)));
    }
  }

  private void push(List<BranchUpdate> updates, IORunnable meanwhile) throws IOException {
    boolean hasSteps = claimed.current().steps().isPresent();
    for (BranchUpdate update : updates) {
      if (hasSteps) {
        claimed.save(claimed.steps().beforeOurPush(update.branch(), update.to()));
      }
    }
    AsyncCall.together(() -> workspace.push(updates), meanwhile);
    for (BranchUpdate update : updates) {
      if (hasSteps) {
        claimed.save(claimed.steps().afterOurPush(update.branch(), update.to()));
      }
      claimed.log("pushed " + update.branch());
    }
  }
}

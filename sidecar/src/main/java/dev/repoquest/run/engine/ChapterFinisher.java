package dev.repoquest.run.engine;

import dev.repoquest.git.BranchUpdate;
import dev.repoquest.git.ThreeWayMerge;
import dev.repoquest.run.ChapterRun;
import dev.repoquest.run.WaitReason;
import java.io.IOException;
import java.time.Clock;
import java.util.List;
import java.util.Optional;
import org.eclipse.jgit.lib.ObjectId;

/**
 * Sees to it that a complete chapter's work is on the default branch before the next is built on
 * that.
 */
record ChapterFinisher(ClaimedRun claimed, Workspace workspace, WorkCheck work, Clock clock) {
  /**
   * Merges a chapter that ends with its steps; any other must have been merged by the learner.
   * Returns what is in the way, if anything is. The learner then removes that, or goes on without
   * the work.
   */
  Optional<WaitReason> bringWorkToDefaultBranch() throws IOException {
    ChapterRun current = claimed.current();
    ObjectId head = current.branch().headId();
    ObjectId main = workspace.defaultTip();
    if (!workspace.graph().has(head) || workspace.graph().contains(main, head)) {
      return Optional.empty();
    }
    if (!claimed.chapter().endsWithItsSteps()) {
      return work.hasWorkOf(main, current)
          ? Optional.empty()
          : Optional.of(WaitReason.NOT_ON_DEFAULT_BRANCH);
    }
    ThreeWayMerge.Result merged = workspace.graph().merge(main, head);
    if (!merged.conflicts().isEmpty()) {
      boolean branchExists = workspace.tip(current.branch().name()).isPresent();
      return work.hasMergeOf(main, current)
          ? Optional.empty()
          : Optional.of(branchExists ? WaitReason.CONFLICT : WaitReason.BRANCH_DELETED);
    }
    String message = claimed.messages().get("commit.land", claimed.chapter().title());
    ObjectId commit =
        workspace.copier(clock.millis()).commit(merged.tree(), message, List.of(main, head));
    new BranchPusher(claimed, workspace)
        .push(List.of(new BranchUpdate(workspace.defaultBranch(), main, commit)));
    return Optional.empty();
  }
}

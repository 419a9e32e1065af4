package dev.repoquest.run.engine;

import static java.util.Objects.requireNonNull;

import dev.repoquest.git.BranchUpdate;
import dev.repoquest.git.CommitGraph;
import dev.repoquest.git.ThreeWayMerge;
import dev.repoquest.quest.StepScript;
import dev.repoquest.run.ChapterRun;
import dev.repoquest.run.Ticket;
import dev.repoquest.run.WaitReason;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import org.eclipse.jgit.lib.ObjectId;

/**
 * Sees to it that a chapter's work is on the default branch before the next is built on that. Where
 * it is not, the chapter waits for the learner to put it there or to go on without it.
 */
record WorkCheck(ReconcileContext visit) {
  /** For a chapter that is otherwise complete. Returns what is in the way, if anything is. */
  Optional<WaitReason> land() throws IOException {
    ChapterRun chapterRun = visit.stage();
    ObjectId main = visit.main();
    if (!visit.graph().has(visit.head()) || visit.graph().contains(main, visit.head())) {
      return Optional.empty();
    }
    if (visit.chapter().script().filter(StepScript::endsChapter).isEmpty()) {
      return holdsWork(main, chapterRun)
          ? Optional.empty()
          : Optional.of(WaitReason.NOT_ON_DEFAULT_BRANCH);
    }
    ThreeWayMerge.Result merged = visit.graph().merge(main, visit.head());
    if (!merged.conflicts().isEmpty()) {
      return wasMergedInto(main, chapterRun)
          ? Optional.empty()
          : Optional.of(
              visit.tip(chapterRun.branch().name()).isPresent()
                  ? WaitReason.CONFLICT
                  : WaitReason.BRANCH_DELETED);
    }
    ObjectId commit =
        visit
            .carrier(System.currentTimeMillis())
            .commit(
                merged.tree(),
                visit.messages().get("commit.land", visit.chapter().title()),
                List.of(main, visit.head()));
    visit.push(List.of(new BranchUpdate(visit.run().repository().defaultBranch(), main, commit)));
    return Optional.empty();
  }

  /**
   * Whether the learner made commits in the chapter before the current one that {@code tip} lacks.
   */
  boolean lacksEarlierWork(ObjectId tip) throws IOException {
    if (visit.stage().index() == 0) {
      return false;
    }
    ChapterRun earlier = visit.run().lastWorkedInBefore(visit.stage());
    ObjectId head = CommitGraph.id(earlier.branch().head());
    return visit.graph().has(head)
        && !visit.graph().between(tip, head).stream().allMatch(CommitGraph::isByRepoQuest)
        && !holdsWork(tip, earlier);
  }

  /** Records a push to the branch of the chapter before, and says whether there has been one. */
  boolean noticeLatePush() throws IOException {
    if (visit.stage().index() == 0) {
      return false;
    }
    ChapterRun earlier = visit.run().lastWorkedInBefore(visit.stage());
    ObjectId seen = CommitGraph.id(earlier.branch().head());
    ObjectId tip = visit.tip(earlier.branch().name()).orElse(seen);
    if (tip.equals(seen) || !visit.graph().contains(tip, seen)) {
      return false;
    }
    // In one write, or a crash between two would leave the push on record and unannounced.
    ChapterRun chapterRun = visit.stage();
    visit.save(
        visit
            .run()
            .with(earlier.with(earlier.branch().seenAt(tip)))
            .with(chapterRun.with(chapterRun.branch().withLacksEarlierWork(true))));
    return true;
  }

  /** By its commits, by a squash or a rebase of them, or by their content alone. */
  boolean holdsWork(ObjectId tip, ChapterRun chapterRun) throws IOException {
    ObjectId head = CommitGraph.id(chapterRun.branch().head());
    if (!visit.graph().has(head)) {
      return false;
    }
    if (visit.graph().contains(tip, head) || wasMergedInto(tip, chapterRun)) {
      return true;
    }
    ThreeWayMerge.Result merged = visit.graph().merge(tip, head);
    return merged.conflicts().isEmpty() && merged.tree().equals(visit.trees().treeOf(tip));
  }

  /** Whether the pull request took all of the branch, and {@code tip} has what came of that. */
  private boolean wasMergedInto(ObjectId tip, ChapterRun chapterRun) throws IOException {
    Optional<Ticket> pull =
        visit.ticket(Ticket.Kind.PULL, chapterRun.pull()).filter(Ticket::merged);
    if (pull.isEmpty()) {
      return false;
    }
    ObjectId proposed = visit.repo().proposedIn(pull.get().number()).orElse(ObjectId.zeroId());
    return visit.graph().contains(proposed, CommitGraph.id(chapterRun.branch().head()))
        && visit
            .graph()
            .contains(tip, CommitGraph.id(requireNonNull(pull.get().head()).mergedAs()));
  }
}

package dev.repoquest.run.engine;

import dev.repoquest.base.AsyncCall;
import dev.repoquest.git.CommitGraph;
import dev.repoquest.quest.StepScript;
import dev.repoquest.run.ChapterRun;
import dev.repoquest.run.RunStatus;
import dev.repoquest.run.StepProgress;
import dev.repoquest.run.Ticket;
import dev.repoquest.run.WaitReason;
import java.io.IOException;
import java.util.Optional;
import org.eclipse.jgit.lib.ObjectId;

/**
 * What one look at the host shows of the current chapter.
 *
 * @param complete whether the chapter has reached the default branch
 */
record ChapterObserver(boolean complete, RunStatus status) {
  /** Fetches, reads the chapter's tickets, and stores where its branch is. */
  static ChapterObserver take(ReconcileContext visit) throws IOException {
    ChapterRun chapterRun = visit.stage();
    AsyncCall<Optional<Ticket>> issueCall =
        visit.overlap(() -> visit.ticket(Ticket.Kind.ISSUE, chapterRun.issue()));
    AsyncCall<Optional<Ticket>> pullCall =
        visit.overlap(() -> visit.ticket(Ticket.Kind.PULL, chapterRun.pull()));
    visit.fetch();
    if (chapterRun.phase() == ChapterRun.Phase.OPEN) {
      new StepRunner(visit).tend();
    }
    return conclude(visit, issueCall, pullCall);
  }

  private static ChapterObserver conclude(
      ReconcileContext visit,
      AsyncCall<Optional<Ticket>> issueCall,
      AsyncCall<Optional<Ticket>> pullCall)
      throws IOException {
    ChapterRun chapterRun = visit.stage();
    boolean mergeEnds = visit.chapter().script().filter(StepScript::endsChapter).isEmpty();
    boolean stepsEnded =
        !mergeEnds && chapterRun.steps().filter(StepProgress::complete).isPresent();
    // Where git alone shows the merge, the next chapter need not wait for the tickets.
    Optional<ObjectId> tip =
        visit.tip(chapterRun.branch().name()).filter(unused -> chapterRun.branch().pushed());
    if (tip.isPresent()
        && (mergeEnds ? reached(visit, chapterRun.branch().seenAt(tip.get())) : stepsEnded)) {
      visit.save(chapterRun.with(chapterRun.branch().seenAt(tip.get())));
      return new ChapterObserver(true, visit.run().status());
    }

    Optional<Ticket> issue = issueCall.get();
    Optional<Ticket> pull = pullCall.get();
    Optional<Ticket.Head> proposed = pull.map(Ticket::head);
    boolean merged = pull.filter(Ticket::merged).isPresent();
    // The merge may have happened between the fetch and the answer.
    if (merged
        && !visit
            .graph()
            .contains(visit.main(), CommitGraph.id(proposed.orElseThrow().mergedAs()))) {
      visit.fetch();
    }
    ChapterRun.Branch branch = locate(visit, chapterRun.branch(), proposed);
    WorkCheck landing = new WorkCheck(visit);
    if (visit.graph().has(CommitGraph.id(branch.head()))
        && (landing.noticeLatePush() || branch.lacksEarlierWork())) {
      branch = branch.withLacksEarlierWork(landing.lacksEarlierWork(CommitGraph.id(branch.head())));
    }
    visit.save(chapterRun.with(branch));
    if (!branch.pushed()) {
      return new ChapterObserver(merged, visit.run().status());
    }

    ObjectId main = visit.main();
    boolean mainMoved =
        !main.equals(CommitGraph.id(branch.base())) && !visit.graph().contains(visit.head(), main);
    WaitReason reason = awaited(visit, pull, issue);
    return new ChapterObserver(
        mergeEnds ? merged || reached(visit, branch) : stepsEnded,
        new RunStatus(RunStatus.State.ACTIVE, reason, mainMoved));
  }

  /** A branch that was only reset to where it began has brought nothing to the default branch. */
  private static boolean reached(ReconcileContext visit, ChapterRun.Branch branch)
      throws IOException {
    ObjectId head = CommitGraph.id(branch.head());
    return visit.graph().contains(visit.main(), head)
        && !visit.graph().contains(CommitGraph.id(branch.base()), head);
  }

  private static WaitReason awaited(
      ReconcileContext visit, Optional<Ticket> pull, Optional<Ticket> issue) {
    if (visit.tip(visit.stage().branch().name()).isEmpty()) {
      return WaitReason.BRANCH_DELETED;
    }
    if (pull.isEmpty()) {
      return WaitReason.PULL_DELETED;
    }
    if (pull.get().state() == Ticket.State.CLOSED) {
      return WaitReason.PULL_CLOSED;
    }
    return issue.isEmpty() ? WaitReason.ISSUE_DELETED : visit.work();
  }

  /** Follows the branch through pushes, a rename and its deletion. */
  private static ChapterRun.Branch locate(
      ReconcileContext visit, ChapterRun.Branch known, Optional<Ticket.Head> proposed)
      throws IOException {
    CommitGraph graph = visit.graph();
    Optional<ObjectId> tip = visit.tip(known.name());
    if (!known.pushed()) {
      // The push may have gone through without our hearing of it.
      ObjectId scaffold = CommitGraph.id(known.scaffold());
      if (tip.isPresent() && graph.contains(tip.get(), scaffold)) {
        return known.seenAt(tip.get());
      }
      Optional<ObjectId> main = visit.tip(visit.run().repository().defaultBranch());
      return main.isPresent() && graph.contains(main.get(), scaffold)
          ? known.seenAt(scaffold)
          : known;
    }
    // A pull request does not remember what was pushed while it was closed, and our mirror is only
    // a cache.
    if (tip.isEmpty() && !graph.has(CommitGraph.id(known.head()))) {
      visit.repo().fetchUnreferenced(CommitGraph.id(known.head()));
    }
    if (tip.isPresent() || proposed.isEmpty()) {
      return tip.map(known::seenAt).orElse(known);
    }
    Optional<ObjectId> renamed = visit.tip(proposed.get().branch());
    if (renamed.isPresent()) {
      return known.renamed(proposed.get().branch()).seenAt(renamed.get());
    }
    ObjectId remembered = CommitGraph.id(proposed.get().commit());
    return graph.has(remembered) && !graph.contains(CommitGraph.id(known.head()), remembered)
        ? known.seenAt(remembered)
        : known;
  }
}

package dev.repoquest.run.engine;

import dev.repoquest.git.BranchUpdate;
import dev.repoquest.git.CommitGraph;
import dev.repoquest.run.ChapterRun;
import dev.repoquest.run.RunStatus;
import dev.repoquest.run.Ticket;
import dev.repoquest.run.WaitReason;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import org.eclipse.jgit.lib.ObjectId;
import org.jspecify.annotations.Nullable;

/** Puts a damaged chapter right. Nothing here removes a commit. */
final class ChapterRepair {
  private final ReconcileContext visit;

  ChapterRepair(ReconcileContext visit) {
    this.visit = visit;
  }

  /** Brings back the branch with the learner's commits, and the issue and pull request. */
  void restore() throws IOException {
    ChapterOpener opening = new ChapterOpener(visit);
    opening.push(opening.missingBranch());
    ChapterRun chapterRun = visit.stage();
    Integer issue = issueOpenAgain(chapterRun);
    Integer pull = isOpenAgain(Ticket.Kind.PULL, chapterRun.pull()) ? chapterRun.pull() : null;
    visit.save(chapterRun.withIssue(issue).withPull(pull).inPhase(ChapterRun.Phase.OPENING));
    opening.resume();
  }

  /** For a request that needs the branch, and a pull request to merge it with. */
  void restoreIfUnusable() throws IOException {
    if (visit.tip(visit.stage().branch().name()).isEmpty()
        || visit.run().status().waitReason() == WaitReason.NOT_ON_DEFAULT_BRANCH) {
      restore();
    }
  }

  /**
   * Adds a commit with the quest's own scaffold. It also merges the default branch and aims the
   * pull request at it, so that nothing conflicts.
   */
  void reset() throws IOException {
    restoreIfUnusable();
    Optional<Ticket> pull = visit.ticket(Ticket.Kind.PULL, visit.stage().pull());
    if (pull.isPresent() && pull.get().open()) {
      visit.repo().setBase(pull.get().number(), visit.run().repository().defaultBranch());
    }
    ObjectId head = visit.head();
    ObjectId reference = visit.trees().treeOf(CommitGraph.id(visit.chapter().commits().scaffold()));
    List<ObjectId> parents =
        visit.graph().contains(head, visit.main()) ? List.of(head) : List.of(head, visit.main());
    if (parents.size() > 1 || !reference.equals(visit.trees().treeOf(head))) {
      ObjectId tip =
          visit
              .carrier(System.currentTimeMillis())
              .commit(reference, visit.messages().get("commit.reset"), parents);
      new ChapterOpener(visit)
          .push(List.of(new BranchUpdate(visit.stage().branch().name(), head, tip)));
      visit.save(
          visit
              .run()
              .with(RunStatus.of(RunStatus.State.ACTIVE, visit.run().status().waitReason())));
    }
  }

  /** A host that was put back to an older copy may have an earlier issue of the chapter again. */
  private @Nullable Integer issueOpenAgain(ChapterRun chapterRun) throws IOException {
    if (isOpenAgain(Ticket.Kind.ISSUE, chapterRun.issue())) {
      return chapterRun.issue();
    }
    Integer earlier = visit.recover(Ticket.Kind.ISSUE, PostMarker.issue(chapterRun)).orElse(null);
    return isOpenAgain(Ticket.Kind.ISSUE, earlier) ? earlier : null;
  }

  private boolean isOpenAgain(Ticket.Kind kind, @Nullable Integer number) throws IOException {
    Optional<Ticket> ticket = visit.ticket(kind, number);
    if (ticket.isEmpty()) {
      return false;
    }
    Ticket.Head head = ticket.get().head();
    if (head != null && !head.branch().equals(visit.stage().branch().name())) {
      return false;
    }
    // A merged pull request serves no longer if its work has not stayed on the default branch.
    if (ticket.get().merged()) {
      return visit.run().status().waitReason() != WaitReason.NOT_ON_DEFAULT_BRANCH;
    }
    return ticket.get().open() || visit.repo().setOpen(ticket.get().id(), true);
  }
}

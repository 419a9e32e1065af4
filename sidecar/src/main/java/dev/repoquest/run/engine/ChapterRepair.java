package dev.repoquest.run.engine;

import dev.repoquest.git.BranchUpdate;
import dev.repoquest.git.CommitGraph;
import dev.repoquest.quest.Chapter;
import dev.repoquest.run.ChapterRun;
import dev.repoquest.run.RunStatus;
import dev.repoquest.run.Ticket;
import dev.repoquest.run.WaitReason;
import dev.repoquest.run.course.Assistance;
import dev.repoquest.run.host.HostedRepo;
import java.io.IOException;
import java.time.Clock;
import java.util.List;
import java.util.Optional;
import org.eclipse.jgit.lib.ObjectId;
import org.jspecify.annotations.Nullable;

/** Puts a damaged chapter right. Nothing here removes a commit. */
record ChapterRepair(ClaimedRun claimed, HostedRepo repo, Workspace workspace, Clock clock) {
  /**
   * Reopens the issue and the pull request where that is possible, and leaves the chapter to be
   * opened with new ones where it is not.
   */
  void reopenTickets() throws IOException {
    ChapterRun current = claimed.current();
    Integer issue = reopenedIssue(current);
    Integer pull = reopen(Ticket.Kind.PULL, current.pull()) ? current.pull() : null;
    claimed.save(current.withIssue(issue).withPull(pull).inPhase(ChapterRun.Phase.OPENING));
  }

  /**
   * Adds a commit with the chapter's starter code. It also merges the default branch and aims the
   * pull request at it, so that nothing conflicts.
   */
  void reset() throws IOException {
    ChapterRun current = claimed.current();
    Optional<Ticket> pull = tickets().find(Ticket.Kind.PULL, current.pull());
    if (pull.isPresent() && pull.get().open()) {
      repo.setBase(pull.get().number(), workspace.defaultBranch());
    }
    ObjectId head = current.branch().headId();
    ObjectId main = workspace.defaultTip();
    ObjectId scaffold = workspace.trees().treeOf(scaffoldForReset());
    List<ObjectId> parents =
        workspace.graph().contains(head, main) ? List.of(head) : List.of(head, main);
    if (parents.size() > 1 || !scaffold.equals(workspace.trees().treeOf(head))) {
      ObjectId tip =
          workspace
              .copier(clock.millis())
              .commit(scaffold, claimed.messages().get("commit.reset"), parents);
      new BranchPusher(claimed, workspace)
          .pushChapter(List.of(new BranchUpdate(current.branch().name(), head, tip)));
      claimed.save(RunStatus.of(RunStatus.State.ACTIVE, claimed.run().status().waitReason()));
    }
  }

  /**
   * The quest's own scaffold holds the solutions of all earlier chapters. Where those are locked,
   * the branch goes back to how it was handed out, on top of the learner's own work.
   */
  private ObjectId scaffoldForReset() throws IOException {
    Chapter chapter = claimed.chapter();
    if (!claimed.courseRules().allowsSolutionsBefore(chapter.label(), claimed.quest())) {
      ObjectId handedOut = CommitGraph.id(claimed.current().branch().scaffold());
      return workspace.graph().has(handedOut) ? handedOut : claimed.current().branch().headId();
    }
    ObjectId scaffold = CommitGraph.id(chapter.commits().scaffold());
    new AssistanceRecorder(claimed, clock)
        .recordFiles(
            Assistance.Kind.RESET,
            workspace.trees().files(scaffold).keySet(),
            chapter,
            workspace.trees());
    return scaffold;
  }

  /** A host that was put back to an older copy may have an earlier issue of the chapter again. */
  private @Nullable Integer reopenedIssue(ChapterRun current) throws IOException {
    if (reopen(Ticket.Kind.ISSUE, current.issue())) {
      return current.issue();
    }
    Integer earlier =
        tickets()
            .findUnrecorded(claimed.run(), Ticket.Kind.ISSUE, PostMarker.issue(current))
            .orElse(null);
    return reopen(Ticket.Kind.ISSUE, earlier) ? earlier : null;
  }

  /** Says whether the ticket can serve the chapter again. */
  private boolean reopen(Ticket.Kind kind, @Nullable Integer number) throws IOException {
    Optional<Ticket> ticket = tickets().find(kind, number);
    if (ticket.isEmpty()) {
      return false;
    }
    Ticket.Head head = ticket.get().head();
    if (head != null && !head.branch().equals(claimed.current().branch().name())) {
      return false;
    }
    // A merged pull request serves no longer if its work has not stayed on the default branch.
    if (ticket.get().merged()) {
      return claimed.run().status().waitReason() != WaitReason.NOT_ON_DEFAULT_BRANCH;
    }
    return ticket.get().open() || repo.setOpen(ticket.get().id(), true);
  }

  private TicketFinder tickets() {
    return new TicketFinder(repo);
  }
}

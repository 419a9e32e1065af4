package dev.repoquest.run.engine;

import dev.repoquest.base.AsyncCall;
import dev.repoquest.git.CommitGraph;
import dev.repoquest.quest.Quest;
import dev.repoquest.run.ChapterRun;
import dev.repoquest.run.Run;
import dev.repoquest.run.Ticket;
import dev.repoquest.run.host.HostedRepo;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import org.eclipse.jgit.lib.ObjectId;

/**
 * Looks at the host, and reports how a chapter stands there. It changes neither the host nor the
 * stored run.
 */
final class ChapterObserver {
  private final HostedRepo repo;
  private final Workspace workspace;
  private final CommitGraph graph;
  private final TicketFinder tickets;
  private final WorkCheck work;

  ChapterObserver(HostedRepo repo, Workspace workspace) {
    this.repo = repo;
    this.workspace = workspace;
    this.graph = workspace.graph();
    this.tickets = new TicketFinder(repo);
    this.work = new WorkCheck(repo, workspace);
  }

  /** Fetches, and reads the current chapter's issue and pull request meanwhile. */
  Observation look(Run run, Quest quest) throws IOException {
    ChapterRun current = run.current().orElseThrow();
    try (AsyncCall<Optional<Ticket>> issue =
            AsyncCall.start(() -> tickets.find(Ticket.Kind.ISSUE, current.issue()));
        AsyncCall<Optional<Ticket>> pull =
            AsyncCall.start(() -> tickets.find(Ticket.Kind.PULL, current.pull()))) {
      workspace.fetch();
      fetchAgainIfMergedMeanwhile(pull.get());
      ChapterRun located = current.with(locate(current.branch(), pull.get().map(Ticket::head)));
      Run seen = run.with(located);
      if (graph.has(located.branch().headId())) {
        List<String> changed = new ProtectedFileCheck(workspace.trees(), quest).changedIn(located);
        seen =
            withEarlierWorkChecked(run.with(withOwnCommits(located.withChangedProtected(changed))));
      }
      ChapterRun.Branch branch = located.branch();
      return new Observation(
          seen,
          workspace.tip(branch.name()).isPresent(),
          issue.get().isPresent(),
          pull.get().map(Ticket::state),
          pull.get().filter(Ticket::merged).map(Ticket::head),
          branch.pushed() && reachedDefaultBranch(branch),
          branch.pushed() && mainMoved(branch));
    }
  }

  private ChapterRun withOwnCommits(ChapterRun chapterRun) throws IOException {
    ObjectId scaffold = CommitGraph.id(chapterRun.branch().scaffold());
    if (!graph.has(scaffold)) {
      return chapterRun;
    }
    long own =
        graph.between(scaffold, chapterRun.branch().headId()).stream()
            .filter(CommitGraph::isWork)
            .count();
    return chapterRun.withOwnCommits((int) own);
  }

  private void fetchAgainIfMergedMeanwhile(Optional<Ticket> pull) throws IOException {
    Optional<ObjectId> merge =
        pull.filter(Ticket::merged).map(Ticket::head).map(head -> CommitGraph.id(head.mergedAs()));
    if (merge.isPresent() && !graph.contains(workspace.defaultTip(), merge.get())) {
      workspace.fetch();
    }
  }

  /**
   * Follows the branch through pushes, a rename and its deletion. {@code proposed} is what its pull
   * request says of it.
   */
  private ChapterRun.Branch locate(ChapterRun.Branch known, Optional<Ticket.Head> proposed)
      throws IOException {
    if (!known.pushed()) {
      return locateUnconfirmedPush(known);
    }
    Optional<ObjectId> tip = workspace.tip(known.name());
    if (tip.isPresent()) {
      return known.seenAt(tip.get());
    }
    // A pull request does not remember what was pushed while it was closed, and the workspace may
    // have been emptied.
    if (!graph.has(known.headId())) {
      repo.fetchUnreferenced(known.headId());
    }
    if (proposed.isEmpty()) {
      return known;
    }
    Optional<ObjectId> renamed = workspace.tip(proposed.get().branch());
    if (renamed.isPresent()) {
      return known.renamed(proposed.get().branch()).seenAt(renamed.get());
    }
    ObjectId remembered = CommitGraph.id(proposed.get().commit());
    return graph.has(remembered) && !graph.contains(known.headId(), remembered)
        ? known.seenAt(remembered)
        : known;
  }

  /** The first push may have gone through although its answer was lost. */
  private ChapterRun.Branch locateUnconfirmedPush(ChapterRun.Branch known) throws IOException {
    ObjectId scaffold = CommitGraph.id(known.scaffold());
    Optional<ObjectId> tip = workspace.tip(known.name());
    if (tip.isPresent() && graph.contains(tip.get(), scaffold)) {
      return known.seenAt(tip.get());
    }
    Optional<ObjectId> main = workspace.tip(workspace.defaultBranch());
    return main.isPresent() && graph.contains(main.get(), scaffold)
        ? known.seenAt(scaffold)
        : known;
  }

  /**
   * Notes a push to the chapter before, which has ended, and whether the current one lacks any of
   * its work.
   */
  private Run withEarlierWorkChecked(Run run) throws IOException {
    ChapterRun current = run.current().orElseThrow();
    Optional<ChapterRun> pushedLate =
        current.index() == 0 ? Optional.empty() : movedForward(run.lastWorkedInBefore(current));
    if (pushedLate.isEmpty() && !current.branch().lacksEarlierWork()) {
      return run;
    }
    Run seen = pushedLate.map(run::with).orElse(run);
    boolean lacks = work.lacksEarlierWork(seen, current.branch().headId());
    return seen.with(current.with(current.branch().withLacksEarlierWork(lacks)));
  }

  /** A chapter with its branch where that is now, if it has gained commits. */
  private Optional<ChapterRun> movedForward(ChapterRun chapterRun) throws IOException {
    ObjectId seen = chapterRun.branch().headId();
    ObjectId tip = workspace.tip(chapterRun.branch().name()).orElse(seen);
    return !tip.equals(seen) && graph.contains(tip, seen)
        ? Optional.of(chapterRun.with(chapterRun.branch().seenAt(tip)))
        : Optional.empty();
  }

  /** A branch that was only reset to where it began has brought nothing to the default branch. */
  private boolean reachedDefaultBranch(ChapterRun.Branch branch) throws IOException {
    return graph.contains(workspace.defaultTip(), branch.headId())
        && !graph.contains(CommitGraph.id(branch.base()), branch.headId());
  }

  private boolean mainMoved(ChapterRun.Branch branch) throws IOException {
    ObjectId main = workspace.defaultTip();
    return !main.equals(CommitGraph.id(branch.base())) && !graph.contains(branch.headId(), main);
  }
}

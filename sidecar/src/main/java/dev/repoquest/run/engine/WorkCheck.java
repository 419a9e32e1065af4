package dev.repoquest.run.engine;

import static java.util.Objects.requireNonNull;

import dev.repoquest.git.CommitGraph;
import dev.repoquest.git.ThreeWayMerge;
import dev.repoquest.run.ChapterRun;
import dev.repoquest.run.Run;
import dev.repoquest.run.Ticket;
import dev.repoquest.run.host.HostedRepo;
import java.io.IOException;
import java.util.Optional;
import org.eclipse.jgit.lib.ObjectId;

/** Says whether a commit has the work that a learner did in a chapter. It changes nothing. */
record WorkCheck(HostedRepo repo, Workspace workspace) {
  /** By the chapter's commits, by a squash or a rebase of them, or by their content alone. */
  boolean hasWorkOf(ObjectId tip, ChapterRun chapterRun) throws IOException {
    CommitGraph graph = workspace.graph();
    ObjectId head = chapterRun.branch().headId();
    if (!graph.has(head)) {
      return false;
    }
    if (graph.contains(tip, head) || hasMergeOf(tip, chapterRun)) {
      return true;
    }
    ThreeWayMerge.Result merged = graph.merge(tip, head);
    return merged.conflicts().isEmpty() && merged.tree().equals(workspace.trees().treeOf(tip));
  }

  /**
   * Whether the chapter's pull request took all of its branch, and {@code tip} has the commit that
   * merged it.
   */
  boolean hasMergeOf(ObjectId tip, ChapterRun chapterRun) throws IOException {
    Optional<Ticket> pull =
        new TicketFinder(repo).find(Ticket.Kind.PULL, chapterRun.pull()).filter(Ticket::merged);
    if (pull.isEmpty()) {
      return false;
    }
    ObjectId proposed = repo.proposedIn(pull.get().number()).orElse(ObjectId.zeroId());
    ObjectId merge = CommitGraph.id(requireNonNull(pull.get().head()).mergedAs());
    return workspace.graph().contains(proposed, chapterRun.branch().headId())
        && workspace.graph().contains(tip, merge);
  }

  /**
   * Whether the learner made commits in the chapter before the current one that {@code tip} lacks.
   */
  boolean lacksEarlierWork(Run run, ObjectId tip) throws IOException {
    ChapterRun current = run.current().orElseThrow();
    if (current.index() == 0) {
      return false;
    }
    ChapterRun earlier = run.lastWorkedInBefore(current);
    ObjectId head = earlier.branch().headId();
    return workspace.graph().has(head)
        && !workspace.graph().between(tip, head).stream().allMatch(CommitGraph::isByRepoQuest)
        && !hasWorkOf(tip, earlier);
  }
}

package dev.repoquest.run.engine;

import dev.repoquest.base.Overlap;
import dev.repoquest.git.Graph;
import dev.repoquest.quest.Script;
import dev.repoquest.run.Awaited;
import dev.repoquest.run.Stage;
import dev.repoquest.run.Status;
import dev.repoquest.run.Ticket;
import dev.repoquest.run.Walk;
import java.io.IOException;
import java.util.Optional;
import org.eclipse.jgit.lib.ObjectId;

/**
 * What one look at the host shows of the current chapter.
 *
 * @param complete whether the chapter has reached the default branch
 */
record Sighting(boolean complete, Status status) {
  /** Fetches, reads the chapter's tickets, and stores where its branch is. */
  static Sighting take(Visit visit) throws IOException {
    Stage stage = visit.stage();
    Overlap<Optional<Ticket>> issueCall =
        visit.overlap(() -> visit.ticket(Ticket.Kind.ISSUE, stage.issue()));
    Overlap<Optional<Ticket>> pullCall =
        visit.overlap(() -> visit.ticket(Ticket.Kind.PULL, stage.pull()));
    visit.fetch();
    if (stage.phase() == Stage.Phase.OPEN) {
      new Stepper(visit).tend();
    }
    return conclude(visit, issueCall, pullCall);
  }

  private static Sighting conclude(
      Visit visit, Overlap<Optional<Ticket>> issueCall, Overlap<Optional<Ticket>> pullCall)
      throws IOException {
    Stage stage = visit.stage();
    boolean mergeEnds = visit.chapter().script().filter(Script::endsChapter).isEmpty();
    boolean stepsEnded = !mergeEnds && stage.walk().filter(Walk::complete).isPresent();
    // Where git alone shows the merge, the next chapter need not wait for the tickets.
    Optional<ObjectId> tip =
        visit.tip(stage.branch().name()).filter(unused -> stage.branch().pushed());
    if (tip.isPresent()
        && (mergeEnds ? reached(visit, stage.branch().seenAt(tip.get())) : stepsEnded)) {
      visit.save(stage.with(stage.branch().seenAt(tip.get())));
      return new Sighting(true, visit.run().status());
    }

    Optional<Ticket> issue = issueCall.get();
    Optional<Ticket> pull = pullCall.get();
    Optional<Ticket.Head> proposed = pull.map(Ticket::head);
    boolean merged = pull.filter(Ticket::merged).isPresent();
    // The merge may have happened between the fetch and the answer.
    if (merged
        && !visit.graph().contains(visit.main(), Graph.id(proposed.orElseThrow().mergedAs()))) {
      visit.fetch();
    }
    Stage.Branch branch = locate(visit, stage.branch(), proposed);
    Landing landing = new Landing(visit);
    if (visit.graph().has(Graph.id(branch.head()))
        && (landing.noticeLatePush() || branch.lacksEarlierWork())) {
      branch = branch.lackingEarlierWork(landing.lacksEarlierWork(Graph.id(branch.head())));
    }
    visit.save(stage.with(branch));
    if (!branch.pushed()) {
      return new Sighting(merged, visit.run().status());
    }

    ObjectId main = visit.main();
    boolean mainMoved =
        !main.equals(Graph.id(branch.base())) && !visit.graph().contains(visit.head(), main);
    Awaited awaited = awaited(visit, pull, issue);
    return new Sighting(
        mergeEnds ? merged || reached(visit, branch) : stepsEnded,
        new Status(Status.State.ACTIVE, awaited, mainMoved));
  }

  /** A branch that was only reset to where it began has brought nothing to the default branch. */
  private static boolean reached(Visit visit, Stage.Branch branch) throws IOException {
    ObjectId head = Graph.id(branch.head());
    return visit.graph().contains(visit.main(), head)
        && !visit.graph().contains(Graph.id(branch.base()), head);
  }

  private static Awaited awaited(Visit visit, Optional<Ticket> pull, Optional<Ticket> issue) {
    if (visit.tip(visit.stage().branch().name()).isEmpty()) {
      return Awaited.BRANCH_DELETED;
    }
    if (pull.isEmpty()) {
      return Awaited.PULL_DELETED;
    }
    if (pull.get().state() == Ticket.State.CLOSED) {
      return Awaited.PULL_CLOSED;
    }
    return issue.isEmpty() ? Awaited.ISSUE_DELETED : visit.work();
  }

  /** Follows the branch through pushes, a rename and its deletion. */
  private static Stage.Branch locate(
      Visit visit, Stage.Branch known, Optional<Ticket.Head> proposed) throws IOException {
    Graph graph = visit.graph();
    Optional<ObjectId> tip = visit.tip(known.name());
    if (!known.pushed()) {
      // The push may have gone through without our hearing of it.
      ObjectId scaffold = Graph.id(known.scaffold());
      if (tip.isPresent() && graph.contains(tip.get(), scaffold)) {
        return known.seenAt(tip.get());
      }
      Optional<ObjectId> main = visit.tip(visit.run().place().defaultBranch());
      return main.isPresent() && graph.contains(main.get(), scaffold)
          ? known.seenAt(scaffold)
          : known;
    }
    // A pull request does not remember what was pushed while it was closed, and our mirror is only
    // a cache.
    if (tip.isEmpty() && !graph.has(Graph.id(known.head()))) {
      visit.repo().recall(Graph.id(known.head()));
    }
    if (tip.isPresent() || proposed.isEmpty()) {
      return tip.map(known::seenAt).orElse(known);
    }
    Optional<ObjectId> renamed = visit.tip(proposed.get().branch());
    if (renamed.isPresent()) {
      return known.renamed(proposed.get().branch()).seenAt(renamed.get());
    }
    ObjectId remembered = Graph.id(proposed.get().commit());
    return graph.has(remembered) && !graph.contains(Graph.id(known.head()), remembered)
        ? known.seenAt(remembered)
        : known;
  }
}

package dev.repoquest.run.engine;

import dev.repoquest.base.Chores;
import dev.repoquest.base.text.Messages;
import dev.repoquest.git.Graph;
import dev.repoquest.quest.Chapter;
import dev.repoquest.run.Awaited;
import dev.repoquest.run.Request;
import dev.repoquest.run.Run;
import dev.repoquest.run.Stage;
import dev.repoquest.run.Status;
import dev.repoquest.run.Ticket;
import dev.repoquest.run.host.Blocked;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One pass over a run: look, decide, act, until nothing is left to do. */
final class Reconciler {
  private static final Logger LOG = LoggerFactory.getLogger(Reconciler.class);

  private final Visit visit;
  private final ReadBack readBack;

  Reconciler(Visit visit) {
    this.visit = visit;
    this.readBack = new ReadBack(visit);
  }

  /** A repository that is {@code brandNew} has nothing to fetch. */
  void run(boolean brandNew) throws IOException {
    if (visit.run().stages().isEmpty()) {
      visit.save(opening(visit.run(), visit.quest().chapters().get(0)));
    }
    Chores.Job look = brandNew ? this::open : this::resume;
    if (!succeedsOrGivesWay(look, !visit.run().requests().isEmpty())) {
      visit.fetch();
      carryOutRequests();
      resume();
    }
    carryOutRequests();
    if (visit.run().unfinished()
        && !visit.quest().forks()
        && visit.tip(visit.stage().branch().name()).isPresent()) {
      new Offers(visit).tend();
    }
    closeLeftovers();
  }

  /**
   * A fault may be just what the learner wants to get away from, so it gives way to whatever they
   * have asked for since.
   */
  private boolean succeedsOrGivesWay(Chores.Job job, boolean requestIsWaiting) throws IOException {
    try {
      job.run();
      return true;
    } catch (RuntimeException | Error fault) {
      if (fault instanceof Blocked || !requestIsWaiting) {
        throw fault;
      }
      LOG.error(
          "run {}: failed, and goes on to what its learner asked for", visit.run().id(), fault);
      return false;
    }
  }

  private void carryOutRequests() throws IOException {
    for (Request request : visit.run().requests()) {
      succeedsOrGivesWay(() -> carryOut(request), visit.run().requests().size() > 1);
      visit.save(visit.run().without(request));
    }
  }

  private void resume() throws IOException {
    if (!visit.run().unfinished()) {
      return;
    }
    if (visit.quest().forks()) {
      if (new Upstream(visit).tend()) {
        advance(visit.run(), Stage.Phase.DONE, visit.quest().after(visit.stage().label()));
      }
      return;
    }
    readBack.run();
    if (visit.stage().phase() == Stage.Phase.OPENING) {
      new Opening(visit).recoverTickets();
    }
    Sighting sighting = Sighting.take(visit);
    new Guard(visit).inspect();
    if (sighting.complete()) {
      finishChapter();
    } else if (visit.stage().phase() == Stage.Phase.OPENING) {
      new Opening(visit).resume();
    } else {
      visit.save(visit.run().with(sighting.status()));
    }
  }

  private void finishChapter() throws IOException {
    Optional<Awaited> inTheWay = new Landing(visit).land();
    if (inTheWay.isPresent()) {
      visit.save(visit.run().with(Status.of(Status.State.ACTIVE, inTheWay.get())));
      return;
    }
    if (visit.stage().fix() != null) {
      new Offers(visit).settleIfTaken(visit.stage().fix());
    }
    advance(visit.run(), Stage.Phase.DONE, visit.quest().after(visit.stage().label()));
  }

  private void carryOut(Request request) throws IOException {
    Run answered = visit.run().without(request);
    if (!answered.unfinished() || !stillApplies(request)) {
      return;
    }
    visit.note("asked for " + Messages.key(request.action()));
    Stage stage = visit.stage();
    switch (request.action()) {
      case DONE -> advance(answered, Stage.Phase.DONE, visit.quest().after(stage.label()));
      case SKIP -> advance(answered, Stage.Phase.SKIPPED, visit.quest().find(request.target()));
      case UPDATE -> update(request.target());
      case RESTORE -> new Repairs(visit).restore();
      case RESET -> new Repairs(visit).reset();
      case SOLUTION -> {
        new Repairs(visit).restoreIfUnusable();
        new Offers(visit).askForSolution();
      }
    }
  }

  /** A request is for the chapter that was open when it was made, which may have ended since. */
  private boolean stillApplies(Request request) {
    return switch (request.action()) {
      case UPDATE -> true;
      case SKIP ->
          visit.quest().indexOf(request.target()) > visit.quest().indexOf(visit.stage().label());
      default -> request.stage() == visit.stage().index();
    };
  }

  private void update(String edition) throws IOException {
    if (!edition.equals(visit.run().edition())) {
      Update update = Update.plan(visit, visit.load(edition));
      if (update.keepsChapter()) {
        visit.save(update.run());
      } else {
        advance(update.run(), Stage.Phase.SKIPPED, update.next());
      }
    }
    new Posts(visit).refreshAll();
    if (visit.quest().forks() && visit.run().unfinished()) {
      new ProjectIssues(visit).refresh();
    }
  }

  /** Ends the current chapter and begins the next in one write, so a run is never between two. */
  private void advance(Run run, Stage.Phase outcome, Optional<Chapter> next) throws IOException {
    Stage stage = run.current().orElseThrow();
    Run ended =
        run.with(stage.endedAs(outcome, System.currentTimeMillis())).closing(leftovers(stage));
    visit.note(stage.label() + " is " + Messages.key(outcome));
    if (next.isPresent()) {
      visit.save(opening(ended, next.get()));
      readBack.forgetLostNumbers();
      open();
    } else {
      visit.save(ended.with(Status.of(Status.State.FINISHED, Awaited.NOTHING)));
    }
  }

  /**
   * A pull request whose commits are on the default branch is left for the host to mark as merged.
   */
  private List<Ticket.Id> leftovers(Stage stage) throws IOException {
    List<Ticket.Id> tickets = new ArrayList<>(stage.tickets());
    if (visit.graph().contains(visit.main(), Graph.id(stage.branch().head()))) {
      Ticket.Id.of(Ticket.Kind.PULL, stage.pull()).ifPresent(tickets::remove);
    }
    return tickets;
  }

  private static Run opening(Run run, Chapter chapter) {
    Status status =
        run.stages().isEmpty()
            ? Status.of(Status.State.STARTING, Awaited.SET_UP)
            : Status.of(Status.State.ACTIVE, Awaited.NEXT_CHAPTER);
    return run.with(Stage.opening(run.stages().size(), chapter.label(), System.currentTimeMillis()))
        .with(status);
  }

  /** Opens the current chapter, of which nothing exists yet. */
  private void open() throws IOException {
    if (visit.quest().forks()) {
      resume();
    } else {
      new Opening(visit).begin();
    }
  }

  private void closeLeftovers() throws IOException {
    for (Ticket.Id id : visit.run().toClose()) {
      if (visit.ticket(id.kind(), id.number()).filter(Ticket::open).isPresent()
          && visit.repo().setOpen(id, false)) {
        visit.note("closed #" + id.number());
      }
    }
    visit.save(visit.run().withAllClosed());
  }
}

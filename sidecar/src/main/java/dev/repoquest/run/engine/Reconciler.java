package dev.repoquest.run.engine;

import dev.repoquest.base.text.Messages;
import dev.repoquest.git.CommitGraph;
import dev.repoquest.quest.Chapter;
import dev.repoquest.run.ChapterRun;
import dev.repoquest.run.Run;
import dev.repoquest.run.RunRequest;
import dev.repoquest.run.RunStatus;
import dev.repoquest.run.Ticket;
import dev.repoquest.run.WaitReason;
import dev.repoquest.run.host.RunBlocked;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.apache.commons.io.function.IORunnable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One pass over a run: look, decide, act, until nothing is left to do. */
final class Reconciler {
  private static final Logger LOG = LoggerFactory.getLogger(Reconciler.class);

  private final ReconcileContext visit;
  private final RollbackRecovery readBack;

  Reconciler(ReconcileContext visit) {
    this.visit = visit;
    this.readBack = new RollbackRecovery(visit);
  }

  /** A repository that is {@code brandNew} has nothing to fetch. */
  void run(boolean brandNew) throws IOException {
    if (visit.run().chapters().isEmpty()) {
      visit.save(opening(visit.run(), visit.quest().chapters().get(0)));
    }
    IORunnable look = brandNew ? this::open : this::resume;
    if (!succeedsOrGivesWay(look, !visit.run().requests().isEmpty())) {
      visit.fetch();
      carryOutRequests();
      resume();
    }
    carryOutRequests();
    if (visit.run().unfinished()
        && !visit.quest().forks()
        && visit.tip(visit.stage().branch().name()).isPresent()) {
      new OfferedPulls(visit).tend();
    }
    closeLeftovers();
  }

  /**
   * A fault may be just what the learner wants to get away from, so it gives way to whatever they
   * have asked for since.
   */
  private boolean succeedsOrGivesWay(IORunnable job, boolean requestIsWaiting) throws IOException {
    try {
      job.run();
      return true;
    } catch (RuntimeException | Error fault) {
      if (fault instanceof RunBlocked || !requestIsWaiting) {
        throw fault;
      }
      LOG.error(
          "run {}: failed, and goes on to what its learner asked for", visit.run().id(), fault);
      return false;
    }
  }

  private void carryOutRequests() throws IOException {
    for (RunRequest request : visit.run().requests()) {
      succeedsOrGivesWay(() -> carryOut(request), visit.run().requests().size() > 1);
      visit.save(visit.run().withoutRequest(request));
    }
  }

  private void resume() throws IOException {
    if (!visit.run().unfinished()) {
      return;
    }
    if (visit.quest().forks()) {
      if (new ForkWorkflow(visit).tend()) {
        advance(visit.run(), ChapterRun.Phase.DONE, visit.quest().after(visit.stage().label()));
      }
      return;
    }
    readBack.run();
    if (visit.stage().phase() == ChapterRun.Phase.OPENING) {
      new ChapterOpener(visit).recoverTickets();
    }
    ChapterObserver sighting = ChapterObserver.take(visit);
    new ProtectedFileCheck(visit).inspect();
    if (sighting.complete()) {
      finishChapter();
    } else if (visit.stage().phase() == ChapterRun.Phase.OPENING) {
      new ChapterOpener(visit).resume();
    } else {
      visit.save(visit.run().with(sighting.status()));
    }
  }

  private void finishChapter() throws IOException {
    Optional<WaitReason> inTheWay = new WorkCheck(visit).land();
    if (inTheWay.isPresent()) {
      visit.save(visit.run().with(RunStatus.of(RunStatus.State.ACTIVE, inTheWay.get())));
      return;
    }
    if (visit.stage().fix() != null) {
      new OfferedPulls(visit).settleIfTaken(visit.stage().fix());
    }
    advance(visit.run(), ChapterRun.Phase.DONE, visit.quest().after(visit.stage().label()));
  }

  private void carryOut(RunRequest request) throws IOException {
    Run answered = visit.run().withoutRequest(request);
    if (!answered.unfinished() || !stillApplies(request)) {
      return;
    }
    visit.note("asked for " + Messages.key(request.action()));
    ChapterRun chapterRun = visit.stage();
    switch (request.action()) {
      case DONE ->
          advance(answered, ChapterRun.Phase.DONE, visit.quest().after(chapterRun.label()));
      case SKIP ->
          advance(answered, ChapterRun.Phase.SKIPPED, visit.quest().find(request.target()));
      case UPDATE -> update(request.target());
      case RESTORE -> new ChapterRepair(visit).restore();
      case RESET -> new ChapterRepair(visit).reset();
      case SOLUTION -> {
        new ChapterRepair(visit).restoreIfUnusable();
        new OfferedPulls(visit).askForSolution();
      }
    }
  }

  /** A request is for the chapter that was open when it was made, which may have ended since. */
  private boolean stillApplies(RunRequest request) {
    return switch (request.action()) {
      case UPDATE -> true;
      case SKIP ->
          visit.quest().indexOf(request.target()) > visit.quest().indexOf(visit.stage().label());
      default -> request.chapterIndex() == visit.stage().index();
    };
  }

  private void update(String edition) throws IOException {
    if (!edition.equals(visit.run().edition())) {
      EditionUpdate update = EditionUpdate.plan(visit, visit.load(edition));
      if (update.keepsChapter()) {
        visit.save(update.run());
      } else {
        advance(update.run(), ChapterRun.Phase.SKIPPED, update.next());
      }
    }
    new PostWriter(visit).refreshAll();
    if (visit.quest().forks() && visit.run().unfinished()) {
      new ProjectIssues(visit).refresh();
    }
  }

  /** Ends the current chapter and begins the next in one write, so a run is never between two. */
  private void advance(Run run, ChapterRun.Phase outcome, Optional<Chapter> next)
      throws IOException {
    ChapterRun chapterRun = run.current().orElseThrow();
    Run ended =
        run.with(chapterRun.endedAs(outcome, System.currentTimeMillis()))
            .withTicketsToClose(leftovers(chapterRun));
    visit.note(chapterRun.label() + " is " + Messages.key(outcome));
    if (next.isPresent()) {
      visit.save(opening(ended, next.get()));

      open();
    } else {
      visit.save(ended.with(RunStatus.of(RunStatus.State.FINISHED, WaitReason.NOTHING)));
    }
  }

  /**
   * A pull request whose commits are on the default branch is left for the host to mark as merged.
   */
  private List<Ticket.Id> leftovers(ChapterRun chapterRun) throws IOException {
    List<Ticket.Id> tickets = new ArrayList<>(chapterRun.tickets());
    if (visit.graph().contains(visit.main(), CommitGraph.id(chapterRun.branch().head()))) {
      Ticket.Id.of(Ticket.Kind.PULL, chapterRun.pull()).ifPresent(tickets::remove);
    }
    return tickets;
  }

  private static Run opening(Run run, Chapter chapter) {
    RunStatus status =
        run.chapters().isEmpty()
            ? RunStatus.of(RunStatus.State.STARTING, WaitReason.SET_UP)
            : RunStatus.of(RunStatus.State.ACTIVE, WaitReason.NEXT_CHAPTER);
    return run.with(
            ChapterRun.opening(run.chapters().size(), chapter.label(), System.currentTimeMillis()))
        .with(status);
  }

  /** Opens the current chapter, of which nothing exists yet. */
  private void open() throws IOException {
    if (visit.quest().forks()) {
      resume();
    } else {
      new ChapterOpener(visit).begin();
    }
  }

  private void closeLeftovers() throws IOException {
    for (Ticket.Id id : visit.run().toClose()) {
      if (visit.ticket(id.kind(), id.number()).filter(Ticket::open).isPresent()
          && visit.repo().setOpen(id, false)) {
        visit.note("closed #" + id.number());
      }
    }
    visit.save(visit.run().withoutTicketsToClose());
  }
}

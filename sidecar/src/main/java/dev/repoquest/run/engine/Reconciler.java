package dev.repoquest.run.engine;

import dev.repoquest.base.text.Messages;
import dev.repoquest.quest.Chapter;
import dev.repoquest.run.ChapterRun;
import dev.repoquest.run.OfferedPull;
import dev.repoquest.run.Run;
import dev.repoquest.run.RunRequest;
import dev.repoquest.run.RunStatus;
import dev.repoquest.run.Ticket;
import dev.repoquest.run.Verdict;
import dev.repoquest.run.WaitReason;
import dev.repoquest.run.host.Editions;
import dev.repoquest.run.host.HostedRepo;
import dev.repoquest.run.host.RunBlocked;
import java.io.IOException;
import java.time.Clock;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.apache.commons.io.function.IORunnable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * One pass over a run whose repository exists: the workflow advances the current chapter, the
 * learner's requests are carried out, and each chapter that ends opens the next.
 */
final class Reconciler {
  private static final Logger LOG = LoggerFactory.getLogger(Reconciler.class);

  private final ClaimedRun claimed;
  private final HostedRepo repo;
  private final Workspace workspace;
  private final TestSubmitter tests;
  private final PostWriter posts;
  private final Workflow workflow;
  private final SubmissionRecorder submissions;
  private final Editions editions;
  private final Clock clock;

  Reconciler(
      ClaimedRun claimed,
      HostedRepo repo,
      Workspace workspace,
      PostWriter posts,
      TestSubmitter tests,
      Editions editions,
      Clock clock)
      throws IOException {
    this.claimed = claimed;
    this.repo = repo;
    this.workspace = workspace;
    this.tests = tests;
    this.posts = posts;
    this.clock = clock;
    this.editions = editions;
    this.submissions = new SubmissionRecorder(claimed, clock);
    this.workflow = Workflow.of(claimed, repo, workspace, posts, tests, clock);
  }

  /** A repository that is {@code brandNew} has nothing to look at. */
  void run(boolean brandNew) throws IOException {
    if (claimed.run().chapters().isEmpty()) {
      claimed.save(withChapterOpening(claimed.run(), claimed.quest().chapters().get(0)));
    }
    IORunnable first = brandNew ? this::openChapter : this::advanceChapter;
    if (!succeedsOrGivesWay(first, !claimed.run().requests().isEmpty())) {
      workspace.fetch();
      carryOutRequests();
      advanceChapter();
    }
    carryOutRequests();
    if (claimed.run().unfinished()) {
      workflow.afterRequests();
      workflow.recordHistory(new HistoryRecorder(claimed, workspace.trees()));
    }
    submissions.recordChapters();
    closeUnneededTickets();
    Optional<SubmissionCompleter> completer = completer();
    if (completer.isPresent()) {
      completer.get().complete(repo, workspace.trees());
    }
  }

  /** Empty unless the run is for a class. */
  private Optional<SubmissionCompleter> completer() throws IOException {
    return claimed.courseRules().isAssigned()
        ? claimed.workLog().map(log -> new SubmissionCompleter(claimed, log, editions, clock))
        : Optional.empty();
  }

  private void openChapter() throws IOException {
    endIfComplete(workflow.openChapter());
  }

  private void advanceChapter() throws IOException {
    if (claimed.run().unfinished()) {
      endIfComplete(workflow.advanceChapter());
    }
  }

  private void endIfComplete(Workflow.Outcome outcome) throws IOException {
    submissions.recordChapters();
    if (outcome == Workflow.Outcome.COMPLETE) {
      ChapterRun.Ending ending =
          claimed.chapter().endsWithItsSteps() ? ChapterRun.Ending.STEPS : ChapterRun.Ending.MERGE;
      endChapter(claimed.run(), ending, completedAt(), followingChapter());
    }
  }

  /** By the host's clock where that is known, since RepoQuest may have been away at the time. */
  private long completedAt() throws IOException {
    Optional<Long> time = workflow.mergedAt();
    Optional<SubmissionCompleter> completer = time.isEmpty() ? completer() : Optional.empty();
    if (completer.isPresent()) {
      time = completer.get().lastArrival(repo, workspace.trees());
    }
    long now = clock.millis();
    return Math.max(claimed.current().progress().openedAt(), Math.min(now, time.orElse(now)));
  }

  /** Ends the current chapter and begins the next in one write, so a run is never between two. */
  private void endChapter(Run run, ChapterRun.Ending ending, long time, Optional<Chapter> next)
      throws IOException {
    ChapterRun current = run.current().orElseThrow();
    ChapterRun over = current.endedBy(ending, time);
    Run ended = run.with(over).withTicketsToClose(unneededTickets(current));
    claimed.log(current.label() + " is " + Messages.key(over.phase()));
    if (next.isPresent()) {
      claimed.save(withChapterOpening(ended, next.get()));
      openChapter();
    } else {
      tests.resubmitFailed(workspace.defaultTip());
      claimed.save(ended.with(RunStatus.of(RunStatus.State.FINISHED, WaitReason.NOTHING)));
    }
  }

  private Run withChapterOpening(Run run, Chapter chapter) {
    RunStatus status =
        run.chapters().isEmpty()
            ? RunStatus.of(RunStatus.State.STARTING, WaitReason.SET_UP)
            : RunStatus.of(RunStatus.State.ACTIVE, WaitReason.NEXT_CHAPTER);
    return run.with(ChapterRun.opening(run.chapters().size(), chapter.label(), clock.millis()))
        .with(status);
  }

  private Optional<Chapter> followingChapter() throws IOException {
    return claimed.quest().after(claimed.current().label());
  }

  private void carryOutRequests() throws IOException {
    for (RunRequest request : claimed.run().requests()) {
      succeedsOrGivesWay(() -> carryOut(request), claimed.run().requests().size() > 1);
      claimed.save(claimed.run().withoutRequest(request));
    }
  }

  private void carryOut(RunRequest request) throws IOException {
    Run answered = claimed.run().withoutRequest(request);
    if (!answered.unfinished()
        || !Decisions.stillApplies(request, claimed.current(), claimed.quest())
        || !claimed.courseRules().allows(request, claimed.current(), claimed.quest())) {
      return;
    }
    claimed.log("asked for " + Messages.key(request.action()));
    switch (request.action()) {
      case DONE -> markDone(answered);
      case SKIP ->
          endChapter(
              answered,
              ChapterRun.Ending.SKIP,
              clock.millis(),
              claimed.quest().find(request.target()));
      case UPDATE -> update(request.target());
      case RESTORE -> workflow.restoreChapter();
      case RESET -> workflow.resetChapter();
      case SOLUTION -> workflow.askForSolution();
      case EARLIER_SOLUTION -> {
        Optional<ChapterRun> earlier = claimed.run().chapter(request.target());
        if (earlier.isPresent() && claimed.quest().find(request.target()).isPresent()) {
          workflow.askForEarlierSolution(earlier.get());
        }
      }
    }
  }

  /** The next chapter is built on the default branch, so that is what gets tested. */
  private void markDone(Run answered) throws IOException {
    submissions.record(claimed.current(), workspace.defaultTip());
    Optional<Verdict> verdict = tests.submit(claimed.current(), workspace.defaultTip());
    if (Decisions.isHeldByGate(claimed.hasGate(), verdict)) {
      claimed.save(RunStatus.of(RunStatus.State.ACTIVE, WaitReason.TESTS));
    } else {
      endChapter(answered, ChapterRun.Ending.HAND, clock.millis(), followingChapter());
    }
  }

  private void update(String edition) throws IOException {
    if (!edition.equals(claimed.run().edition())) {
      EditionUpdate.Result updated =
          new EditionUpdate(claimed.quest(), workspace.load(edition), workspace)
              .applyTo(claimed.run(), clock.millis());
      if (updated.keepsChapter()) {
        claimed.save(updated.run());
      } else {
        endChapter(updated.run(), ChapterRun.Ending.SKIP, clock.millis(), updated.next());
      }
    }
    for (ChapterRun chapterRun : claimed.run().chapters()) {
      posts.refresh(chapterRun);
    }
    if (claimed.run().unfinished()) {
      workflow.afterUpdate();
    }
  }

  /**
   * Does some work, and says whether it went well. A fault in it may be just what the learner wants
   * to get away from, so while a request of theirs is waiting it is only logged.
   */
  private boolean succeedsOrGivesWay(IORunnable work, boolean requestIsWaiting) throws IOException {
    try {
      work.run();
      return true;
    } catch (RuntimeException | Error fault) {
      if (fault instanceof RunBlocked || !requestIsWaiting) {
        throw fault;
      }
      LOG.error(
          "run {}: failed, and goes on to what its learner asked for", claimed.run().id(), fault);
      return false;
    }
  }

  /**
   * A pull request whose commits are on the default branch is left for the host to mark as merged.
   */
  private List<Ticket.Id> unneededTickets(ChapterRun ended) throws IOException {
    List<Ticket.Id> tickets = new ArrayList<>(ended.tickets());
    for (ChapterRun earlier : claimed.run().withSolutionOfferedNow()) {
      OfferedPull.openPull(earlier.solution())
          .ifPresent(pull -> tickets.add(new Ticket.Id(Ticket.Kind.PULL, pull)));
    }
    if (workspace.graph().contains(workspace.defaultTip(), ended.branch().headId())) {
      Ticket.Id.of(Ticket.Kind.PULL, ended.pull()).ifPresent(tickets::remove);
    }
    return tickets;
  }

  private void closeUnneededTickets() throws IOException {
    for (Ticket.Id id : claimed.run().toClose()) {
      new ChapterReply(claimed, workspace, posts, tests).postIfEnded(id);
      boolean open =
          new TicketFinder(repo).find(id.kind(), id.number()).filter(Ticket::open).isPresent();
      if (open && repo.setOpen(id, false)) {
        claimed.log("closed #" + id.number());
      }
    }
    claimed.save(claimed.run().withoutTicketsToClose());
  }
}

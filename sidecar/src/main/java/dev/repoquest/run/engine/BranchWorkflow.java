package dev.repoquest.run.engine;

import dev.repoquest.base.AsyncCall;
import dev.repoquest.run.ChapterRun;
import dev.repoquest.run.RecentHistory;
import dev.repoquest.run.Run;
import dev.repoquest.run.RunStatus;
import dev.repoquest.run.Ticket;
import dev.repoquest.run.Verdict;
import dev.repoquest.run.WaitReason;
import dev.repoquest.run.host.HostedRepo;
import java.io.IOException;
import java.time.Clock;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.eclipse.jgit.lib.Constants;
import org.eclipse.jgit.lib.ObjectId;

/**
 * Each chapter is an issue, and a pull request from a branch of starter code in the learner's own
 * repository.
 */
final class BranchWorkflow implements Workflow {
  private final ClaimedRun claimed;
  private final HostedRepo repo;
  private final Workspace workspace;
  private final TestSubmitter tests;
  private final ChapterObserver observer;
  private final RollbackRecovery recovery;
  private final BranchSteps steps;
  private final ChapterOpener opener;
  private final ChapterFinisher finisher;
  private final ChapterRepair repair;
  private final SubmissionRecorder submissions;
  private final IntFunction<OfferedPulls> offersOf;
  private Optional<Ticket.Head> lastMerge = Optional.empty();

  BranchWorkflow(
      ClaimedRun claimed,
      HostedRepo repo,
      Workspace workspace,
      PostWriter posts,
      TestSubmitter tests,
      Clock clock) {
    this.claimed = claimed;
    this.repo = repo;
    this.workspace = workspace;
    this.tests = tests;
    ScaffoldBuilder scaffolds = new ScaffoldBuilder(claimed, repo, workspace, clock);
    observer = new ChapterObserver(repo, workspace);
    recovery = new RollbackRecovery(claimed, repo, workspace, scaffolds, clock);
    steps = new BranchSteps(claimed, repo, workspace, posts, tests, clock);
    opener = new ChapterOpener(claimed, repo, workspace, posts, scaffolds);
    finisher = new ChapterFinisher(claimed, workspace, new WorkCheck(repo, workspace), clock);
    repair = new ChapterRepair(claimed, repo, workspace, clock);
    submissions = new SubmissionRecorder(claimed, clock);
    offersOf = index -> new OfferedPulls(claimed, repo, workspace, posts, clock, index);
  }

  @Override
  public Outcome openChapter() throws IOException {
    opener.openNew();
    return Outcome.UNDER_WAY;
  }

  @Override
  public Outcome advanceChapter() throws IOException {
    Observation seen = judgeSteps(lookAfterRecovery());
    return switch (Decisions.next(claimed.chapter(), claimed.current(), seen)) {
      case FINISH_CHAPTER -> finish();
      case GO_ON_OPENING -> {
        goOnOpening();
        yield Outcome.UNDER_WAY;
      }
      case WAIT -> {
        tests.submitBranch();
        claimed.save(Decisions.status(claimed.current(), seen));
        yield Outcome.UNDER_WAY;
      }
    };
  }

  /** Behind a gate, what completes a chapter may be a push that came after the merge. */
  @Override
  public Optional<Long> mergedAt() throws IOException {
    boolean mergeSuffices = !claimed.hasGate();
    return claimed.chapter().endsWithItsSteps()
        ? Optional.empty()
        : lastMerge
            .filter(
                merge -> mergeSuffices || merge.mergedAs().equals(workspace.defaultTip().name()))
            .map(Ticket.Head::mergedAt)
            .filter(time -> time > 0);
  }

  @Override
  public void restoreChapter() throws IOException {
    opener.pushMissingBranch();
    repair.reopenTickets();
    goOnOpening();
  }

  @Override
  public void resetChapter() throws IOException {
    restoreIfUnusable();
    repair.reset();
    tests.submitBranch();
  }

  @Override
  public void askForSolution() throws IOException {
    restoreIfUnusable();
    offersOf.apply(claimed.current().index()).askForSolution();
  }

  @Override
  public void askForEarlierSolution(ChapterRun earlier) throws IOException {
    restoreIfUnusable();
    offersOf.apply(earlier.index()).askForSolution();
  }

  @Override
  public ObjectId presentCode() {
    boolean merged =
        !claimed.run().unfinished() || claimed.run().status().waitReason() == WaitReason.TESTS;
    return workspace
        .tip(claimed.current().branch().name())
        .filter(tip -> !merged)
        .orElseGet(workspace::defaultTip);
  }

  @Override
  public void recordHistory(HistoryRecorder recorder) throws IOException {
    Map<String, ObjectId> refs = HistoryRecorder.refs(workspace.branches(), repo.tags());
    Optional<HostedRepo.Head> head = repo.head();
    if (head.isPresent()) {
      refs.put(Constants.HEAD, head.get().commit());
      recorder.recordClone(refs, head.get().branch());
    } else {
      recorder.recordHost(Map.of(RecentHistory.Place.ORIGIN, refs));
    }
  }

  @Override
  public void afterUpdate() {
    // Corrections to the code are offered after the requests.
  }

  @Override
  public void afterRequests() throws IOException {
    if (branchExists()) {
      for (OfferedPulls offers : allOffers()) {
        offers.openAndRefresh();
      }
      tests.resubmitWhereSolutionWasTaken();
    }
  }

  /**
   * Nearly always the stored run is right, so the look does not wait for that to be checked. If it
   * was not, the look is repeated.
   */
  private Observation lookAfterRecovery() throws IOException {
    Run stored = claimed.run();
    try (AsyncCall<Integer> lastNumber = AsyncCall.start(repo::lastNumber)) {
      Observation seen = observer.look(stored, claimed.quest());
      recovery.matchHost(lastNumber.get());
      if (claimed.current().phase() == ChapterRun.Phase.OPENING) {
        opener.findUnrecordedTickets();
      }
      return claimed.run().equals(stored) ? record(seen) : look();
    }
  }

  private Observation look() throws IOException {
    return record(observer.look(claimed.run(), claimed.quest()));
  }

  private Observation record(Observation seen) throws IOException {
    claimed.save(seen.run());
    lastMerge = seen.merge();
    return seen;
  }

  /** Returns how things stand afterwards. A passed step may have RepoQuest push. */
  private Observation judgeSteps(Observation seen) throws IOException {
    Map<String, ObjectId> before = workspace.branches();
    if (claimed.current().phase() == ChapterRun.Phase.OPEN) {
      steps.advance();
    }
    return workspace.branches().equals(before) ? seen : look();
  }

  private Outcome finish() throws IOException {
    Optional<WaitReason> obstacle = finisher.bringWorkToDefaultBranch();
    if (obstacle.isPresent()) {
      tests.submitBranch();
      claimed.save(RunStatus.of(RunStatus.State.ACTIVE, obstacle.get()));
      return Outcome.UNDER_WAY;
    }
    submissions.recordChapters();
    if (!claimed.chapter().endsWithItsSteps()) {
      submissions.record(claimed.current(), workspace.defaultTip());
    }
    Optional<Verdict> verdict = tests.submit(claimed.current(), workspace.defaultTip());
    if (Decisions.isHeldByGate(claimed.hasGate(), verdict)) {
      claimed.save(RunStatus.of(RunStatus.State.ACTIVE, WaitReason.TESTS));
      return Outcome.UNDER_WAY;
    }
    for (OfferedPulls offers : allOffers()) {
      offers.settleTaken();
    }
    return Outcome.COMPLETE;
  }

  /**
   * The learner may have changed the parts that were there already, so this looks again at the end.
   */
  private void goOnOpening() throws IOException {
    opener.openMissingParts();
    Observation seen = judgeSteps(look());
    if (Decisions.next(claimed.chapter(), claimed.current(), seen) == Decisions.Next.WAIT) {
      claimed.save(Decisions.status(claimed.current(), seen));
    }
  }

  /** For a request that needs the branch, and a pull request to merge it with. */
  private void restoreIfUnusable() throws IOException {
    if (!branchExists()
        || claimed.run().status().waitReason() == WaitReason.NOT_ON_DEFAULT_BRANCH) {
      restoreChapter();
    }
  }

  private List<OfferedPulls> allOffers() {
    return Stream.concat(
            Stream.of(claimed.current()), claimed.run().withSolutionOfferedNow().stream())
        .map(chapterRun -> offersOf.apply(chapterRun.index()))
        .toList();
  }

  private boolean branchExists() {
    return workspace.tip(claimed.current().branch().name()).isPresent();
  }
}

package dev.repoquest.run.engine;

import dev.repoquest.git.BranchUpdate;
import dev.repoquest.git.CommitGraph;
import dev.repoquest.run.ChapterRun;
import dev.repoquest.run.RecentHistory;
import dev.repoquest.run.RepoRef;
import dev.repoquest.run.RunStatus;
import dev.repoquest.run.StepProgress;
import dev.repoquest.run.Ticket;
import dev.repoquest.run.WaitReason;
import dev.repoquest.run.host.HostedRepo;
import dev.repoquest.run.host.UpstreamProject;
import dev.repoquest.run.steps.RepoState;
import java.io.IOException;
import java.time.Clock;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.eclipse.jgit.lib.ObjectId;

/**
 * The run's repository is a simulated project, which the learner forks. Each chapter is an issue
 * there, and only its steps finish it.
 */
final class ForkWorkflow implements Workflow {
  /** What one look shows of the learner's side of the project. */
  private record ForkState(
      Optional<RepoRef> fork, Map<String, ObjectId> branches, RepoState.Activity activity) {}

  private final ClaimedRun claimed;
  private final HostedRepo repo;
  private final Workspace workspace;
  private final TestSubmitter tests;
  private final PostWriter posts;
  private final UpstreamProject project;
  private final TicketFinder tickets;
  private final ProjectIssues issues;
  private final StepRunner runner;
  private final Maintainer maintainer;
  private Map<String, ObjectId> forkBranches = Map.of();

  ForkWorkflow(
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
    this.posts = posts;
    project = repo.upstream().orElseThrow();
    tickets = new TicketFinder(repo);
    issues = new ProjectIssues(claimed, repo, posts);
    runner = new StepRunner(claimed, workspace, posts, tests, clock);
    maintainer = new Maintainer(claimed, project, workspace, posts, runner);
  }

  @Override
  public Outcome openChapter() throws IOException {
    return advanceChapter();
  }

  @Override
  public Outcome advanceChapter() throws IOException {
    ForkState seen = look();
    reopenIfLost();
    if (claimed.current().phase() == ChapterRun.Phase.OPENING) {
      open(seen);
    }
    if (seen.fork().isPresent()) {
      recordFork(seen.fork().get());
    }
    Optional<ObjectId> proposed = proposedCode(seen);
    if (proposed.isPresent()) {
      tests.submit(claimed.current(), proposed.get());
    }
    runner.advance(
        () -> new RepoState(seen.branches(), Map.of(), null, seen.activity()),
        (action, text, marker) -> maintainer.perform(action, text, marker, seen.activity()));
    claimed.save(RunStatus.of(RunStatus.State.ACTIVE, WaitReason.STEPS));
    return claimed.steps().complete() ? Outcome.COMPLETE : Outcome.UNDER_WAY;
  }

  @Override
  public Optional<Long> mergedAt() {
    return Optional.empty();
  }

  @Override
  public void restoreChapter() {
    throw notAllowed();
  }

  @Override
  public void resetChapter() {
    throw notAllowed();
  }

  @Override
  public void askForSolution() {
    throw notAllowed();
  }

  @Override
  public void askForEarlierSolution(ChapterRun earlier) {
    throw notAllowed();
  }

  @Override
  public ObjectId presentCode() throws IOException {
    return proposedCode(look()).orElseGet(workspace::defaultTip);
  }

  @Override
  public void recordHistory(HistoryRecorder recorder) throws IOException {
    recorder.recordHost(
        Map.of(
            RecentHistory.Place.ORIGIN, HistoryRecorder.refs(forkBranches, Map.of()),
            RecentHistory.Place.UPSTREAM, HistoryRecorder.refs(workspace.branches(), Map.of())));
  }

  @Override
  public void afterUpdate() throws IOException {
    issues.refresh();
  }

  @Override
  public void afterRequests() {
    // There is no chapter's branch to offer anything to.
  }

  /**
   * Comments and pull requests are read first, so that every commit which they name is in the
   * fetch.
   */
  private ForkState look() throws IOException {
    RepoState.Activity posted = repo.learnerActivity().orElseThrow();
    Optional<RepoRef> fork = project.fork();
    Map<String, ObjectId> branches = fork.isPresent() ? project.fetch(fork.get()) : Map.of();
    forkBranches = branches;
    workspace.fetch();
    return new ForkState(
        fork,
        branches,
        new RepoState.Activity(fork.isPresent(), posted.comments(), posted.pulls()));
  }

  /** The tip of the learner's latest pull request, unless that has been merged. */
  private static Optional<ObjectId> proposedCode(ForkState seen) {
    return seen.activity().pulls().stream()
        .reduce((earlier, later) -> later)
        .filter(pull -> !pull.merged())
        .map(RepoState.Pull::head);
  }

  private void recordFork(RepoRef fork) throws IOException {
    String url = claimed.text().links().repository(claimed.run().with(fork));
    claimed.save(claimed.steps().with(claimed.steps().facts().withFork(fork.fullName(), url)));
  }

  /**
   * No learner can delete these issues, but a host that was put back to an older copy may lack
   * them.
   */
  private void reopenIfLost() throws IOException {
    ChapterRun current = claimed.current();
    if (current.phase() == ChapterRun.Phase.OPEN
        && tickets.find(Ticket.Kind.ISSUE, current.issue()).isEmpty()) {
      issues.forgetAbove(repo.lastNumber());
      claimed.save(claimed.current().withIssue(null).inPhase(ChapterRun.Phase.OPENING));
    }
  }

  private void open(ForkState seen) throws IOException {
    String main = workspace.defaultBranch();
    if (workspace.tip(main).isEmpty()) {
      ObjectId base =
          workspace
              .copier(claimed.current().progress().openedAt())
              .copyHistory(CommitGraph.id(claimed.quest().base()));
      maintainer.push(List.of(BranchUpdate.create(main, base)));
    }
    if (claimed.current().steps().isEmpty()) {
      ObjectId start = workspace.defaultTip();
      StepProgress steps =
          StepProgress.begin(
              claimed.chapter().script().orElseThrow(),
              start,
              seen.branches(),
              seen.activity().lastCommentOrder(),
              claimed.run().facts().withUpstreamTip(start));
      claimed.save(claimed.current().with(claimed.current().branch().renamed(main)).with(steps));
    }
    issues.openMissing();
    if (claimed.current().issue() == null) {
      claimed.save(claimed.current().withIssue(findOrOpenIssue()));
    }
    posts.refresh(claimed.current());
    claimed.save(claimed.current().inPhase(ChapterRun.Phase.OPEN));
    claimed.log("opened " + claimed.current().label() + " as #" + claimed.current().issue());
  }

  private int findOrOpenIssue() throws IOException {
    Optional<Integer> opened =
        tickets.findUnrecorded(
            claimed.run(), Ticket.Kind.ISSUE, PostMarker.issue(claimed.current()));
    if (opened.isPresent()) {
      return opened.get();
    }
    PostWriter.Draft draft = posts.issue(claimed.current());
    return repo.openIssue(draft.title(), draft.body()).number();
  }

  private static IllegalStateException notAllowed() {
    return new IllegalStateException("Workflow.allows keeps this request from being stored");
  }
}

package dev.repoquest.run.engine;

import dev.repoquest.base.Failure;
import dev.repoquest.base.text.Suggestions;
import dev.repoquest.git.Remote;
import dev.repoquest.git.Trees;
import dev.repoquest.run.ChapterRun;
import dev.repoquest.run.RepoRef;
import dev.repoquest.run.Run;
import dev.repoquest.run.RunStatus;
import dev.repoquest.run.WaitReason;
import dev.repoquest.run.host.Editions;
import dev.repoquest.run.host.Host;
import dev.repoquest.run.host.HostedRepo;
import dev.repoquest.run.host.RunBlocked;
import dev.repoquest.run.host.RunStore;
import java.io.IOException;
import java.time.Clock;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.eclipse.jgit.lib.Repository;

/**
 * Gets a run's repository ready for the {@link Reconciler}, creating it if need be, and turns
 * whatever goes wrong into the run's status.
 */
record RunDriver(ClaimedRun claimed, Host host, RunStore store, Editions editions, Clock clock) {
  /** How often a pass is begun while the learner keeps pushing. */
  private static final int ATTEMPTS = 3;

  private static final int MAX_NUMBERED_NAMES = 999;

  void reconcile() throws IOException {
    try {
      if (claimed.run().lostRepository() || claimed.run().state() != RunStatus.State.ABANDONED) {
        repeatUntilUndisturbed();
      }
    } catch (RunBlocked e) {
      report(RunStatus.State.BLOCKED, e.obstacle());
    } catch (IOException e) {
      report(claimed.run().state(), WaitReason.HOST);
      throw e;
    } catch (RuntimeException | Error e) {
      if (!(e instanceof Failure failure && failure.kind() == Failure.Kind.TOO_LARGE)) {
        report(claimed.run().state(), WaitReason.FAULT);
        throw e;
      }
      // Trying again would cost as much and end the same, so it waits for the learner's next move.
      claimed.log(Failure.reasonOf(e));
      report(RunStatus.State.ACTIVE, WaitReason.TOO_LARGE);
    }
  }

  /** Has the learner's present code tested against a chapter, in a run that may have finished. */
  void testAgain(ChapterRun chapterRun) throws IOException {
    try (HostedRepo repo =
            host.open(claimed.run())
                .orElseThrow(
                    () ->
                        Failure.conflict("The repository is gone, so there is nothing to test."));
        Workspace workspace = new Workspace(repo, editions, host::escapeReferences)) {
      workspace.load(claimed.run().edition());
      workspace.fetch();
      TestSubmitter tests = new TestSubmitter(claimed, workspace, host.testQueue(), clock);
      PostWriter posts = new PostWriter(claimed, repo, workspace, host::escapeReferences);
      tests.submitAgain(
          chapterRun, Workflow.of(claimed, repo, workspace, posts, tests, clock).presentCode());
    } catch (RunBlocked e) {
      throw Failure.conflict(claimed.text().waitingFor());
    }
  }

  /** Where the repository is gone or cannot be read, what was last fetched of it has to do. */
  void completeSubmissions() throws IOException {
    new SubmissionRecorder(claimed, clock).recordChapters();
    SubmissionCompleter completer =
        new SubmissionCompleter(claimed, claimed.workLog().orElseThrow(), editions, clock);
    try {
      Optional<HostedRepo> opened = host.open(claimed.run());
      if (opened.isPresent()) {
        try (HostedRepo repo = opened.get();
            Trees trees = Trees.of(repo.workspace())) {
          repo.fetch();
          completer.complete(repo, trees);
        }
      }
    } catch (RunBlocked | Failure | Remote.Denied unreadable) {
      claimed.log("keeps only what was fetched before: " + Failure.reasonOf(unreadable));
    }
    try (Repository workspace = host.workspace(claimed.run());
        Trees trees = Trees.of(workspace)) {
      completer.keepFiles(workspace, trees);
    }
  }

  private void report(RunStatus.State state, WaitReason reason) throws IOException {
    if (claimed.run().unfinished()) {
      claimed.save(RunStatus.of(state, reason));
    }
  }

  private void repeatUntilUndisturbed() throws IOException {
    for (int attempt = 1; ; attempt++) {
      try {
        pass();
        return;
      } catch (Workspace.ChangedMeanwhile e) {
        if (attempt == ATTEMPTS) {
          throw e;
        }
      }
    }
  }

  private void pass() throws IOException {
    if (claimed.run().lostRepository() && !resumeIfBack()) {
      return;
    }
    Run run = claimed.run();
    boolean brandNew =
        run.chapters().isEmpty() && !run.repository().exists() && run.repository().name().isEmpty();
    if (run.chapters().isEmpty()) {
      createRepository();
      host.prepare(claimed.run(), claimed.quest());
    }
    Optional<HostedRepo> opened = host.open(claimed.run());
    if (opened.isEmpty()) {
      RunStatus.State state = run.unfinished() ? RunStatus.State.ABANDONED : run.state();
      claimed.save(RunStatus.of(state, WaitReason.REPOSITORY_DELETED));
      return;
    }
    try (HostedRepo repo = opened.get()) {
      claimed.save(claimed.run().with(repo.ref()));
      if (claimed.run().unfinished() || !claimed.run().toClose().isEmpty()) {
        reconcileIn(repo, brandNew);
      }
    }
  }

  private void reconcileIn(HostedRepo repo, boolean brandNew) throws IOException {
    Optional<WaitReason> obstacle = repo.obstacle();
    if (obstacle.isPresent()) {
      throw new RunBlocked(obstacle.get());
    }
    try (Workspace workspace = new Workspace(repo, editions, host::escapeReferences)) {
      workspace.load(claimed.run().edition());
      PostWriter posts = new PostWriter(claimed, repo, workspace, host::escapeReferences);
      TestSubmitter tests = new TestSubmitter(claimed, workspace, host.testQueue(), clock);
      new Reconciler(claimed, repo, workspace, posts, tests, editions, clock).run(brandNew);
    }
  }

  /**
   * For a run whose repository was gone: says whether it goes on. The host is asked here and again
   * for the pass, since it treats a run that goes on differently.
   */
  private boolean resumeIfBack() throws IOException {
    Optional<HostedRepo> opened = host.open(claimed.run());
    if (opened.isEmpty()) {
      return false;
    }
    opened.get().close();
    Run run = claimed.run();
    if (run.state() == RunStatus.State.FINISHED) {
      claimed.save(RunStatus.of(RunStatus.State.FINISHED, WaitReason.NOTHING));
    } else if (store.isSuperseded(run)) {
      claimed.save(RunStatus.of(RunStatus.State.ABANDONED, WaitReason.STARTED_OVER));
    } else if (run.chapters().isEmpty()) {
      claimed.save(RunStatus.of(RunStatus.State.STARTING, WaitReason.SET_UP));
    } else {
      claimed.save(RunStatus.of(RunStatus.State.ACTIVE, WaitReason.NEXT_CHAPTER));
    }
    return claimed.run().state() != RunStatus.State.ABANDONED;
  }

  /**
   * Each name is stored before it is tried. It comes first next time, since the repository may have
   * been created although the answer was lost.
   */
  private void createRepository() throws IOException {
    if (claimed.run().repository().exists()) {
      return;
    }
    String name = Workflow.repositoryName(claimed.quest(), claimed.run());
    Stream<String> tried =
        Stream.of(claimed.run().repository().name()).filter(planned -> !planned.isEmpty());
    Stream<String> numbered =
        Suggestions.numbered(StringUtils.left(name, 95)).skip(1).limit(MAX_NUMBERED_NAMES);
    for (String candidate :
        Stream.of(tried, Stream.of(name), numbered).flatMap(names -> names).toList()) {
      claimed.save(claimed.run().with(RepoRef.planned(candidate)));
      Optional<RepoRef> created = host.create(claimed.run(), claimed.quest());
      if (created.isPresent()) {
        claimed.save(claimed.run().with(created.get()));
        claimed.log("created " + created.get().fullName());
        return;
      }
    }
    throw new RunBlocked(WaitReason.CREATION_REFUSED);
  }
}

package dev.repoquest.run.engine;

import dev.repoquest.git.BranchUpdate;
import dev.repoquest.quest.Step;
import dev.repoquest.quest.StepScript;
import dev.repoquest.run.StepProgress;
import dev.repoquest.run.host.HostedRepo;
import dev.repoquest.run.steps.RepoState;
import java.io.IOException;
import java.time.Clock;
import java.util.Optional;
import org.eclipse.jgit.lib.ObjectId;

/**
 * Judges a chapter's steps in the learner's own repository, and shows the result as a commit
 * status.
 */
final class BranchSteps {
  private final ClaimedRun claimed;
  private final HostedRepo repo;
  private final Workspace workspace;
  private final StepRunner runner;

  BranchSteps(
      ClaimedRun claimed,
      HostedRepo repo,
      Workspace workspace,
      PostWriter posts,
      TestSubmitter tests,
      Clock clock) {
    this.claimed = claimed;
    this.repo = repo;
    this.workspace = workspace;
    this.runner = new StepRunner(claimed, workspace, posts, tests, clock);
  }

  /** Does nothing in a chapter that has no steps. */
  void advance() throws IOException {
    Optional<StepScript> script = claimed.chapter().script();
    if (script.isEmpty() || claimed.current().steps().isEmpty()) {
      return;
    }
    RepoState.Activity activity = StepRunner.activityFor(script.get(), repo).orElse(null);
    runner.advance(
        () -> new RepoState(workspace.branches(), repo.tags(), null, activity), this::perform);
    setCommitStatus();
  }

  /** A quest that asks for a maintainer here is refused when it is installed. */
  private boolean perform(Step.BotAction action, String text, String marker) throws IOException {
    if (action.kind() == Step.BotAction.Kind.PUSH) {
      BranchUpdate pushed =
          runner.pushCommits(
              action,
              claimed.current().branch().name(),
              new BranchPusher(claimed, workspace)::push);
      claimed.save(claimed.steps().afterOurPush(pushed.branch(), pushed.to()));
    } else if (action.kind() == Step.BotAction.Kind.COMMENT) {
      runner.comment(text, marker);
    }
    return true;
  }

  private void setCommitStatus() throws IOException {
    StepProgress steps = claimed.steps();
    Optional<ObjectId> tip = workspace.tip(claimed.current().branch().name());
    String status = tip.map(ObjectId::name).orElse("") + " " + steps.step();
    if (tip.isPresent() && !status.equals(steps.botActions().reportedStatus())) {
      repo.setCommitStatus(
          tip.get(),
          steps.complete(),
          claimed.messages().get("steps.status", steps.passed().size()));
      claimed.save(steps.reportedAs(status));
    }
  }
}

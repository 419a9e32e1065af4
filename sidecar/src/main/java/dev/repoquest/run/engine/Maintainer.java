package dev.repoquest.run.engine;

import static java.util.Objects.requireNonNull;

import dev.repoquest.git.BranchUpdate;
import dev.repoquest.quest.Step;
import dev.repoquest.run.StepProgress;
import dev.repoquest.run.Ticket;
import dev.repoquest.run.host.UpstreamProject;
import dev.repoquest.run.steps.RepoState;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import org.eclipse.jgit.revwalk.RevCommit;

/** Does a step's bot actions as the maintainer of the project that the learner has forked. */
record Maintainer(
    ClaimedRun claimed,
    UpstreamProject project,
    Workspace workspace,
    PostWriter posts,
    StepRunner runner) {
  /** Says whether it could. Only a merge can fail, and is then tried again in the next pass. */
  boolean perform(Step.BotAction action, String text, String marker, RepoState.Activity activity)
      throws IOException {
    // The learner may have closed their pull request, and opened another.
    Optional<RepoState.Pull> latest = activity.pulls().stream().reduce((earlier, later) -> later);
    switch (action.kind()) {
      case PUSH -> pushCommits(action);
      case COMMENT -> runner.comment(text, marker);
      case ASSIGN -> assign(text, marker);
      case APPROVE -> review(latest, true, text, marker);
      case REQUEST_CHANGES -> review(latest, false, text, marker);
      case MERGE -> {
        return merge(latest, marker);
      }
    }
    return true;
  }

  void push(List<BranchUpdate> updates) throws IOException {
    workspace.push(updates);
    updates.forEach(update -> claimed.log("pushed " + update.branch()));
  }

  private void pushCommits(Step.BotAction action) throws IOException {
    runner.pushCommits(action, workspace.defaultBranch(), this::push);
    recordUpstreamTip();
  }

  private void assign(String text, String marker) throws IOException {
    Optional<Ticket.Id> issue = claimedIssue();
    if (issue.isPresent()) {
      project.assignLearner(issue.get().number());
      posts.commentOnce(issue.get(), text, marker);
    }
  }

  private void review(Optional<RepoState.Pull> pull, boolean approve, String text, String marker)
      throws IOException {
    if (pull.isPresent() && !pull.get().merged()) {
      project.review(pull.get().number(), approve, posts.body(text, marker), marker);
    }
  }

  private boolean merge(Optional<RepoState.Pull> latest, String marker) throws IOException {
    if (latest.isEmpty()) {
      return refuseMerge(
          new Ticket.Id(Ticket.Kind.ISSUE, requireNonNull(claimed.current().issue())), marker);
    }
    RepoState.Pull pull = latest.get();
    String title = claimed.messages().get("commit.merge-pull", pull.number());
    boolean merged =
        pull.merged() || (isSafeToMerge(pull) && project.merge(pull.number(), pull.head(), title));
    if (!merged) {
      return refuseMerge(new Ticket.Id(Ticket.Kind.PULL, pull.number()), marker);
    }
    claimed.log("merged #" + pull.number());
    workspace.fetch();
    recordUpstreamTip();
    // "Closes #1" has no effect, since its author may not close issues here.
    claimed.save(claimed.run().withTicketsToClose(claimedIssue().stream().toList()));
    return true;
  }

  /**
   * A merge pushes the learner's commits with the bot's rights, so none may refer to another
   * repository.
   */
  private boolean isSafeToMerge(RepoState.Pull pull) throws IOException {
    return workspace.graph().between(workspace.defaultTip(), pull.head()).stream()
        .map(RevCommit::getFullMessage)
        .noneMatch(posts::refersElsewhere);
  }

  private boolean refuseMerge(Ticket.Id where, String marker) throws IOException {
    String why = claimed.messages().get("steps.refused-merge");
    posts.commentOnce(where, why, marker);
    claimed.save(claimed.steps().with(StepProgress.Feedback.inProgress(why)));
    return false;
  }

  private void recordUpstreamTip() throws IOException {
    claimed.save(
        claimed.steps().with(claimed.steps().facts().withUpstreamTip(workspace.defaultTip())));
  }

  private Optional<Ticket.Id> claimedIssue() {
    return claimed
        .steps()
        .facts()
        .claimedIssue()
        .map(number -> new Ticket.Id(Ticket.Kind.ISSUE, number));
  }
}

package dev.repoquest.run.engine;

import dev.repoquest.base.text.Escaping;
import dev.repoquest.git.BranchUpdate;
import dev.repoquest.git.CommitGraph;
import dev.repoquest.git.Repositories;
import dev.repoquest.git.Trees;
import dev.repoquest.quest.Step;
import dev.repoquest.quest.StepScript;
import dev.repoquest.run.ChapterRun;
import dev.repoquest.run.Run;
import dev.repoquest.run.StepProgress;
import dev.repoquest.run.Ticket;
import dev.repoquest.run.host.HostedRepo;
import dev.repoquest.run.steps.CommitGenerator;
import dev.repoquest.run.steps.JudgingContext;
import dev.repoquest.run.steps.RepoState;
import dev.repoquest.run.steps.StepMachine;
import dev.repoquest.run.steps.TestVerdicts;
import dev.repoquest.run.view.RunText;
import java.io.IOException;
import java.time.Clock;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.commons.io.function.IOConsumer;
import org.apache.commons.io.function.IOSupplier;
import org.eclipse.jgit.lib.ObjectId;

/**
 * Moves the current chapter through its steps, and has the workflow do what passed steps ask of
 * RepoQuest.
 */
record StepRunner(
    ClaimedRun claimed, Workspace workspace, PostWriter posts, TestSubmitter tests, Clock clock) {
  /** Steps that always pass could loop for ever, so one pass does no more than this. */
  private static final int MAX_BOT_ACTIONS = 50;

  /** Does one bot action, and says whether it could. What it posts ends in {@code marker}. */
  interface Performer {
    boolean perform(Step.BotAction action, String text, String marker) throws IOException;
  }

  void advance(IOSupplier<RepoState> state, Performer performer) throws IOException {
    for (int done = 0; done < MAX_BOT_ACTIONS; done++) {
      StepProgress before = claimed.steps();
      claimed.save(
          StepMachine.advanceOn(
                  contextOf(claimed.text(), workspace.trees(), tests.forSteps()),
                  before,
                  state.get())
              .progress());
      String step = claimed.steps().step();
      if (!step.equals(before.step())) {
        claimed.log(claimed.current().label() + " is at step " + Escaping.oneLine(step));
      }
      if (claimed.steps().botActions().left() == 0 || !performNext(performer)) {
        return;
      }
    }
  }

  /** What the step machine needs to judge a run's current chapter. */
  static JudgingContext contextOf(RunText text, Trees trees, TestVerdicts tests) {
    Run run = text.run();
    ChapterRun current = run.current().orElseThrow();
    Map<String, String> repositories =
        new HashMap<>(Map.of("upstream", run.repository().fullName()));
    run.facts().forkName().ifPresent(name -> repositories.put("fork", name));
    return new JudgingContext(
        text.quest().chapter(current.label()).script().orElseThrow(),
        trees,
        text::render,
        text::renderPattern,
        text.messages(),
        current.branch().name(),
        run.repository().defaultBranch(),
        repositories,
        ProjectIssues.opened(run, text.quest()),
        tests,
        text.links().isOffline());
  }

  /** The learner's comments and pull requests. The host is asked only if some step needs them. */
  static Optional<RepoState.Activity> activityFor(StepScript script, HostedRepo repo)
      throws IOException {
    return script.listensTo(Step.Event::isOnForgePages) ? repo.learnerActivity() : Optional.empty();
  }

  /** Comments on the chapter's issue. */
  void comment(String text, String marker) throws IOException {
    Optional<Ticket.Id> issue = Ticket.Id.of(Ticket.Kind.ISSUE, claimed.current().issue());
    if (issue.isPresent()) {
      posts.commentOnce(issue.get(), text, marker);
    }
  }

  /**
   * Pushes the commits of the bot action that is next, unless an interrupted pass has. Returns the
   * branch and the last of them.
   */
  BranchUpdate pushCommits(
      Step.BotAction action, String usualBranch, IOConsumer<List<BranchUpdate>> pusher)
      throws IOException {
    String named = claimed.text().render(action.branch());
    String branch = Repositories.isBranchName(named) ? named : usualBranch;
    StepProgress steps = claimed.steps();
    int chapter = claimed.current().index();
    int number = steps.botActions().done();
    ObjectId from = workspace.tip(branch).orElse(ObjectId.zeroId());
    Optional<ObjectId> made = steps.facts().botPush(chapter, number);
    if (made.isPresent() && workspace.graph().contains(from, made.get())) {
      return new BranchUpdate(branch, from, made.get());
    }
    ObjectId onto = workspace.tip(branch).orElse(CommitGraph.id(steps.cursor().start()));
    CommitGenerator.Generated generated =
        workspace.generator(claimed.text(), clock.millis()).commits(action.commits(), onto);
    claimed.save(
        steps.with(
            steps
                .facts()
                .withCommits(generated.byId())
                .withBotPush(chapter, number, generated.tip())));
    BranchUpdate update = new BranchUpdate(branch, from, generated.tip());
    pusher.accept(List.of(update));
    return update;
  }

  /** An update may have removed the action, which then counts as done. */
  private boolean performNext(Performer performer) throws IOException {
    Optional<Step.BotAction> next =
        claimed.steps().nextBotAction(claimed.chapter().script().orElseThrow());
    String marker = PostMarker.botAction(claimed.current(), claimed.steps());
    String text = claimed.text().render(next.map(Step.BotAction::text).orElse(""));
    if (next.isPresent() && !performer.perform(next.get(), text, marker)) {
      return false;
    }
    claimed.save(claimed.steps().afterBotAction(text.isEmpty() ? List.of() : List.of(text)));
    return true;
  }
}

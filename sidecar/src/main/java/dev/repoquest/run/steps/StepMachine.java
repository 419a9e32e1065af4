package dev.repoquest.run.steps;

import static java.util.Objects.requireNonNullElse;

import dev.repoquest.quest.Condition;
import dev.repoquest.quest.Step;
import dev.repoquest.quest.StepScript;
import dev.repoquest.run.Facts;
import dev.repoquest.run.StepProgress;
import java.io.IOException;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Passes as many of a chapter's steps as the state of a repository allows, and gives feedback on
 * the first that it does not.
 */
public final class StepMachine {
  /**
   * The result of judging the state of a repository.
   *
   * @param advice what is said of the step that is not passed, in Markdown; may be empty
   * @param stop whether the commit or push that is about to happen should not
   */
  public record Outcome(StepProgress progress, List<String> advice, boolean stop) {
    static Outcome silent(StepProgress progress) {
      return new Outcome(progress, List.of(), false);
    }

    static Outcome saying(StepProgress progress, StepProgress.Feedback feedback, boolean stop) {
      return new Outcome(progress.with(feedback), List.of(feedback.text()), stop);
    }
  }

  /** Whether this state of the repository has passed any step before the one that is judged. */
  enum Passed {
    NONE,
    /**
     * Only such as leave nothing on the remote, and are taken to be done once anything is pushed.
     */
    ON_TRUST,
    ON_EVIDENCE
  }

  private final JudgingContext context;
  private final RepoState state;
  private StepProgress progress;
  private Passed passed = Passed.NONE;

  /** Where things stood before local steps were passed that no later step has borne out yet. */
  private @Nullable StepProgress beforeTrusting;

  private StepMachine(JudgingContext context, StepProgress progress, RepoState state) {
    this.context = context;
    this.progress = progress;
    this.state = state;
  }

  /** It halts after a step that has bot actions; call it again once they are done. */
  public static Outcome advanceOn(JudgingContext context, StepProgress progress, RepoState state)
      throws IOException {
    return new StepMachine(context, progress, state).advance();
  }

  private Outcome advance() throws IOException {
    Set<String> visited = new HashSet<>();
    while (progress.botActions().left() == 0
        && context.script().step(progress.step()).isPresent()
        && visited.add(progress.step())) {
      Step step = context.script().step(progress.step()).orElseThrow();
      if (step.local() && state.inClone() == null) {
        if (!attempts().anythingWasPushed()) {
          break;
        }
        beforeTrusting = requireNonNullElse(beforeTrusting, progress);
        moveOn(step, step.next(), Passed.ON_TRUST);
        continue;
      }
      Optional<Attempt> passing = firstPassing(step);
      if (passing.isEmpty()) {
        return state.inClone() == null
            ? withoutUnprovenSteps(new RemoteFeedback(attempts(), step, passed).give())
            : new CloneFeedback(attempts(), step, state.inClone(), passed).give();
      }
      pass(step, passing.get());
    }
    return Outcome.silent(progress);
  }

  private Optional<Attempt> firstPassing(Step step) throws IOException {
    List<Step.Mistake> lasting = step.mistakes().stream().filter(StepMachine::isLasting).toList();
    for (Attempt attempt : attempts().at(step, step.on())) {
      ConditionJudge judge = attempts().judge(attempt);
      if (judge.allows(step.when()) && judge.firstMade(lasting).isEmpty()) {
        return Optional.of(attempt);
      }
    }
    return Optional.empty();
  }

  private void pass(Step step, Attempt attempt) throws IOException {
    String next = step.next();
    for (Step.Route route : step.routes()) {
      if (attempts().judge(attempt).proves(route.when())) {
        next = route.next();
        break;
      }
    }
    progress = progress.with(attempts().cursorAfter(attempt)).with(factsAfter(step, attempt));
    moveOn(
        step, next, attempt.event().isInvisibleOnRemote() ? Passed.ON_TRUST : Passed.ON_EVIDENCE);
  }

  private void moveOn(Step step, String next, Passed how) {
    String title = context.fill(step.goal()).strip().lines().findFirst().orElse("");
    String done = context.messages().get("steps.passed", title);
    progress =
        progress
            .passing(step, next)
            .with(new StepProgress.Feedback(StepProgress.Tone.PASSED, "", done));
    passed = passed == Passed.ON_EVIDENCE ? passed : how;
    beforeTrusting = how == Passed.ON_EVIDENCE ? null : beforeTrusting;
  }

  /**
   * A push that fails the step after some local ones does not show that those were done. The
   * learner gets that step's feedback, and stays where they were unless a mistake leads elsewhere.
   */
  private Outcome withoutUnprovenSteps(Outcome outcome) {
    if (beforeTrusting == null || !outcome.progress().step().equals(progress.step())) {
      return outcome;
    }
    StepProgress stayed = beforeTrusting.with(outcome.progress().cursor());
    StepProgress.Feedback feedback = outcome.progress().feedback();
    return feedback == null || outcome.advice().isEmpty()
        ? Outcome.silent(stayed)
        : Outcome.saying(stayed, feedback, false);
  }

  private Facts factsAfter(Step step, Attempt attempt) {
    Facts facts = progress.facts();
    if (attempt.pull() != null) {
      return facts.withPull(attempt.pull().number(), attempt.pull().branch());
    }
    RepoState.Comment comment = attempt.comment();
    if (comment == null
        || step.when().stream().noneMatch(condition -> condition.kind() == Condition.Kind.CLAIMS)) {
      return facts;
    }
    StepScript.ProjectIssue issue = context.projectIssues().get(comment.ticket());
    return issue == null ? facts : facts.withClaimedIssue(comment.ticket(), issue.title());
  }

  /** Whether a mistake stays in the work. What happens to be checked out spoils no attempt. */
  private static boolean isLasting(Step.Mistake mistake) {
    return mistake.when().stream()
        .noneMatch(condition -> condition.kind() == Condition.Kind.ON_BRANCH);
  }

  private AttemptFinder attempts() {
    return new AttemptFinder(context, state, progress);
  }
}

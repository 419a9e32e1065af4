package dev.repoquest.run.steps;

import dev.repoquest.base.Crypto;
import dev.repoquest.quest.Condition;
import dev.repoquest.quest.Step;
import dev.repoquest.quest.StepScript;
import dev.repoquest.run.Facts;
import dev.repoquest.run.StepProgress;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import org.eclipse.jgit.lib.ObjectId;

/**
 * Passes as many of a chapter's steps as the state of a repository allows, and gives feedback on
 * the first that it does not.
 */
public final class StepMachine {
  /**
   * The result of judging the state of a repository.
   *
   * @param messages all that is new to the learner, in Markdown
   * @param stop whether the commit or push that is about to happen should not
   */
  public record Outcome(StepProgress progress, List<String> messages, boolean stop) {}

  private final JudgingContext context;
  private final RepoState state;
  private final List<String> messages = new ArrayList<>();
  private StepProgress progress;
  private boolean stop;

  private StepMachine(JudgingContext context, StepProgress progress, RepoState state) {
    this.context = context;
    this.progress = progress;
    this.state = state;
  }

  /** It halts after a step that has bot actions; call it again once they are done. */
  public static Outcome advanceOn(JudgingContext context, StepProgress progress, RepoState state)
      throws IOException {
    StepMachine walker = new StepMachine(context, progress, state);
    walker.advance();
    return new Outcome(walker.progress, walker.messages, walker.stop);
  }

  private void advance() throws IOException {
    Set<String> visited = new HashSet<>();
    while (progress.botActions().left() == 0
        && context.script().step(progress.step()).isPresent()
        && visited.add(progress.step())) {
      Step step = context.script().step(progress.step()).orElseThrow();
      Optional<Attempt> passing = firstPassing(step);
      if (passing.isPresent()) {
        pass(step, passing.get());
      } else if (state.inClone() != null) {
        judgeClone(step, state.inClone());
        return;
      } else {
        judgeRemote(step);
        return;
      }
    }
  }

  private Optional<Attempt> firstPassing(Step step) throws IOException {
    for (Attempt attempt : attempts().at(step, step.on())) {
      if (judge(attempt).allows(step.when())
          && mistakeIn(attempt, step.mistakes().stream().filter(StepMachine::isLasting).toList())
              .isEmpty()) {
        return Optional.of(attempt);
      }
    }
    return Optional.empty();
  }

  private void pass(Step step, Attempt attempt) throws IOException {
    String next = step.next();
    for (Step.Route route : step.routes()) {
      if (judge(attempt).proves(route.when())) {
        next = route.next();
        break;
      }
    }
    progress =
        progress.passing(step, next).with(cursorAfter(attempt)).with(factsAfter(step, attempt));
    say(StepProgress.Tone.PASSED, "", context.messages().get("steps.passed", firstLine(step)));
    context
        .script()
        .step(next)
        .ifPresent(
            following ->
                messages.add(context.messages().get("steps.next", context.fill(following.goal()))));
  }

  private StepProgress.Cursor cursorAfter(Attempt attempt) {
    StepProgress.Cursor cursor = progress.cursor();
    Step.Event event = attempt.event();
    boolean push =
        event == Step.Event.PUSH || (event.isOnForgePages() && attempt.comment() == null);
    String anchor =
        attempt.commit() == null || event.isInvisibleOnRemote()
            ? cursor.lastPassingCommit()
            : attempt.commit().name();
    long lastComment =
        attempt.comment() == null ? cursor.lastCountedComment() : attempt.comment().order();
    return new StepProgress.Cursor(
        cursor.start(),
        anchor,
        push ? StepProgress.commitIds(state.branches()) : cursor.pushed(),
        lastComment,
        cursor.lastReviewedState());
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

  /**
   * Answers an event in the learner's clone. Work on a branch that the step is not about gets no
   * comment.
   */
  private void judgeClone(Step step, RepoState.Clone local) throws IOException {
    Step.Event event = local.event();
    Predicate<Set<Step.Event>> hears =
        events ->
            events.contains(event)
                || (!event.isBeforeHook()
                    && events.stream().anyMatch(each -> each.completed() == event));
    boolean onJudged = attempts().judgedBranches(step).contains(local.branch());
    Attempt attempt = Attempt.of(event, local.branch(), state.branches().get(local.branch()));
    List<Step.Mistake> watched =
        step.mistakes().stream()
            .filter(mistake -> hears.test(mistake.on()) && (onJudged || isAboutTheClone(mistake)))
            .toList();
    Optional<Step.Mistake> mistake = mistakeIn(attempt, watched);
    if (mistake.isPresent()) {
      stop = event.isBeforeHook() && mistake.get().block();
      // One that is let through is reported after the event, and not twice.
      if (stop || !event.isBeforeHook() || event == Step.Event.BEFORE_PUSH) {
        report(mistake.get());
      }
    } else if (onJudged && hears.test(step.on()) && (step.block() || !event.isBeforeHook())) {
      Optional<String> objection = judge(attempt).objection(step.when());
      stop = event.isBeforeHook() && objection.isPresent();
      objection.ifPresent(text -> say(StepProgress.Tone.IN_PROGRESS, "", text));
    }
  }

  /** Comments on what is new on the remote. */
  private void judgeRemote(Step step) throws IOException {
    String look =
        Crypto.sha256(
            List.of(
                    new TreeMap<>(state.branches()),
                    new TreeMap<>(state.tags()),
                    String.valueOf(state.activity()))
                + verdictAtTip(step));
    StepProgress.Cursor cursor = progress.cursor();
    progress =
        progress.with(
            new StepProgress.Cursor(
                cursor.start(),
                cursor.lastPassingCommit(),
                cursor.pushed(),
                cursor.lastCountedComment(),
                look));
    if (look.equals(cursor.lastReviewedState())) {
      return;
    }
    for (Step.Mistake mistake : step.mistakes()) {
      Optional<Attempt> latest = latest(step, mistake.on());
      if (latest.isPresent() && judge(latest.get()).proves(mistake.when())) {
        if (!mistake.next().isEmpty()) {
          progress = progress.with(cursorAfter(latest.get()));
        }
        report(mistake);
        return;
      }
    }
    Optional<Attempt> latest = latest(step, step.on());
    if (latest.isPresent() && messages.isEmpty() && !cursor.lastReviewedState().isEmpty()) {
      judge(latest.get())
          .objection(step.when())
          .ifPresent(text -> say(StepProgress.Tone.IN_PROGRESS, "", text));
    }
  }

  /** A verdict that arrives is news too, in a chapter that asks for one. */
  private String verdictAtTip(Step step) throws IOException {
    Optional<ObjectId> tip =
        context.script().asksForTests()
            ? latest(step, step.on()).map(Attempt::commit)
            : Optional.empty();
    return tip.isPresent() ? context.tests().of(tip.get(), false).name() : "";
  }

  private Optional<Attempt> latest(Step step, Set<Step.Event> events) throws IOException {
    return attempts().at(step, events).stream().reduce((earlier, later) -> later);
  }

  private Optional<Step.Mistake> mistakeIn(Attempt attempt, List<Step.Mistake> mistakes)
      throws IOException {
    for (Step.Mistake mistake : mistakes) {
      if (judge(attempt).proves(mistake.when())) {
        return Optional.of(mistake);
      }
    }
    return Optional.empty();
  }

  private void report(Step.Mistake mistake) {
    say(StepProgress.Tone.MISTAKE, mistake.id(), context.fill(mistake.say()));
    if (!mistake.next().isEmpty() && !stop) {
      progress = progress.at(mistake.next());
    }
  }

  private void say(StepProgress.Tone tone, String mistake, String text) {
    progress = progress.with(new StepProgress.Feedback(tone, mistake, text));
    messages.add(text);
  }

  /** Whether a mistake stays in the work. What happens to be checked out spoils no attempt. */
  private static boolean isLasting(Step.Mistake mistake) {
    return mistake.when().stream()
        .noneMatch(condition -> condition.kind() == Condition.Kind.ON_BRANCH);
  }

  private static boolean isAboutTheClone(Step.Mistake mistake) {
    return mistake.when().stream()
        .anyMatch(condition -> condition.kind().scope() == Condition.Scope.CLONE);
  }

  private String firstLine(Step step) {
    return context.fill(step.goal()).strip().lines().findFirst().orElse("");
  }

  private AttemptFinder attempts() {
    return new AttemptFinder(context, state, progress);
  }

  private ConditionJudge judge(Attempt attempt) {
    return new ConditionJudge(context, state, progress, attempt);
  }
}

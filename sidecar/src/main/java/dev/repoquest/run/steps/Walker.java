package dev.repoquest.run.steps;

import static java.util.Objects.requireNonNull;

import dev.repoquest.base.Secret;
import dev.repoquest.quest.Condition;
import dev.repoquest.quest.Script;
import dev.repoquest.quest.Step;
import dev.repoquest.run.Walk;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;

/** Moves a walk on as far as one scene allows, and says what it thinks of the rest. */
public final class Walker {
  /**
   * The result of looking at a scene.
   *
   * @param said all that is new to the learner, in Markdown
   * @param stop whether the commit or push that is about to happen should not
   */
  public record Outcome(Walk walk, List<String> said, boolean stop) {}

  private final Board board;
  private final Scene scene;
  private final List<String> said = new ArrayList<>();
  private Walk walk;
  private boolean stop;

  private Walker(Board board, Walk walk, Scene scene) {
    this.board = board;
    this.walk = walk;
    this.scene = scene;
  }

  /** It halts after a step that has deeds; look again once they are done. */
  public static Outcome look(Board board, Walk walk, Scene scene) throws IOException {
    Walker walker = new Walker(board, walk, scene);
    walker.advance();
    return new Outcome(walker.walk, walker.said, walker.stop);
  }

  private void advance() throws IOException {
    Set<String> visited = new HashSet<>();
    while (walk.duties().left() == 0
        && board.script().step(walk.step()).isPresent()
        && visited.add(walk.step())) {
      Step step = board.script().step(walk.step()).orElseThrow();
      Optional<Attempt> passing = firstPassing(step);
      if (passing.isPresent()) {
        pass(step, passing.get());
      } else if (scene.local() != null) {
        coach(step, scene.local());
        return;
      } else {
        review(step);
        return;
      }
    }
  }

  private Optional<Attempt> firstPassing(Step step) throws IOException {
    for (Attempt attempt : attempts().at(step, step.on())) {
      if (judge(attempt).allows(step.when())
          && mistakeIn(attempt, step.mistakes().stream().filter(Walker::isLasting).toList())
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
    walk = walk.passing(step, next).with(usedUp(attempt)).knowing(learned(step, attempt));
    say(Walk.Tone.PASSED, "", board.messages().get("steps.passed", firstLine(step)));
    board
        .script()
        .step(next)
        .ifPresent(
            following ->
                said.add(board.messages().get("steps.next", board.fill(following.goal()))));
  }

  private Walk.Cursor usedUp(Attempt attempt) {
    Walk.Cursor cursor = walk.cursor();
    Step.Event event = attempt.event();
    boolean push = event == Step.Event.PUSH || (event.isSocial() && attempt.said() == null);
    String anchor =
        attempt.commit() == null || event.isTraceless() ? cursor.anchor() : attempt.commit().name();
    long heard = attempt.said() == null ? cursor.heard() : attempt.said().order();
    return new Walk.Cursor(
        cursor.start(),
        anchor,
        push ? Walk.names(scene.branches()) : cursor.pushed(),
        heard,
        cursor.judged());
  }

  private Map<String, String> learned(Step step, Attempt attempt) {
    if (attempt.pull() != null) {
      return Map.of("pull", "#" + attempt.pull().number(), "pull-branch", attempt.pull().branch());
    }
    Script.Chore chore =
        attempt.said() == null ? null : board.chores().get(attempt.said().ticket());
    boolean claimed =
        chore != null
            && step.when().stream()
                .anyMatch(condition -> condition.kind() == Condition.Kind.CLAIMS);
    return claimed
        ? Map.of(
            "claimed",
            "#" + requireNonNull(attempt.said()).ticket(),
            "claimed-title",
            requireNonNull(chore).title())
        : Map.of();
  }

  /**
   * Answers an event in the learner's clone. Work on a branch that the step is not about gets no
   * comment.
   */
  private void coach(Step step, Scene.Local local) throws IOException {
    Step.Event event = local.event();
    Predicate<Set<Step.Event>> hears =
        events ->
            events.contains(event)
                || (!event.isEarly() && events.stream().anyMatch(each -> each.after() == event));
    boolean onJudged = attempts().judged(step).contains(local.branch());
    Attempt attempt = Attempt.of(event, local.branch(), scene.branches().get(local.branch()));
    List<Step.Mistake> watched =
        step.mistakes().stream()
            .filter(mistake -> hears.test(mistake.on()) && (onJudged || isAboutTheClone(mistake)))
            .toList();
    Optional<Step.Mistake> mistake = mistakeIn(attempt, watched);
    if (mistake.isPresent()) {
      stop = event.isEarly() && mistake.get().block();
      // One that is let through is reported after the event, and not twice.
      if (stop || !event.isEarly() || event == Step.Event.BEFORE_PUSH) {
        report(mistake.get());
      }
    } else if (onJudged && hears.test(step.on()) && (step.block() || !event.isEarly())) {
      Optional<String> objection = judge(attempt).objection(step.when());
      stop = event.isEarly() && objection.isPresent();
      objection.ifPresent(text -> say(Walk.Tone.IN_PROGRESS, "", text));
    }
  }

  /** Comments on what is new on the remote. */
  private void review(Step step) throws IOException {
    String look =
        Secret.hash(
            List.of(
                    new TreeMap<>(scene.branches()),
                    new TreeMap<>(scene.tags()),
                    String.valueOf(scene.forum()))
                .toString());
    Walk.Cursor cursor = walk.cursor();
    walk =
        walk.with(
            new Walk.Cursor(
                cursor.start(), cursor.anchor(), cursor.pushed(), cursor.heard(), look));
    if (look.equals(cursor.judged())) {
      return;
    }
    for (Step.Mistake mistake : step.mistakes()) {
      Optional<Attempt> latest = latest(step, mistake.on());
      if (latest.isPresent() && judge(latest.get()).proves(mistake.when())) {
        if (!mistake.next().isEmpty()) {
          walk = walk.with(usedUp(latest.get()));
        }
        report(mistake);
        return;
      }
    }
    Optional<Attempt> latest = latest(step, step.on());
    if (latest.isPresent() && said.isEmpty() && !cursor.judged().isEmpty()) {
      judge(latest.get())
          .objection(step.when())
          .ifPresent(text -> say(Walk.Tone.IN_PROGRESS, "", text));
    }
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
    say(Walk.Tone.MISTAKE, mistake.id(), board.fill(mistake.say()));
    if (!mistake.next().isEmpty() && !stop) {
      walk = walk.at(mistake.next());
    }
  }

  private void say(Walk.Tone tone, String mistake, String text) {
    walk = walk.with(new Walk.Feedback(tone, mistake, text));
    said.add(text);
  }

  /** Whether a mistake stays in the work. What happens to be checked out spoils no attempt. */
  private static boolean isLasting(Step.Mistake mistake) {
    return mistake.when().stream()
        .noneMatch(condition -> condition.kind() == Condition.Kind.ON_BRANCH);
  }

  private static boolean isAboutTheClone(Step.Mistake mistake) {
    return mistake.when().stream()
        .anyMatch(
            condition ->
                condition.kind() == Condition.Kind.ON_BRANCH
                    || condition.kind() == Condition.Kind.REMOTE);
  }

  private String firstLine(Step step) {
    return board.fill(step.goal()).strip().lines().findFirst().orElse("");
  }

  private Attempts attempts() {
    return new Attempts(board, scene, walk);
  }

  private Judge judge(Attempt attempt) {
    return new Judge(board, scene, walk, attempt);
  }
}

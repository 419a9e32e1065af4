package dev.repoquest.local.author;

import dev.repoquest.quest.Script;
import dev.repoquest.quest.Step;
import dev.repoquest.run.Stage;
import dev.repoquest.run.Walk;
import dev.repoquest.run.view.RunText;
import java.io.IOException;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;

/**
 * Plays a quest's steps with real git: it makes each known mistake once, undoes it, and solves the
 * step.
 */
public final class Replay {
  private static final int MAX_MOVES = 200;

  /** A run on any host, and a clone of it. */
  public interface Player {
    /** Brings the run up to date. */
    RunText look() throws IOException;

    /** Runs commands in the clone. The output is returned whether or not they succeed. */
    String shell(String commands) throws IOException;

    /** Finishes a chapter that its steps do not. */
    void finishChapter() throws IOException;
  }

  /**
   * One thing that was tried, such as {@code add-file/commit}; {@code problem} is empty if it went
   * as written.
   */
  public record Trial(String chapter, String name, String problem) {}

  private final Player player;
  private final boolean coached;
  private final Consumer<Trial> report;
  private final Set<Step.Mistake> made = Collections.newSetFromMap(new IdentityHashMap<>());

  /** Without the coach no mistake is made, since most get their feedback only from it. */
  public Replay(Player player, boolean coached, Consumer<Trial> report) {
    this.player = player;
    this.coached = coached;
    this.report = report;
  }

  /** Plays to the end, and says whether it got there. */
  public boolean run() throws IOException {
    for (RunText text = player.look(); text.run().unfinished(); text = player.look()) {
      Stage stage = text.run().current().orElseThrow();
      Optional<Script> script = text.quest().chapter(stage.label()).script();
      if (script.isPresent() && !playChapter(stage, script.get())) {
        return false;
      }
      if (script.filter(Script::endsChapter).isEmpty()) {
        player.finishChapter();
      }
    }
    return true;
  }

  private boolean playChapter(Stage stage, Script script) throws IOException {
    String current = walk(player.look(), stage).step();
    for (int moves = 0; moves < MAX_MOVES && !current.equals(Step.END); moves++) {
      Step step = script.step(current).orElseThrow();
      Optional<Step.Mistake> mistake =
          step.mistakes().stream()
              .filter(each -> coached && !each.make().isBlank() && !made.contains(each))
              .findFirst();
      if (mistake.isPresent()) {
        make(stage, step, mistake.get());
        current = walk(player.look(), stage).step();
        continue;
      }
      String output = player.shell(player.look().render(step.solve()));
      Walk walk = walk(player.look(), stage);
      boolean passed = walk.passed().contains(step.id()) && walk.duties().left() == 0;
      // Without the coach, a step in the clone passes only when a later one pushes.
      boolean mayWait =
          !coached
              && !step.next().equals(Step.END)
              && step.on().stream()
                  .noneMatch(event -> event.after() == Step.Event.PUSH || event.isSocial());
      report.accept(
          new Trial(
              stage.label(),
              step.id() + (coached ? "" : " without the coach"),
              passed || mayWait ? "" : output + "\nThe step was not passed. " + said(walk)));
      if (!passed && !mayWait) {
        return false;
      }
      current = passed ? walk.step() : step.next();
    }
    return current.equals(Step.END);
  }

  private void make(Stage stage, Step step, Step.Mistake mistake) throws IOException {
    made.add(mistake);
    String output = player.shell(player.look().render(mistake.make()));
    Walk walk = walk(player.look(), stage);
    boolean named = walk.feedback() != null && walk.feedback().mistake().equals(mistake.id());
    report.accept(
        new Trial(
            stage.label(),
            step.id() + "/" + mistake.id(),
            named ? "" : output + "\nThe mistake did not get its feedback. " + said(walk)));
    player.shell(player.look().render(mistake.undo()));
  }

  private static Walk walk(RunText text, Stage stage) {
    return text.run().stages().get(stage.index()).walk().orElseThrow();
  }

  private static String said(Walk walk) {
    return "At \""
        + walk.step()
        + "\", the learner reads: "
        + (walk.feedback() == null ? "nothing" : walk.feedback().text());
  }
}

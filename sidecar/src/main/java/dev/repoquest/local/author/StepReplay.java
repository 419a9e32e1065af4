package dev.repoquest.local.author;

import dev.repoquest.quest.Step;
import dev.repoquest.quest.StepScript;
import dev.repoquest.run.ChapterRun;
import dev.repoquest.run.StepProgress;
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
public final class StepReplay {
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
  public StepReplay(Player player, boolean coached, Consumer<Trial> report) {
    this.player = player;
    this.coached = coached;
    this.report = report;
  }

  /** Plays to the end, and says whether it got there. */
  public boolean run() throws IOException {
    for (RunText text = player.look(); text.run().unfinished(); text = player.look()) {
      ChapterRun chapterRun = text.run().current().orElseThrow();
      Optional<StepScript> script = text.quest().chapter(chapterRun.label()).script();
      if (script.isPresent() && !playChapter(chapterRun, script.get())) {
        return false;
      }
      if (script.filter(StepScript::endsChapter).isEmpty()) {
        player.finishChapter();
      }
    }
    return true;
  }

  private boolean playChapter(ChapterRun chapterRun, StepScript script) throws IOException {
    String current = progress(player.look(), chapterRun).step();
    for (int updates = 0; updates < MAX_MOVES && !current.equals(Step.END); updates++) {
      Step step = script.step(current).orElseThrow();
      Optional<Step.Mistake> mistake =
          step.mistakes().stream()
              .filter(each -> coached && !each.make().isBlank() && !made.contains(each))
              .findFirst();
      if (mistake.isPresent()) {
        make(chapterRun, step, mistake.get());
        current = progress(player.look(), chapterRun).step();
        continue;
      }
      String problem = solve(chapterRun, step);
      report.accept(
          new Trial(
              chapterRun.label(), step.id() + (coached ? "" : " without the coach"), problem));
      if (!problem.isEmpty()) {
        return false;
      }
      StepProgress progress = progress(player.look(), chapterRun);
      current = hasPassed(progress, step) ? progress.step() : step.next();
    }
    return current.equals(Step.END);
  }

  /** Returns what went wrong; empty if nothing did. */
  private String solve(ChapterRun chapterRun, Step step) throws IOException {
    if (!step.byHand().isBlank()) {
      player.shell(player.look().render(step.byHand()));
    }
    String output;
    if (step.solve().isBlank()) {
      ShownCommands shown = new ShownCommands(player, player.look().render(step.goal()));
      Optional<String> misleading = shown.follow();
      if (misleading.isPresent()) {
        return misleading.get();
      }
      output = shown.transcript();
    } else {
      output = player.shell(player.look().render(step.solve()));
    }
    StepProgress progress = progress(player.look(), chapterRun);
    boolean mayWait = !coached && !step.next().equals(Step.END) && step.waitsForLaterPush();
    return hasPassed(progress, step) || mayWait
        ? ""
        : output + "\nThe step was not passed. " + said(progress);
  }

  private static boolean hasPassed(StepProgress progress, Step step) {
    return progress.passed().contains(step.id()) && progress.botActions().left() == 0;
  }

  /** The coach is told not to guard against a forced push, which may be the very mistake. */
  private void make(ChapterRun chapterRun, Step step, Step.Mistake mistake) throws IOException {
    made.add(mistake);
    String output =
        player.shell("export REPOQUEST_COACH_UNGUARDED=1\n" + player.look().render(mistake.make()));
    StepProgress progress = progress(player.look(), chapterRun);
    boolean named =
        progress.feedback() != null && progress.feedback().mistake().equals(mistake.id());
    String problem =
        named ? "" : output + "\nThe mistake did not get its feedback. " + said(progress);
    if (named && step.solve().isBlank() && mistake.undo().isBlank()) {
      problem = new ShownCommands(player, player.look().render(mistake.say())).follow().orElse("");
    } else {
      player.shell(player.look().render(mistake.undo()));
    }
    report.accept(new Trial(chapterRun.label(), step.id() + "/" + mistake.id(), problem));
  }

  private static StepProgress progress(RunText text, ChapterRun chapterRun) {
    return text.run().chapters().get(chapterRun.index()).steps().orElseThrow();
  }

  private static String said(StepProgress progress) {
    return "At \""
        + progress.step()
        + "\", the learner reads: "
        + (progress.feedback() == null ? "nothing" : progress.feedback().text());
  }
}

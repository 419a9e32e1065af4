package dev.repoquest.run.view;

import dev.repoquest.base.text.Messages;
import dev.repoquest.quest.Step;
import dev.repoquest.quest.StepScript;
import dev.repoquest.run.ChapterRun;
import dev.repoquest.run.StepProgress;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A chapter's steps as the learner sees them: those passed, the current one, and those on the usual
 * way from it.
 *
 * @param botComments what teammates said on the way to the current step, in Markdown
 */
public record Checklist(
    List<Item> steps, StepProgress.@Nullable Feedback feedback, List<String> botComments) {
  /**
   * A step. Its texts are Markdown.
   *
   * @param goal only the current step's is more than a line
   * @param text all of its goal
   * @param due whether it is to be done now. Without the coach, all up to the next push are.
   */
  public record Item(String id, String goal, String state, String text, boolean due) {
    public String firstLine() {
      return text.lines().findFirst().orElse("");
    }

    /** What follows the first line; may be empty. */
    public String rest() {
      return text.substring(firstLine().length()).strip();
    }
  }

  /** Empty for a chapter with no steps. */
  public static Optional<Checklist> of(RunText text, ChapterRun chapterRun) {
    return text.script(chapterRun)
        .flatMap(script -> chapterRun.steps().map(progress -> of(text, script, progress)));
  }

  /** The latest feedback, unless it only says that a step is passed. */
  public Optional<StepProgress.Feedback> advice() {
    return Optional.ofNullable(feedback)
        .filter(latest -> latest.tone() != StepProgress.Tone.PASSED);
  }

  /** Whether several steps are due, and will be ticked by one push. */
  public boolean ticksTogether() {
    return steps.stream().filter(Item::due).count() > 1;
  }

  private static Checklist of(RunText text, StepScript script, StepProgress progress) {
    Set<Step> ahead = script.usualWayFrom(progress.step());
    List<Step> passed = progress.passed().stream().flatMap(id -> script.step(id).stream()).toList();
    List<Item> items = new ArrayList<>();
    passed.stream()
        .filter(step -> !ahead.contains(step))
        .forEach(step -> items.add(item(text, step, Outline.Mark.DONE, false)));
    boolean due = true;
    for (Step step : ahead) {
      items.add(
          item(
              text,
              step,
              step.id().equals(progress.step()) ? Outline.Mark.CURRENT : Outline.Mark.UPCOMING,
              due));
      due &= step.waitsForLaterPush() && !text.run().recentHistory().showsClone();
    }
    return new Checklist(items, progress.feedback(), commentsOnTheWay(passed, progress));
  }

  /**
   * What a teammate said after an earlier step, or before a mistake led back, may no longer be
   * true.
   */
  private static List<String> commentsOnTheWay(List<Step> passed, StepProgress progress) {
    if (passed.isEmpty() || progress.botActions().left() > 0) {
      return List.of();
    }
    Step last = passed.get(passed.size() - 1);
    boolean ledHere =
        Stream.concat(Stream.of(last.next()), last.routes().stream().map(Step.Route::next))
            .anyMatch(progress.step()::equals);
    List<String> all = progress.botActions().comments();
    int its = (int) last.then().stream().filter(action -> !action.text().isEmpty()).count();
    return ledHere ? all.subList(Math.max(0, all.size() - its), all.size()) : List.of();
  }

  private static Item item(RunText text, Step step, Outline.Mark mark, boolean due) {
    String goal = text.render(step.goal()).strip();
    String shown = mark == Outline.Mark.CURRENT ? goal : goal.lines().findFirst().orElse("");
    return new Item(step.id(), shown, Messages.key(mark), goal, due);
  }
}

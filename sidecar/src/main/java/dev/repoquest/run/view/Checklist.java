package dev.repoquest.run.view;

import dev.repoquest.base.text.Messages;
import dev.repoquest.quest.Chapter;
import dev.repoquest.quest.Step;
import dev.repoquest.quest.StepScript;
import dev.repoquest.run.ChapterRun;
import dev.repoquest.run.StepProgress;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A chapter's steps as the learner sees them: those passed, the current one, and those on the usual
 * way from it.
 *
 * @param botComments what teammates have said, in Markdown
 */
public record Checklist(
    List<Item> steps, StepProgress.@Nullable Feedback feedback, List<String> botComments) {
  /** A step. Its goal is Markdown; only the current step's is more than a line. */
  public record Item(String id, String goal, String state) {}

  /** Empty for a chapter with no steps. */
  public static Optional<Checklist> of(RunText text, ChapterRun chapterRun) {
    Optional<StepScript> found = text.quest().find(chapterRun.label()).flatMap(Chapter::script);
    if (found.isEmpty() || chapterRun.steps().isEmpty()) {
      return Optional.empty();
    }
    StepScript script = found.get();
    StepProgress progress = chapterRun.steps().get();
    Set<Step> ahead = new LinkedHashSet<>();
    Optional<Step> next = script.step(progress.step());
    while (next.isPresent() && ahead.add(next.get())) {
      next = script.step(next.get().next());
    }
    List<Item> items = new ArrayList<>();
    progress.passed().stream()
        .flatMap(id -> script.step(id).stream())
        .filter(step -> !ahead.contains(step))
        .forEach(step -> items.add(item(text, step, Outline.Mark.DONE)));
    ahead.forEach(
        step ->
            items.add(
                item(
                    text,
                    step,
                    step.id().equals(progress.step())
                        ? Outline.Mark.CURRENT
                        : Outline.Mark.UPCOMING)));
    return Optional.of(new Checklist(items, progress.feedback(), progress.botActions().comments()));
  }

  /** The latest feedback, unless it only says that a step is passed. */
  public Optional<StepProgress.Feedback> advice() {
    return Optional.ofNullable(feedback)
        .filter(latest -> latest.tone() != StepProgress.Tone.PASSED);
  }

  private static Item item(RunText text, Step step, Outline.Mark mark) {
    String goal = text.render(step.goal()).strip();
    return new Item(
        step.id(),
        mark == Outline.Mark.CURRENT ? goal : goal.lines().findFirst().orElse(""),
        Messages.key(mark));
  }
}

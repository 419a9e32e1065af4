package dev.repoquest.run.view;

import dev.repoquest.base.text.Messages;
import dev.repoquest.quest.Chapter;
import dev.repoquest.quest.Script;
import dev.repoquest.quest.Step;
import dev.repoquest.run.Stage;
import dev.repoquest.run.Walk;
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
 * @param notes what teammates have said, in Markdown
 */
public record Checklist(List<Item> steps, Walk.@Nullable Feedback feedback, List<String> notes) {
  /** A step. Its goal is Markdown; only the current step's is more than a line. */
  public record Item(String id, String goal, String state) {}

  /** Empty for a chapter with no steps. */
  public static Optional<Checklist> of(RunText text, Stage stage) {
    Optional<Script> found = text.quest().find(stage.label()).flatMap(Chapter::script);
    if (found.isEmpty() || stage.walk().isEmpty()) {
      return Optional.empty();
    }
    Script script = found.get();
    Walk walk = stage.walk().get();
    Set<Step> ahead = new LinkedHashSet<>();
    Optional<Step> next = script.step(walk.step());
    while (next.isPresent() && ahead.add(next.get())) {
      next = script.step(next.get().next());
    }
    List<Item> items = new ArrayList<>();
    walk.passed().stream()
        .flatMap(id -> script.step(id).stream())
        .filter(step -> !ahead.contains(step))
        .forEach(step -> items.add(item(text, step, Outline.Mark.DONE)));
    ahead.forEach(
        step ->
            items.add(
                item(
                    text,
                    step,
                    step.id().equals(walk.step()) ? Outline.Mark.CURRENT : Outline.Mark.UPCOMING)));
    return Optional.of(new Checklist(items, walk.feedback(), walk.duties().notes()));
  }

  /** Feedback that says more than the ticks do. */
  public Optional<Walk.Feedback> advice() {
    return Optional.ofNullable(feedback).filter(latest -> latest.tone() != Walk.Tone.PASSED);
  }

  private static Item item(RunText text, Step step, Outline.Mark mark) {
    String goal = text.render(step.goal()).strip();
    return new Item(
        step.id(),
        mark == Outline.Mark.CURRENT ? goal : goal.lines().findFirst().orElse(""),
        Messages.key(mark));
  }
}

package dev.repoquest.run.view;

import dev.repoquest.base.text.Messages;
import dev.repoquest.run.Offer;
import dev.repoquest.run.Run;
import dev.repoquest.run.Stage;
import dev.repoquest.run.Status;
import dev.repoquest.run.Walk;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A run as the API and {@code play status --json} give it.
 *
 * @param repository null until it exists
 * @param waitingFor a sentence for the learner
 * @param reason the same as a word for programs
 * @param cure the page on which to remove an obstacle
 */
public record RunJson(
    long id,
    long quest,
    @Nullable String repository,
    String state,
    String waitingFor,
    String reason,
    @Nullable String cure,
    boolean mainMoved,
    ChapterJson chapter) {
  /** The chapter that started last, or the first if none has. */
  public record ChapterJson(
      String label,
      String branch,
      @Nullable Integer issue,
      @Nullable Integer pull,
      @Nullable Integer solutionPull,
      boolean hasSolution,
      @Nullable Integer fixPull,
      List<String> hints,
      List<Checklist.Item> steps,
      @Nullable String feedback,
      List<Quiz.Asked> questions) {}

  public static RunJson of(RunText text) {
    Run run = text.run();
    Status status = run.status();
    String first = text.quest().chapters().get(0).label();
    ChapterJson chapter =
        run.current()
            .map(stage -> chapter(text, stage))
            .orElse(
                new ChapterJson(
                    first, first, null, null, null, false, null, List.of(), List.of(), null,
                    List.of()));
    return new RunJson(
        run.id(),
        run.enrolment().quest(),
        run.place().exists() ? run.place().fullName() : null,
        Messages.key(run.state()),
        text.awaited(),
        Messages.key(status.awaited()),
        text.links().cure(run, status.awaited()).orElse(null),
        status.mainMoved(),
        chapter);
  }

  private static ChapterJson chapter(RunText text, Stage stage) {
    Integer solution = stage.solution() == null ? null : stage.solution().pull();
    return new ChapterJson(
        stage.label(),
        stage.branch().name(),
        stage.issue(),
        stage.pull(),
        solution,
        stage.hasSolution(),
        Offer.openPull(stage.fix()).orElse(null),
        text.hints(stage),
        Checklist.of(text, stage).map(Checklist::steps).orElse(List.of()),
        stage.walk().map(Walk::feedback).map(Walk.Feedback::text).orElse(null),
        new Quiz(text).asked(stage));
  }
}

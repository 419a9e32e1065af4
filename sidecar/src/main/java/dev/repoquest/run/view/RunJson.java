package dev.repoquest.run.view;

import dev.repoquest.base.text.Messages;
import dev.repoquest.run.ChapterRun;
import dev.repoquest.run.OfferedPull;
import dev.repoquest.run.Run;
import dev.repoquest.run.RunStatus;
import dev.repoquest.run.StepProgress;
import dev.repoquest.run.Verdict;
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
      List<Quiz.QuestionView> questions,
      @Nullable TestsJson tests) {}

  /** The chapter's latest verdict. */
  public record TestsJson(String state, String commit, int passed, int total) {
    static TestsJson of(Verdict verdict) {
      return new TestsJson(
          Messages.key(verdict.state()), verdict.commit(), verdict.passed(), verdict.total());
    }
  }

  public static RunJson of(RunText text) {
    Run run = text.run();
    RunStatus status = run.status();
    String first = text.quest().chapters().get(0).label();
    ChapterJson chapter =
        run.current()
            .map(chapterRun -> chapter(text, chapterRun))
            .orElse(
                new ChapterJson(
                    first, first, null, null, null, false, null, List.of(), List.of(), null,
                    List.of(), null));
    return new RunJson(
        run.id(),
        run.enrolment().quest(),
        run.repository().exists() ? run.repository().fullName() : null,
        Messages.key(run.state()),
        text.waitingFor(),
        Messages.key(status.waitReason()),
        text.links().cure(run, status.waitReason()).orElse(null),
        status.mainMoved(),
        chapter);
  }

  private static ChapterJson chapter(RunText text, ChapterRun chapterRun) {
    Integer solution = chapterRun.solution() == null ? null : chapterRun.solution().pull();
    return new ChapterJson(
        chapterRun.label(),
        chapterRun.branch().name(),
        chapterRun.issue(),
        chapterRun.pull(),
        solution,
        chapterRun.hasSolution(),
        OfferedPull.openPull(chapterRun.fix()).orElse(null),
        text.hints(chapterRun),
        Checklist.of(text, chapterRun).map(Checklist::steps).orElse(List.of()),
        chapterRun
            .steps()
            .map(StepProgress::feedback)
            .map(StepProgress.Feedback::text)
            .orElse(null),
        new Quiz(text).questions(chapterRun),
        text.verdict(chapterRun).map(TestsJson::of).orElse(null));
  }
}

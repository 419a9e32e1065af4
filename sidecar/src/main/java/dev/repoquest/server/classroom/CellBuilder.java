package dev.repoquest.server.classroom;

import static java.util.stream.Collectors.joining;

import dev.repoquest.base.text.Messages;
import dev.repoquest.quest.Chapter;
import dev.repoquest.quest.Edition;
import dev.repoquest.quest.Quest;
import dev.repoquest.quest.Question;
import dev.repoquest.run.ChapterRun;
import dev.repoquest.run.QuizAnswer;
import dev.repoquest.run.Run;
import dev.repoquest.run.course.Points;
import dev.repoquest.server.scores.ChapterScore;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Works out how one learner is doing in each chapter of an assignment, as of {@code now}. Marks and
 * scores are of all their runs, so starting over clears none.
 */
record CellBuilder(Assignment assignment, Edition edition, LearnerWork work, Instant now) {
  List<ClassReport.Cell> cells() {
    Optional<Run> run = work.shownRun();
    return edition.quest().chapters().stream().map(chapter -> cell(chapter, run)).toList();
  }

  ClassReport.Total total(List<ClassReport.Cell> cells) {
    Double score =
        cells.stream()
            .flatMap(cell -> Stream.ofNullable(cell.grade().score()))
            .reduce(Double::sum)
            .map(Points::round)
            .orElse(null);
    return new ClassReport.Total(
        score,
        maxScore(edition.quest()),
        work.extension() == null ? null : work.extension().toString());
  }

  static double maxScore(Quest quest) {
    return quest.chapters().stream().mapToInt(chapter -> chapter.tests().points()).sum();
  }

  static Stream<Question> questions(Chapter chapter) {
    return chapter.activities().questions().stream()
        .flatMap(question -> question.answerable().stream());
  }

  private ClassReport.Cell cell(Chapter chapter, Optional<Run> run) {
    Optional<ChapterRun> shown = run.flatMap(each -> each.chapter(chapter.label()));
    List<ChapterRun> attempts = work.attempts(chapter.label());
    boolean jumped =
        shown.isEmpty()
            && run.flatMap(Run::current).filter(current -> isAfter(current, chapter)).isPresent();
    long end =
        shown
            .filter(ChapterRun::ended)
            .map(chapterRun -> chapterRun.progress().endedAt())
            .orElse(now.toEpochMilli());
    Optional<Instant> deadline = assignment.schedule().deadline(chapter.label(), work.extension());
    return new ClassReport.Cell(
        chapter.label(),
        shown
            .map(CellBuilder::state)
            .orElse(jumped ? ClassReport.Cell.SKIPPED : ClassReport.Cell.NOT_STARTED),
        shown.map(ChapterRun::pull).orElse(null),
        shown.map(chapterRun -> (end - chapterRun.progress().openedAt()) / 1000).orElse(0L),
        attempts.stream().anyMatch(chapterRun -> chapterRun.solution() != null),
        attempts.stream().mapToInt(ChapterRun::hintCount).sum(),
        !jumped && ChapterScore.isLate(end, deadline),
        attempts.stream()
            .flatMap(chapterRun -> chapterRun.work().changedProtected().stream())
            .distinct()
            .toList(),
        shown.map(chapterRun -> replies(chapter, chapterRun)).orElse(List.of()),
        grade(chapter, deadline),
        shown
            .map(chapterRun -> ending(chapter, chapterRun))
            .orElse(ClassReport.Ending.NOT_STARTED));
  }

  private ClassReport.Grade grade(Chapter chapter, Optional<Instant> deadline) {
    ChapterScore score = work.score(assignment, edition, chapter);
    Optional<ManualScoreTable.ManualScore> manual = work.manualScore(chapter.label());
    return new ClassReport.Grade(
        manual.map(ManualScoreTable.ManualScore::points).orElse(score.points()),
        chapter.tests().points(),
        score.scored() == null ? null : score.scored().submission().commit(),
        deadline.map(Instant::toString).orElse(null),
        work.history()
            .freeze(chapter.label())
            .map(freeze -> Messages.key(freeze.kind()))
            .orElse(null),
        score.awaitsTests(),
        manual
            .map(
                given ->
                    new ClassReport.Manual(
                        given.points(),
                        given.comment(),
                        given.givenBy(),
                        given.givenAt().toString()))
            .orElse(null));
  }

  private boolean isAfter(ChapterRun current, Chapter chapter) {
    return edition.quest().indexOf(current.label()) > edition.quest().indexOf(chapter.label());
  }

  private static ClassReport.Ending ending(Chapter chapter, ChapterRun chapterRun) {
    ChapterRun.Progress progress = chapterRun.progress();
    Integer ownCommits = chapterRun.work().ownCommits();
    boolean untouched =
        ownCommits == null
            ? chapterRun.branch().head().equals(chapterRun.branch().scaffold())
            : ownCommits == 0;
    return new ClassReport.Ending(
        chapterRun.ended() ? Instant.ofEpochMilli(progress.endedAt()).toString() : null,
        progress.endedBy() == null ? null : Messages.key(progress.endedBy()),
        ownCommits,
        chapterRun.phase() == ChapterRun.Phase.DONE && chapter.asksForCode() && untouched);
  }

  private static String state(ChapterRun chapterRun) {
    return switch (chapterRun.phase()) {
      case DONE -> ClassReport.Cell.DONE;
      case SKIPPED -> ClassReport.Cell.SKIPPED;
      case OPENING, OPEN -> ClassReport.Cell.IN_PROGRESS;
    };
  }

  private static List<ClassReport.Reply> replies(Chapter chapter, ChapterRun chapterRun) {
    return questions(chapter)
        .flatMap(
            question ->
                Stream.ofNullable(chapterRun.work().answers().get(question.id()))
                    .map(answer -> reply(question, answer)))
        .toList();
  }

  private static ClassReport.Reply reply(Question question, QuizAnswer answer) {
    List<Question.Choice> choices = question.choices();
    String text =
        answer.values().stream()
            .map(
                value ->
                    value.matches("[1-9]\\d{0,3}") && Integer.parseInt(value) <= choices.size()
                        ? choices.get(Integer.parseInt(value) - 1).text()
                        : value)
            .collect(joining("; "));
    return new ClassReport.Reply(question.id(), text, answer.correct(), answer.attempts());
  }
}

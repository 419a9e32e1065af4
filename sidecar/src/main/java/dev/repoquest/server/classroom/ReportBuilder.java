package dev.repoquest.server.classroom;

import static java.util.stream.Collectors.joining;

import dev.repoquest.base.text.Messages;
import dev.repoquest.quest.Chapter;
import dev.repoquest.quest.Quest;
import dev.repoquest.quest.Question;
import dev.repoquest.run.ChapterRun;
import dev.repoquest.run.QuizAnswer;
import dev.repoquest.run.RepoRef;
import dev.repoquest.run.Run;
import dev.repoquest.run.RunStatus;
import dev.repoquest.run.WaitReason;
import java.time.Duration;
import java.time.Instant;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Works out how a class is doing in one quest, as of {@code now}. */
record ReportBuilder(
    ClassTable.Assignment assignment,
    Quest quest,
    Map<Long, CiStatuses.Status> checks,
    Instant now,
    Messages text) {
  /** Far slower than the class is this many times its median, and no less than half an hour. */
  private static final int SLOW_FACTOR = 3;

  private static final long SLOW_SECONDS = 1_800;
  private static final int FEWEST_TO_COMPARE = 3;

  /** Of several runs, a finished one counts; failing that the one under way, and then the last. */
  private static final Comparator<Run> BEST =
      Comparator.comparing((Run run) -> run.state() == RunStatus.State.FINISHED)
          .thenComparing(Run::unfinished)
          .thenComparingLong(run -> run.state() == RunStatus.State.FINISHED ? -run.id() : run.id());

  /** {@code runs} are those of this quest, by learner. */
  ClassReport.Assigned of(List<ClassTable.Member> learners, Map<Long, List<Run>> runs) {
    Map<Long, Run> counted = new HashMap<>();
    runs.forEach((learner, own) -> counted.put(learner, Collections.max(own, BEST)));
    List<ClassReport.Summary> summaries =
        quest.chapters().stream().map(chapter -> summary(chapter, counted.values())).toList();
    List<ClassReport.Learner> rows =
        learners.stream()
            .sorted(Comparator.comparing(ClassTable.Member::login, String.CASE_INSENSITIVE_ORDER))
            .map(
                learner ->
                    row(
                        learner,
                        Optional.ofNullable(counted.get(learner.id())),
                        runs.getOrDefault(learner.id(), List.of()).size(),
                        summaries))
            .toList();
    Instant due = assignment.due();
    return new ClassReport.Assigned(
        assignment.quest(),
        assignment.title(),
        due == null ? null : due.toString(),
        summaries,
        rows);
  }

  private ClassReport.Summary summary(Chapter chapter, Collection<Run> runs) {
    long[] times =
        runs.stream()
            .flatMap(run -> run.chapter(chapter.label()).stream())
            .filter(chapterRun -> chapterRun.phase() == ChapterRun.Phase.DONE)
            .mapToLong(this::seconds)
            .sorted()
            .toArray();
    long here =
        runs.stream()
            .flatMap(run -> run.current().stream())
            .filter(chapterRun -> !chapterRun.ended() && chapterRun.label().equals(chapter.label()))
            .count();
    Long median =
        times.length == 0 ? null : (times[(times.length - 1) / 2] + times[times.length / 2]) / 2;
    return new ClassReport.Summary(
        chapter.label(),
        chapter.title(),
        times.length,
        (int) here,
        median,
        questions(chapter)
            .map(question -> new ClassReport.Prompt(question.id(), question.prompt()))
            .toList());
  }

  private ClassReport.Learner row(
      ClassTable.Member learner,
      Optional<Run> run,
      int attempts,
      List<ClassReport.Summary> summaries) {
    List<ClassReport.Cell> cells =
        quest.chapters().stream().map(chapter -> cell(chapter, run)).toList();
    return new ClassReport.Learner(
        learner.login(),
        learner.fullName(),
        run.map(Run::id).orElse(null),
        run.map(Run::repository).filter(RepoRef::exists).map(RepoRef::fullName).orElse(""),
        run.map(found -> Messages.key(found.state())).orElse(ClassReport.Cell.NOT_STARTED),
        attempts,
        run.map(found -> checks.get(found.id())).map(CiStatuses.Status::state).orElse(""),
        cells.stream().anyMatch(ClassReport.Cell::late),
        run.filter(Run::unfinished).map(found -> help(found, summaries)).orElse(""),
        cells);
  }

  private ClassReport.Cell cell(Chapter chapter, Optional<Run> run) {
    Optional<ChapterRun> found = run.flatMap(each -> each.chapter(chapter.label()));
    if (found.isEmpty()) {
      boolean jumped =
          run.flatMap(Run::current)
              .filter(
                  chapterRun -> quest.indexOf(chapterRun.label()) > quest.indexOf(chapter.label()))
              .isPresent();
      return new ClassReport.Cell(
          chapter.label(),
          jumped ? ClassReport.Cell.SKIPPED : ClassReport.Cell.NOT_STARTED,
          null,
          0,
          false,
          0,
          !jumped && isLate(now),
          List.of(),
          List.of());
    }
    ChapterRun chapterRun = found.get();
    String state =
        switch (chapterRun.phase()) {
          case DONE -> ClassReport.Cell.DONE;
          case SKIPPED -> ClassReport.Cell.SKIPPED;
          case OPENING, OPEN -> ClassReport.Cell.IN_PROGRESS;
        };
    int hints =
        chapterRun.progress().hints()
            + chapterRun.steps().stream()
                .flatMap(progress -> progress.hints().values().stream())
                .reduce(0, Integer::sum);
    List<ClassReport.Reply> replies =
        questions(chapter)
            .flatMap(
                question ->
                    Stream.ofNullable(chapterRun.work().answers().get(question.id()))
                        .map(answer -> reply(question, answer)))
            .toList();
    return new ClassReport.Cell(
        chapter.label(),
        state,
        chapterRun.pull(),
        seconds(chapterRun),
        chapterRun.solution() != null,
        hints,
        isLate(end(chapterRun)),
        chapterRun.work().changedProtected(),
        replies);
  }

  private String help(Run run, List<ClassReport.Summary> summaries) {
    WaitReason reason = run.status().waitReason();
    if (run.state() == RunStatus.State.BLOCKED || reason.restorable()) {
      return text.get("class.help-blocked", Messages.key(reason).replace('-', ' '));
    }
    for (ClassReport.Summary chapter : summaries) {
      long spent =
          run.current()
              .filter(chapterRun -> chapterRun.label().equals(chapter.label()))
              .map(this::seconds)
              .orElse(0L);
      Long median = chapter.medianSeconds();
      if (median != null
          && chapter.done() >= FEWEST_TO_COMPARE
          && spent > Math.max(SLOW_SECONDS, SLOW_FACTOR * median)) {
        return text.get(
            "class.help-slow",
            ClassGrid.duration(spent, text),
            chapter.title(),
            ClassGrid.duration(median, text));
      }
    }
    return "";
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

  private static Stream<Question> questions(Chapter chapter) {
    return chapter.activities().questions().stream()
        .flatMap(question -> question.answerable().stream());
  }

  private boolean isLate(Instant time) {
    return assignment.due() != null && time.isAfter(assignment.due());
  }

  private Instant end(ChapterRun chapterRun) {
    return chapterRun.ended() ? Instant.ofEpochMilli(chapterRun.progress().endedAt()) : now;
  }

  private long seconds(ChapterRun chapterRun) {
    return Duration.between(Instant.ofEpochMilli(chapterRun.progress().openedAt()), end(chapterRun))
        .toSeconds();
  }
}

package dev.repoquest.server.classroom;

import static java.util.stream.Collectors.joining;

import dev.repoquest.base.text.Messages;
import dev.repoquest.quest.Chapter;
import dev.repoquest.quest.Quest;
import dev.repoquest.quest.Question;
import dev.repoquest.run.Answer;
import dev.repoquest.run.Awaited;
import dev.repoquest.run.Place;
import dev.repoquest.run.Run;
import dev.repoquest.run.Stage;
import dev.repoquest.run.Status;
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
record Tally(
    ClassTable.Assignment assignment, Quest quest, Map<Long, Checks.Check> checks, Instant now) {
  /** Far slower than the class is this many times its median, and no less than half an hour. */
  private static final int SLOW_FACTOR = 3;

  private static final long SLOW_SECONDS = 1_800;
  private static final int FEWEST_TO_COMPARE = 3;

  /** Of several runs, a finished one counts; failing that the one under way, and then the last. */
  private static final Comparator<Run> BEST =
      Comparator.comparing((Run run) -> run.state() == Status.State.FINISHED)
          .thenComparing(Run::unfinished)
          .thenComparingLong(run -> run.state() == Status.State.FINISHED ? -run.id() : run.id());

  /** {@code runs} are those of this quest, by learner. */
  Report.Assigned of(List<ClassTable.Member> learners, Map<Long, List<Run>> runs) {
    Map<Long, Run> counted = new HashMap<>();
    runs.forEach((learner, own) -> counted.put(learner, Collections.max(own, BEST)));
    List<Report.Summary> summaries =
        quest.chapters().stream().map(chapter -> summary(chapter, counted.values())).toList();
    List<Report.Learner> rows =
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
    return new Report.Assigned(
        assignment.quest(),
        assignment.title(),
        due == null ? null : due.toString(),
        summaries,
        rows);
  }

  private Report.Summary summary(Chapter chapter, Collection<Run> runs) {
    long[] times =
        runs.stream()
            .flatMap(run -> run.stage(chapter.label()).stream())
            .filter(stage -> stage.phase() == Stage.Phase.DONE)
            .mapToLong(this::seconds)
            .sorted()
            .toArray();
    long here =
        runs.stream()
            .flatMap(run -> run.current().stream())
            .filter(stage -> !stage.ended() && stage.label().equals(chapter.label()))
            .count();
    Long median =
        times.length == 0 ? null : (times[(times.length - 1) / 2] + times[times.length / 2]) / 2;
    return new Report.Summary(
        chapter.label(),
        chapter.title(),
        times.length,
        (int) here,
        median,
        questions(chapter)
            .map(question -> new Report.Prompt(question.id(), question.prompt()))
            .toList());
  }

  private Report.Learner row(
      ClassTable.Member learner, Optional<Run> run, int attempts, List<Report.Summary> summaries) {
    List<Report.Cell> cells = quest.chapters().stream().map(chapter -> cell(chapter, run)).toList();
    return new Report.Learner(
        learner.login(),
        learner.fullName(),
        run.map(Run::id).orElse(null),
        run.map(Run::place).filter(Place::exists).map(Place::fullName).orElse(""),
        run.map(found -> Messages.key(found.state())).orElse(Report.Cell.NOT_STARTED),
        attempts,
        run.map(found -> checks.get(found.id())).map(Checks.Check::state).orElse(""),
        cells.stream().anyMatch(Report.Cell::late),
        run.filter(Run::unfinished).map(found -> help(found, summaries)).orElse(""),
        cells);
  }

  private Report.Cell cell(Chapter chapter, Optional<Run> run) {
    Optional<Stage> found = run.flatMap(each -> each.stage(chapter.label()));
    if (found.isEmpty()) {
      boolean jumped =
          run.flatMap(Run::current)
              .filter(stage -> quest.indexOf(stage.label()) > quest.indexOf(chapter.label()))
              .isPresent();
      return new Report.Cell(
          chapter.label(),
          jumped ? Report.Cell.SKIPPED : Report.Cell.NOT_STARTED,
          null,
          0,
          false,
          0,
          !jumped && isLate(now),
          List.of(),
          List.of());
    }
    Stage stage = found.get();
    String state =
        switch (stage.phase()) {
          case DONE -> Report.Cell.DONE;
          case SKIPPED -> Report.Cell.SKIPPED;
          case OPENING, OPEN -> Report.Cell.IN_PROGRESS;
        };
    int hints =
        stage.progress().hints()
            + stage.walk().stream()
                .flatMap(walk -> walk.hints().values().stream())
                .reduce(0, Integer::sum);
    List<Report.Reply> replies =
        questions(chapter)
            .flatMap(
                question ->
                    Stream.ofNullable(stage.work().answers().get(question.id()))
                        .map(answer -> reply(question, answer)))
            .toList();
    return new Report.Cell(
        chapter.label(),
        state,
        stage.pull(),
        seconds(stage),
        stage.solution() != null,
        hints,
        isLate(end(stage)),
        stage.work().tampered(),
        replies);
  }

  private String help(Run run, List<Report.Summary> summaries) {
    Awaited awaited = run.status().awaited();
    if (run.state() == Status.State.BLOCKED || awaited.restorable()) {
      return "Blocked: " + Messages.key(awaited).replace('-', ' ');
    }
    for (Report.Summary chapter : summaries) {
      long spent =
          run.current()
              .filter(stage -> stage.label().equals(chapter.label()))
              .map(this::seconds)
              .orElse(0L);
      Long median = chapter.medianSeconds();
      if (median != null
          && chapter.done() >= FEWEST_TO_COMPARE
          && spent > Math.max(SLOW_SECONDS, SLOW_FACTOR * median)) {
        return Grid.duration(spent)
            + " in “"
            + chapter.title()
            + "”, where the median is "
            + Grid.duration(median);
      }
    }
    return "";
  }

  private static Report.Reply reply(Question question, Answer answer) {
    List<Question.Choice> choices = question.choices();
    String text =
        answer.values().stream()
            .map(
                value ->
                    value.matches("[1-9]\\d{0,3}") && Integer.parseInt(value) <= choices.size()
                        ? choices.get(Integer.parseInt(value) - 1).text()
                        : value)
            .collect(joining("; "));
    return new Report.Reply(question.id(), text, answer.correct(), answer.attempts());
  }

  private static Stream<Question> questions(Chapter chapter) {
    return chapter.activities().questions().stream()
        .flatMap(question -> question.answerable().stream());
  }

  private boolean isLate(Instant time) {
    return assignment.due() != null && time.isAfter(assignment.due());
  }

  private Instant end(Stage stage) {
    return stage.ended() ? Instant.ofEpochMilli(stage.progress().endedAt()) : now;
  }

  private long seconds(Stage stage) {
    return Duration.between(Instant.ofEpochMilli(stage.progress().openedAt()), end(stage))
        .toSeconds();
  }
}

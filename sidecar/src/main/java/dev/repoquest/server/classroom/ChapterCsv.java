package dev.repoquest.server.classroom;

import static java.util.stream.Collectors.joining;

import dev.repoquest.run.course.Points;
import java.io.IOException;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A class's report with one row for each learner and chapter. Programs read it, so a new column
 * goes at the end.
 */
final class ChapterCsv {
  private record Line(
      ClassReport report,
      ClassReport.Assigned quest,
      ClassReport.Learner learner,
      ClassReport.Cell cell) {}

  private record Column(String heading, Function<Line, @Nullable Object> value) {}

  private static final List<Column> COLUMNS =
      List.of(
          new Column("class", line -> line.report().name()),
          new Column("quest", line -> line.quest().title()),
          new Column("due", line -> line.quest().due()),
          new Column("login", line -> line.learner().login()),
          new Column("name", line -> line.learner().name()),
          new Column("repository", line -> line.learner().repository()),
          new Column("run_state", line -> line.learner().state()),
          new Column("ci", line -> line.learner().checks()),
          new Column("chapter", line -> line.cell().label()),
          new Column("state", line -> line.cell().state()),
          new Column("pull", line -> line.cell().pull()),
          new Column("seconds", line -> line.cell().seconds()),
          new Column("solution_opened", line -> line.cell().solutionOpened()),
          new Column("hints", line -> line.cell().hints()),
          new Column("late", line -> line.cell().late()),
          new Column(
              "changed_protected", line -> String.join("\n", line.cell().changedProtected())),
          new Column("answers", line -> answers(line.cell())),
          new Column("score", line -> Points.format(line.cell().grade().score())),
          new Column("max_score", line -> line.cell().grade().maxScore()),
          new Column("commit", line -> line.cell().grade().commit()),
          new Column("ended_at", line -> line.cell().ending().endedAt()),
          new Column("own_commits", line -> line.cell().ending().ownCommits()),
          new Column("ended_by", line -> line.cell().ending().endedBy()),
          new Column("deadline", line -> line.cell().grade().due()),
          new Column("frozen_by", line -> line.cell().grade().frozenBy()),
          new Column("email", line -> line.learner().identity().email()),
          new Column("student_id", line -> line.learner().identity().studentId()),
          new Column("account_id", line -> line.learner().identity().accountId()));

  private ChapterCsv() {}

  static String write(ClassReport report) throws IOException {
    Stream<Line> lines =
        report.quests().stream()
            .flatMap(
                quest ->
                    quest.learners().stream()
                        .flatMap(
                            learner ->
                                learner.chapters().stream()
                                    .map(cell -> new Line(report, quest, learner, cell))));
    return Csv.write(COLUMNS.stream().map(Column::heading).toList(), lines.map(ChapterCsv::values));
  }

  private static List<String> values(Line line) {
    return COLUMNS.stream()
        .map(column -> Objects.toString(column.value().apply(line), ""))
        .toList();
  }

  private static String answers(ClassReport.Cell cell) {
    return cell.answers().stream()
        .map(reply -> reply.question() + ": " + reply.answer())
        .collect(joining("\n"));
  }
}

package dev.repoquest.server.scores;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.mapping;
import static java.util.stream.Collectors.toList;
import static java.util.stream.Collectors.toMap;

import dev.repoquest.run.course.Assistance;
import dev.repoquest.run.course.Submission;
import dev.repoquest.server.db.Database;
import dev.repoquest.server.grading.BackgroundTests;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jdbi.v3.core.statement.StatementContext;
import org.jspecify.annotations.Nullable;

/** Reads the work of several learners at once. */
public record WorkHistories(Database database) {
  /** One result of a submission or, if it has none, the submission alone. */
  private record Line(
      long learner, long run, Submission submission, TestedSubmission.@Nullable Result result) {}

  /** By learner, of whom there must be at least one. */
  public Map<Long, WorkHistory> of(long quest, List<Long> learners) {
    String ofLearners = "quest_id = ? AND learner_id IN (" + Database.marks(learners) + ")";
    Object[] arguments = Database.arguments(List.of(quest), learners);
    Map<Long, List<TestedSubmission>> submissions = submissions(ofLearners, arguments);
    Map<Long, List<Assistance>> assistance = assistance(ofLearners, arguments);
    return learners.stream()
        .collect(
            toMap(
                learner -> learner,
                learner ->
                    new WorkHistory(
                        submissions.getOrDefault(learner, List.of()),
                        assistance.getOrDefault(learner, List.of()))));
  }

  private Map<Long, List<TestedSubmission>> submissions(String condition, Object[] arguments) {
    String sql =
        """
        SELECT %s, learner_id, runs.id, job.edition, chapter_index, tree, passed, total, outcomes
        FROM runs JOIN submissions ON submissions.run_id = runs.id
        LEFT JOIN test_jobs job ON job.run_id = runs.id AND job.chapter = submissions.chapter
          AND job.commit_id = submissions.commit_id AND job.state IN ('PASSED', 'FAILED')
        WHERE %s ORDER BY arrived_at, submissions.id
        """;
    Map<Long, List<TestedSubmission>> byLearner = new HashMap<>();
    TestedSubmission last = null;
    for (Line line :
        database.query(
            sql.formatted(SubmissionTable.COLUMNS, condition), WorkHistories::line, arguments)) {
      if (last == null || last.submission().id() != line.submission().id()) {
        last = new TestedSubmission(line.run(), line.submission(), new ArrayList<>());
        byLearner.computeIfAbsent(line.learner(), unused -> new ArrayList<>()).add(last);
      }
      if (line.result() != null) {
        last.results().add(line.result());
      }
    }
    return byLearner;
  }

  private Map<Long, List<Assistance>> assistance(String condition, Object[] arguments) {
    return database
        .query(
            "SELECT learner_id, chapter, kind, number, given_at FROM runs JOIN assistance ON run_id"
                + " = id WHERE "
                + condition,
            (row, context) ->
                Map.entry(
                    row.getLong(1),
                    new Assistance(
                        row.getString(2),
                        Assistance.Kind.valueOf(row.getString(3)),
                        row.getInt(4),
                        row.getLong(5))),
            arguments)
        .stream()
        .collect(groupingBy(Map.Entry::getKey, mapping(Map.Entry::getValue, toList())));
  }

  private static Line line(ResultSet row, StatementContext context) throws SQLException {
    String edition = row.getString(13);
    return new Line(
        row.getLong(11),
        row.getLong(12),
        SubmissionTable.ROW.map(row, context),
        edition == null
            ? null
            : new TestedSubmission.Result(
                edition,
                row.getInt(14) == BackgroundTests.CHAPTER_INDEX,
                row.getString(15),
                row.getInt(16),
                row.getInt(17),
                row.getString(18)));
  }
}

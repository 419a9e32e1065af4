package dev.repoquest.server.grading;

import static java.util.stream.Collectors.toMap;

import dev.repoquest.grading.TestReport;
import dev.repoquest.run.ChapterRun;
import dev.repoquest.run.Run;
import dev.repoquest.run.Verdict;
import dev.repoquest.server.db.Database;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Reads what has come of learners' jobs. A job that a newer push has replaced is passed over. */
public record TestResults(Database database) {
  private static final String VERDICT = "chapter_index, state, commit_id, passed, total";

  /**
   * A verdict with its details.
   *
   * @param report null until there is a result, and for one so old that only its verdict is kept
   */
  public record Result(Verdict verdict, @Nullable TestReport report) {}

  /** The latest verdict of each chapter that has one, by its index in the run. */
  public Map<Integer, Verdict> verdicts(Run run) {
    String sql =
        """
        SELECT %s FROM test_jobs WHERE id IN (
          SELECT MAX(id) FROM test_jobs WHERE run_id = ? AND state <> 'REPLACED' AND chapter_index >= 0
          GROUP BY chapter_index)
        """
            .formatted(VERDICT);
    return database
        .query(
            sql, (row, context) -> Map.entry(row.getInt("chapter_index"), verdict(row)), run.id())
        .stream()
        .collect(toMap(Map.Entry::getKey, Map.Entry::getValue));
  }

  /** The latest result of a commit or, if {@code commit} is empty, of the chapter. */
  public Optional<Result> result(Run run, ChapterRun chapter, String commit) {
    return database.first(
        latestOf(VERDICT + ", report", "? IN ('', commit_id)"),
        (row, context) -> {
          String report = row.getString("report");
          return new Result(verdict(row), report == null ? null : StoredReport.read(report));
        },
        run.id(),
        chapter.index(),
        commit);
  }

  /** Whether a push to a chapter would be tested now. */
  public boolean areOn(Run run, ChapterRun chapter) {
    return new GraderTable(database).anyAlive()
        && !new ReferenceTable(database).hasFailed(run.edition(), chapter.label());
  }

  Optional<Verdict> latest(Run run, ChapterRun chapter) {
    return database.first(
        latestOf(VERDICT, "TRUE"), (row, context) -> verdict(row), run.id(), chapter.index());
  }

  Optional<Verdict> of(Run run, ChapterRun chapter, String commit) {
    return database.first(
        latestOf(VERDICT, "commit_id = ? AND edition = ?"),
        (row, context) -> verdict(row),
        run.id(),
        chapter.index(),
        commit,
        run.edition());
  }

  private static String latestOf(String columns, String condition) {
    return """
    SELECT %s FROM test_jobs WHERE run_id = ? AND chapter_index = ? AND state <> 'REPLACED' AND %s
    ORDER BY id DESC LIMIT 1
    """
        .formatted(columns, condition);
  }

  private static Verdict verdict(ResultSet row) throws SQLException {
    return new Verdict(
        Verdict.State.valueOf(row.getString("state")),
        row.getString("commit_id"),
        row.getInt("passed"),
        row.getInt("total"));
  }
}

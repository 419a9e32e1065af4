package dev.repoquest.server.grading;

import dev.repoquest.base.text.Messages;
import dev.repoquest.grading.ReportText;
import dev.repoquest.grading.TestCase;
import dev.repoquest.grading.TestReport;
import dev.repoquest.server.catalog.QuestTests;
import dev.repoquest.server.db.Database;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;

/** The jobs that test each chapter's reference solution, once for each edition. */
public record ReferenceTable(Database database) {
  /**
   * Holds of a job named {@code reference} if its chapter's tests are off. Trouble that lasts, such
   * as an image that does not exist, counts as failing.
   */
  static final String HAS_FAILED =
      """
      reference.run_id IS NULL
      AND (reference.state = 'FAILED' OR (reference.state <> 'PASSED' AND reference.attempts > 2))
      """;

  /** The chapters of an edition whose tests are off. */
  public List<QuestTests.Failed> failed(String edition) {
    return database.query(
        "SELECT chapter, trouble, report FROM test_jobs reference WHERE edition = ? AND "
            + HAS_FAILED
            + " ORDER BY id",
        (row, context) -> {
          String report = row.getString("report");
          return report == null
              ? new QuestTests.Failed(row.getString("chapter"), row.getString("trouble"), "")
              : explain(row.getString("chapter"), StoredReport.read(report));
        },
        edition);
  }

  /**
   * Queues a chapter's job unless it has one.
   *
   * @param learner who is waiting for it, or 0
   */
  void require(String edition, String chapter, boolean published, long learner, long now) {
    database.update(
        """
        INSERT INTO test_jobs (edition, chapter, published, turn_of, state, queued_at, due_at)
        VALUES (?, ?, ?, ?, 'QUEUED', ?, 0)
        ON CONFLICT (edition, chapter) WHERE run_id IS NULL DO UPDATE SET
          published = test_jobs.published OR excluded.published,
          turn_of = CASE WHEN test_jobs.turn_of = 0 AND test_jobs.state = 'QUEUED'
            THEN excluded.turn_of ELSE test_jobs.turn_of END
        """,
        edition,
        chapter,
        published,
        learner,
        now);
  }

  /** The report of a reference solution that has passed. */
  TestReport expected(String edition, String chapter) {
    return database
        .first(
            "SELECT report FROM test_jobs WHERE run_id IS NULL AND edition = ? AND chapter = ?",
            (row, context) -> StoredReport.read(row.getString(1)),
            edition,
            chapter)
        .orElseThrow();
  }

  /**
   * The names of a chapter's tests, the hidden ones last. Some learner must have a result in them.
   */
  public List<String> testNames(String edition, String chapter) {
    return expected(edition, chapter).expectedNames();
  }

  boolean hasFailed(String edition, String chapter) {
    String sql = "SELECT COUNT(*) FROM test_jobs reference WHERE edition = ? AND chapter = ? AND ";
    return database.number(sql + HAS_FAILED, edition, chapter) > 0;
  }

  /** How many chapters of published quests have their tests off. */
  long countFailed() {
    return database.number(
        "SELECT COUNT(*) FROM test_jobs reference JOIN quests ON quests.edition = reference.edition"
            + " WHERE owner_id IS NULL AND NOT removed AND "
            + HAS_FAILED);
  }

  /** Queues the failed ones of an edition again or, if that is empty, of all. */
  void retryFailed(String edition, long now) {
    database.update(
        """
        UPDATE test_jobs SET state = 'QUEUED', due_at = 0, attempts = 0, report = NULL, queued_at = ?
        WHERE run_id IS NULL AND state IN ('FAILED', 'ERROR') AND ? IN ('', edition)
        """,
        now,
        edition);
  }

  static QuestTests.Failed explain(String chapter, TestReport report) {
    ReportText text = new ReportText(report, Messages.builtIn());
    Optional<String> firstFailure =
        Stream.concat(report.cases().stream(), report.hidden().stream())
            .filter(test -> test.status() == TestCase.Status.FAILED)
            .map(test -> "\"" + test.name() + "\" fails.")
            .findFirst();
    String lastLine = report.output().strip().lines().reduce((earlier, later) -> later).orElse("");
    return new QuestTests.Failed(
        chapter,
        text.problem().or(() -> firstFailure).orElse("All its tests are skipped.")
            + (lastLine.isEmpty()
                ? ""
                : " Its last line was: " + StringUtils.abbreviate(lastLine, 200)),
        report.output());
  }
}

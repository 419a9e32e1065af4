package dev.repoquest.server.grading;

import dev.repoquest.base.Crypto;
import dev.repoquest.grading.TestReport;
import dev.repoquest.run.Run;
import dev.repoquest.run.Verdict;
import dev.repoquest.run.host.TestQueue;
import dev.repoquest.server.db.Database;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.apache.commons.lang3.ArrayUtils;
import org.jspecify.annotations.Nullable;

/**
 * Jobs on their way through the queue. Each state is that of a {@link Verdict}, or {@code
 * REPLACED}. A method that may change learners' jobs returns the ids of their runs.
 */
record JobTable(Database database) {
  /** A grader renews its leases several times within this. */
  static final Duration LEASE = Duration.ofSeconds(15);

  private static final int MAX_ATTEMPTS = 6;

  /** How many of a chapter's latest results keep their report. */
  private static final int KEPT_REPORTS = 10;

  private static final String WAITING = "state IN ('QUEUED', 'ERROR', 'OFF')";

  /** Holds of a learner's job in {@code test_jobs} if there is no way to test it now. */
  private static final String IS_OFF =
      """
      (NOT EXISTS (SELECT 1 FROM graders) OR EXISTS (
        SELECT 1 FROM test_jobs reference
        WHERE reference.edition = test_jobs.edition AND reference.chapter = test_jobs.chapter AND %s))
      """
          .formatted(ReferenceTable.HAS_FAILED);

  /** A job that a grader has; {@code run} is null for a reference solution. */
  record Leased(
      long id,
      String lease,
      String edition,
      String chapter,
      String tree,
      @Nullable Long run,
      int attempts) {}

  /** Adds a learner's job in place of any that waits for the same chapter, and returns its id. */
  long add(TestQueue.Submission submission, long now) {
    Run run = submission.run();
    int index = submission.chapter().index();
    database.update(
        "UPDATE test_jobs SET state = 'REPLACED', due_at = NULL, code = NULL WHERE run_id = ? AND"
            + " chapter_index = ? AND "
            + WAITING,
        run.id(),
        index);
    database.update(
        """
        UPDATE test_jobs SET report = NULL WHERE id IN (
          SELECT id FROM test_jobs WHERE run_id = ? AND chapter_index = ? AND report IS NOT NULL
          ORDER BY id DESC LIMIT 100 OFFSET ?)
        """,
        run.id(),
        index,
        KEPT_REPORTS);
    // A commit has one status, which is about the chapter that is being worked on.
    boolean hasStatus = index == run.chapters().size() - 1;
    return database.number(
        """
        INSERT INTO test_jobs (edition, chapter, run_id, chapter_index, commit_id, tree, again, turn_of,
          state, shown_state, queued_at, due_at)
        VALUES (?, ?, ?, ?, ?, ?, ?, ?, 'QUEUED', ?, ?, 0) RETURNING id
        """,
        run.edition(),
        submission.chapter().label(),
        run.id(),
        index,
        submission.commit().name(),
        submission.code().tree().name(),
        submission.again(),
        run.learner(),
        hasStatus ? "" : null,
        now);
  }

  /** Gives a new job the code to test. It is off if there is no way to do that now. */
  void setCode(long id, byte[] pack) {
    database.update(
        "UPDATE test_jobs SET code = ?, state = CASE WHEN "
            + IS_OFF
            + " THEN 'OFF' ELSE state END WHERE id = ?",
        pack,
        id);
  }

  /** The report of any job that has tested the same code. */
  Optional<TestReport> knownReport(String edition, String chapter, String tree) {
    return database.first(
        """
        SELECT report FROM test_jobs WHERE edition = ? AND chapter = ? AND tree = ? AND report IS NOT NULL
        ORDER BY id DESC LIMIT 1
        """,
        (row, context) -> StoredReport.read(row.getString(1)),
        edition,
        chapter,
        tree);
  }

  /** Drops a learner's oldest waiting jobs, as far as their code together is more than a limit. */
  void dropCodeBeyond(long bytes, long learner) {
    database.update(
        """
        UPDATE test_jobs SET state = 'REPLACED', due_at = NULL, code = NULL WHERE id IN (
          SELECT id FROM (
            SELECT id, SUM(LENGTH(code)) OVER (ORDER BY id DESC) AS bytes FROM test_jobs
            WHERE turn_of = ? AND run_id IS NOT NULL AND %s) newest
          WHERE bytes > ?)
        """
            .formatted(WAITING),
        learner,
        bytes);
  }

  /**
   * Leases the next job. A learner has one running at most, and the one whose last began longest
   * ago goes first, so nobody's jobs keep another learner waiting for more than one. Jobs that
   * nobody waits for come last: their turn is 0, or the learner's id negated.
   */
  Optional<Leased> lease(long now) {
    String next =
        """
        SELECT id FROM test_jobs job WHERE state IN ('QUEUED', 'ERROR') AND due_at <= ?
        AND NOT EXISTS (
          SELECT 1 FROM test_jobs other WHERE other.state = 'RUNNING' AND (other.turn_of = job.turn_of
            OR (other.edition = job.edition AND other.chapter = job.chapter AND other.tree = job.tree)))
        AND (run_id IS NULL OR EXISTS (
          SELECT 1 FROM test_jobs reference WHERE reference.run_id IS NULL AND reference.state = 'PASSED'
            AND reference.edition = job.edition AND reference.chapter = job.chapter))
        ORDER BY turn_of <= 0,
          (SELECT MAX(started_at) FROM test_jobs earlier WHERE earlier.turn_of = job.turn_of), id
        LIMIT 1
        """;
    String take =
        """
        UPDATE test_jobs SET state = 'RUNNING', lease = ?, started_at = ?, due_at = ?
        WHERE id = ? AND state IN ('QUEUED', 'ERROR')
        """;
    String lease = Crypto.randomToken();
    return database
        .first(next, (row, context) -> row.getLong(1), now)
        .filter(id -> database.update(take, lease, now, now + LEASE.toMillis(), id) == 1)
        .flatMap(id -> leased(lease));
  }

  Optional<Leased> leased(String lease) {
    return select("lease = ?", lease).stream().findFirst();
  }

  List<Leased> expired(long now) {
    return select("due_at < ?", now);
  }

  boolean isPublished(Leased job) {
    return database.number(
            "SELECT COUNT(*) FROM test_jobs WHERE run_id IS NULL AND edition = ? AND chapter = ?"
                + " AND published",
            job.edition(),
            job.chapter())
        > 0;
  }

  Optional<byte[]> code(String lease) {
    return database.first(
        "SELECT code FROM test_jobs WHERE lease = ? AND code IS NOT NULL",
        (row, context) -> row.getBytes(1),
        lease);
  }

  void renew(String lease, long now) {
    database.update(
        "UPDATE test_jobs SET due_at = ? WHERE lease = ?", now + LEASE.toMillis(), lease);
  }

  /** Gives a result to a job that has none. */
  List<Long> finish(long id, TestReport report) {
    return finishWhere("id = ? AND " + WAITING, report, id);
  }

  /** Gives a result to a job whose lease holds, and to all that wait with the same code. */
  List<Long> finish(Leased job, TestReport report) {
    return finishWhere(
        "lease = ? OR (edition = ? AND chapter = ? AND tree = ? AND NOT again AND " + WAITING + ")",
        report,
        job.lease(),
        job.edition(),
        job.chapter(),
        job.tree());
  }

  /** Puts a job back, to be tried after a pause that grows from 1 s to about 4 minutes. */
  List<Long> fail(Leased job, String trouble, long now) {
    Long retryAt =
        job.attempts() + 1 < MAX_ATTEMPTS ? now + (1_000L << (2 * job.attempts())) : null;
    return update(
        "SET state = 'ERROR', lease = NULL, attempts = attempts + 1, trouble = ?, due_at = ? WHERE"
            + " lease = ?",
        trouble,
        retryAt,
        job.lease());
  }

  /** Gives the jobs that were given up a new start. */
  void retryGivenUp() {
    database.update(
        "UPDATE test_jobs SET due_at = 0, attempts = 0 WHERE state = 'ERROR' AND due_at IS NULL");
  }

  /**
   * Switches learners' waiting jobs off, or on again, as graders and reference solutions now are.
   */
  List<Long> updateOff() {
    List<Long> runs =
        new ArrayList<>(
            update(
                "SET state = 'OFF' WHERE state IN ('QUEUED', 'ERROR') AND run_id IS NOT NULL AND "
                    + IS_OFF));
    runs.addAll(update("SET state = 'QUEUED', due_at = 0 WHERE state = 'OFF' AND NOT " + IS_OFF));
    return runs;
  }

  long count(Verdict.State state) {
    return database.number("SELECT COUNT(*) FROM test_jobs WHERE state = ?", state.name());
  }

  /** How long the learner's job that has waited longest has. */
  Duration longestWait(long now) {
    return Duration.ofMillis(
        now
            - database.number(
                "SELECT COALESCE(MIN(queued_at), ?) FROM test_jobs WHERE state = 'QUEUED' AND"
                    + " run_id IS NOT NULL AND turn_of > 0",
                now));
  }

  private List<Long> finishWhere(String condition, TestReport report, Object... arguments) {
    Object[] result = {
      (report.allPass() ? Verdict.State.PASSED : Verdict.State.FAILED).name(),
      report.passedCount(),
      report.total(),
      report.outcomes(),
      StoredReport.write(report)
    };
    return update(
        "SET state = ?, passed = ?, total = ?, outcomes = ?, report = ?, lease = NULL, due_at ="
            + " NULL, code = NULL WHERE "
            + condition,
        ArrayUtils.addAll(result, arguments));
  }

  private List<Long> update(String change, @Nullable Object... arguments) {
    return database
        .query(
            "UPDATE test_jobs " + change + " RETURNING run_id",
            (row, context) -> row.getLong(1),
            arguments)
        .stream()
        .filter(run -> run != 0)
        .toList();
  }

  private List<Leased> select(String condition, Object argument) {
    return database.query(
        "SELECT id, lease, edition, chapter, tree, run_id, attempts FROM test_jobs WHERE state ="
            + " 'RUNNING' AND "
            + condition,
        (row, context) ->
            new Leased(
                row.getLong("id"),
                row.getString("lease"),
                row.getString("edition"),
                row.getString("chapter"),
                row.getString("tree"),
                row.getObject("run_id") == null ? null : row.getLong("run_id"),
                row.getInt("attempts")),
        argument);
  }
}

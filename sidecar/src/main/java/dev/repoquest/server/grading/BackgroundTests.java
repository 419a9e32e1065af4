package dev.repoquest.server.grading;

import dev.repoquest.git.Trees;
import dev.repoquest.grading.CodeUnderTest;
import dev.repoquest.grading.TestReport;
import dev.repoquest.run.Verdict;
import dev.repoquest.server.db.Database;
import java.io.IOException;
import java.util.List;
import java.util.Optional;

/**
 * Tests commits for their scores alone: those that a newer push replaced in the queue, and all of
 * them after a test has been corrected. These jobs wait until no learner does, and are shown to
 * none.
 */
public final class BackgroundTests {
  /**
   * What such a job has in place of its chapter's index, which keeps it out of the run's verdicts.
   */
  public static final int CHAPTER_INDEX = -1;

  /** Enough to keep graders busy, and few enough that finding the next job stays quick. */
  private static final int MAX_WAITING = 50;

  /** A learner's commit, and the edition whose tests it is for. */
  public record Target(long run, long learner, String edition, String chapter, String commit) {}

  /** How far testing a target has got. */
  public enum Progress {
    NONE,
    UNDER_WAY,
    DONE
  }

  private final Database database;
  private final JobTable jobs;
  private final JobQueue queue;

  BackgroundTests(Database database, JobQueue queue) {
    this.database = database;
    this.jobs = new JobTable(database);
    this.queue = queue;
  }

  /** How many more jobs may be added now; none without a grader. */
  public long room() {
    return new GraderTable(database).anyAlive()
        ? MAX_WAITING
            - database.number(
                "SELECT COUNT(*) FROM test_jobs WHERE state = 'QUEUED' AND chapter_index = ?",
                CHAPTER_INDEX)
        : 0;
  }

  /** By any job, the learner's own too. */
  public Progress progress(Target target) {
    List<String> states =
        database.query(
            """
            SELECT state FROM test_jobs
            WHERE run_id = ? AND edition = ? AND chapter = ? AND commit_id = ? AND state <> 'REPLACED'
            """,
            (row, context) -> row.getString(1),
            target.run(),
            target.edition(),
            target.chapter(),
            target.commit());
    if (states.contains(Verdict.State.PASSED.name())
        || states.contains(Verdict.State.FAILED.name())) {
      return Progress.DONE;
    }
    return states.isEmpty() ? Progress.NONE : Progress.UNDER_WAY;
  }

  public boolean canTest(Target target) {
    return !new ReferenceTable(database).hasFailed(target.edition(), target.chapter());
  }

  public void add(Target target, CodeUnderTest code, Trees trees) throws IOException {
    String tree = code.tree().name();
    Optional<TestReport> known = jobs.knownReport(target.edition(), target.chapter(), tree);
    Optional<byte[]> pack = known.isPresent() ? Optional.empty() : code.pack(trees);
    database.inTransaction(
        () -> {
          long now = database.now();
          new ReferenceTable(database).require(target.edition(), target.chapter(), true, 0, now);
          long id =
              database.number(
                  """
                  INSERT INTO test_jobs
                    (edition, chapter, run_id, chapter_index, commit_id, tree, turn_of, state, queued_at, due_at)
                  VALUES (?, ?, ?, ?, ?, ?, ?, 'QUEUED', ?, 0) RETURNING id
                  """,
                  target.edition(),
                  target.chapter(),
                  target.run(),
                  CHAPTER_INDEX,
                  target.commit(),
                  tree,
                  -target.learner(),
                  now);
          if (pack.isPresent()) {
            jobs.setCode(id, pack.get());
          } else {
            jobs.finish(id, known.orElse(Submissions.TOO_LARGE));
          }
          return id;
        });
    queue.announce(pack.isPresent() ? List.of() : List.of(target.run()));
  }
}

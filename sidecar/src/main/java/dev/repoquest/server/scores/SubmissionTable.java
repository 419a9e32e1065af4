package dev.repoquest.server.scores;

import dev.repoquest.git.CommitGraph;
import dev.repoquest.git.Trees;
import dev.repoquest.run.Run;
import dev.repoquest.run.course.Assistance;
import dev.repoquest.run.course.Submission;
import dev.repoquest.run.course.WorkLog;
import dev.repoquest.server.db.Database;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import org.eclipse.jgit.lib.ObjectId;
import org.jdbi.v3.core.mapper.RowMapper;

/** Runs' submissions and assistance in the database. */
public record SubmissionTable(Database database) implements WorkLog {
  /** What {@link #ROW} reads, by position, since that is quicker for a large class. */
  static final String COLUMNS =
      """
      submissions.id, submissions.edition, submissions.chapter, submissions.commit_id, starter,
      steps_passed, steps_total, seen_at, arrived_at, complete
      """;

  static final RowMapper<Submission> ROW =
      (row, context) ->
          new Submission(
              row.getLong(1),
              row.getString(2),
              row.getString(3),
              row.getString(4),
              row.getString(5),
              new Submission.Steps(row.getInt(6), row.getInt(7)),
              row.getLong(8),
              row.getLong(9),
              row.getBoolean(10));

  public Optional<Submission> find(long id) {
    return database.first("SELECT " + COLUMNS + " FROM submissions WHERE id = ?", ROW, id);
  }

  @Override
  public List<Submission> submissions(Run run) {
    return database.query(
        "SELECT " + COLUMNS + " FROM submissions WHERE run_id = ? ORDER BY id", ROW, run.id());
  }

  @Override
  public void add(Run run, Submission submission) {
    database.inTransaction(
        () -> {
          database.update("UPDATE runs SET submissions_complete = FALSE WHERE id = ?", run.id());
          return database.update(
              """
              INSERT INTO submissions
                (run_id, edition, chapter, commit_id, starter, steps_passed, steps_total, seen_at, arrived_at)
              VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?)
              """,
              run.id(),
              submission.edition(),
              submission.chapter(),
              submission.commit(),
              submission.starter(),
              submission.steps().passed(),
              submission.steps().total(),
              submission.seenAt(),
              submission.arrivedAt());
        });
  }

  @Override
  public void add(Run run, Assistance assistance) {
    database.update(
        """
        INSERT INTO assistance (run_id, chapter, kind, number, given_at) VALUES (?, ?, ?, ?, ?)
        ON CONFLICT DO NOTHING
        """,
        run.id(),
        assistance.chapter(),
        assistance.kind().name(),
        assistance.number(),
        assistance.time());
  }

  @Override
  public void setArrival(Submission submission, long time) {
    database.update("UPDATE submissions SET arrived_at = ? WHERE id = ?", time, submission.id());
  }

  @Override
  public void complete(Run run, Submission submission, ObjectId scaffold, Trees trees)
      throws IOException {
    if (new CommitGraph(trees).has(CommitGraph.id(submission.commit()))) {
      new CommitKeeper(database, run, trees).keep(submission, scaffold);
    }
    database.update(
        "UPDATE submissions SET complete = TRUE, unchecked = 1 WHERE id = ?", submission.id());
  }

  @Override
  public void markComplete(Run run) {
    database.update("UPDATE runs SET submissions_complete = TRUE WHERE id = ?", run.id());
  }
}

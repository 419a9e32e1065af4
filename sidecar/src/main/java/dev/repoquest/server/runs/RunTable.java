package dev.repoquest.server.runs;

import dev.repoquest.base.Failure;
import dev.repoquest.run.Run;
import dev.repoquest.run.RunDocument;
import dev.repoquest.run.RunStatus;
import dev.repoquest.run.WaitReason;
import dev.repoquest.run.host.RunStore;
import dev.repoquest.server.db.Database;
import dev.repoquest.server.db.Leases;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import org.jdbi.v3.core.mapper.RowMapper;

/** Runs in the database. */
public final class RunTable implements RunStore {
  /**
   * Reads a run from its row. The column and not the document says whose it is, since a user who is
   * set aside changes id.
   */
  public static final RowMapper<Run> ROW =
      (row, context) ->
          RunDocument.read(row.getString("document")).withLearner(row.getLong("learner_id"));

  private static final String UNFINISHED = "state IN ('STARTING', 'ACTIVE', 'BLOCKED')";

  /** A run that needs a pass. */
  public record Due(long id, boolean starting) {}

  private final Database database;
  private final RunListener listener;

  /** For a caller whose changes no page has to hear of. */
  public RunTable(Database database) {
    this(database, run -> {});
  }

  public RunTable(Database database, RunListener listener) {
    this.database = database;
    this.listener = listener;
  }

  /** The learner's unfinished run of the quest, which is created, and due, if there is none. */
  public Run start(Run.Enrolment enrolment, String edition) {
    Run run =
        database.inTransaction(
            () -> {
              database
                  .first(
                      """
                      INSERT INTO runs (learner_id, quest_id, state, due, document) VALUES (?, ?, 'STARTING', 1, '')
                      ON CONFLICT DO NOTHING RETURNING id
                      """,
                      (row, context) -> row.getLong(1),
                      enrolment.learner(),
                      enrolment.quest())
                  .ifPresent(id -> write(Run.starting(id, enrolment, edition)));
              return unfinished(enrolment.learner(), enrolment.quest()).orElseThrow();
            });
    listener.runSaved(run);
    return run;
  }

  public Optional<Run> find(long id) {
    return select("id = ?", id).stream().findFirst();
  }

  public Optional<Run> unfinished(long learner, long quest) {
    return select("learner_id = ? AND quest_id = ? AND " + UNFINISHED, learner, quest).stream()
        .findFirst();
  }

  /** The runs whose repository has or had this id, newest first. */
  public List<Run> inRepository(long repository) {
    return select("repository_id = ?", repository);
  }

  /** A learner's runs, newest first. */
  public List<Run> of(long learner) {
    return select("learner_id = ?", learner);
  }

  /** The runs that need a pass even if Forgejo reports no change, oldest first. */
  public List<Due> dueOrBlocked() {
    return database.query(
        "SELECT id, state FROM runs WHERE due > 0 OR state = 'BLOCKED' ORDER BY id",
        (row, context) ->
            new Due(row.getLong(1), row.getString(2).equals(RunStatus.State.STARTING.name())));
  }

  /** The ids of the runs whose repository was gone in their last pass. */
  public List<Long> withoutRepository() {
    return database.query(
        "SELECT id FROM runs WHERE learner_id > 0 AND NOT " + UNFINISHED + " AND document LIKE ?",
        (row, context) -> row.getLong(1),
        "%\"" + WaitReason.REPOSITORY_DELETED + "\"%");
  }

  @Override
  public boolean isSuperseded(Run run) {
    return database.number(
            "SELECT COUNT(*) FROM runs WHERE learner_id = ? AND quest_id = ? AND ("
                + UNFINISHED
                + " OR (id > ? AND state = 'FINISHED'))",
            run.learner(),
            run.enrolment().quest(),
            run.id())
        > 0;
  }

  public long count(RunStatus.State state) {
    return database.number("SELECT COUNT(*) FROM runs WHERE state = ?", state.name());
  }

  public void markDue(long id) {
    database.update("UPDATE runs SET due = due + 1 WHERE id = ?", id);
  }

  /**
   * A count to give to {@link #clearDue} after the pass, so that reasons that come meanwhile stay.
   */
  public long dueCount(long id) {
    return database
        .first("SELECT due FROM runs WHERE id = ?", (row, context) -> row.getLong(1), id)
        .orElse(0L);
  }

  public void clearDue(long id, long count) {
    if (count > 0) {
      database.update("UPDATE runs SET due = 0 WHERE id = ? AND due = ?", id, count);
    }
  }

  @Override
  public Claim claim(long id) throws IOException {
    Leases.Lease lease = database.leases().take("run " + id);
    try {
      return new Held(
          find(id).orElseThrow(() -> Failure.notFound("There is no run " + id + ".")), lease);
    } catch (RuntimeException e) {
      lease.close();
      throw e;
    }
  }

  /** A run that changes is due, so that work which a crash cuts short is taken up again. */
  private void write(Run run) {
    database.update(
        "UPDATE runs SET repository_id = ?, state = ?, document = ?, revision = revision + 1, due ="
            + " CASE due WHEN 0 THEN 1 ELSE due END WHERE id = ?",
        run.repository().exists() ? run.repository().id() : null,
        run.state().name(),
        RunDocument.write(run),
        run.id());
  }

  private List<Run> select(String condition, Object... arguments) {
    return database.query(
        "SELECT * FROM runs WHERE " + condition + " ORDER BY id DESC", ROW, arguments);
  }

  private final class Held implements Claim {
    private final Run run;
    private final Leases.Lease lease;

    Held(Run run, Leases.Lease lease) {
      this.run = run;
      this.lease = lease;
    }

    @Override
    public Run run() {
      return run;
    }

    @Override
    public void save(Run changed) throws IOException {
      lease.guard(() -> write(changed));
      listener.runSaved(changed);
    }

    @Override
    public void close() {
      lease.close();
    }
  }
}

package dev.repoquest.server.grading;

import dev.repoquest.base.text.Languages;
import dev.repoquest.base.text.Messages;
import dev.repoquest.forgejo.Forgejo;
import dev.repoquest.forgejo.Refusal;
import dev.repoquest.forgejo.Refused;
import dev.repoquest.forgejo.RepoInfo;
import dev.repoquest.forgejo.RepositoryApi;
import dev.repoquest.run.Run;
import dev.repoquest.run.Verdict;
import dev.repoquest.run.view.TestsPage;
import dev.repoquest.run.view.TestsPanel;
import dev.repoquest.server.db.Database;
import dev.repoquest.server.db.Leases;
import dev.repoquest.server.host.RunRepositories;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.LongFunction;

/** Shows each verdict on Forgejo, as a status of its commit. That is never read back. */
record CommitStatuses(
    Database database, Forgejo forgejo, LongFunction<Optional<Run>> runs, Languages languages) {
  private static final int AT_ONCE = 50;

  /** A status that Forgejo has failed to take for this long is given up. */
  private static final Duration PATIENCE = Duration.ofDays(1);

  private static final String REPLACED = "REPLACED";

  /** A job whose state is not the one that was last shown. */
  private record Change(
      long job,
      long run,
      String chapter,
      String commit,
      String state,
      String shown,
      int passed,
      int total,
      long queuedAt,
      boolean superseded) {}

  /** One that fails does not hold up the others. */
  void showChanges() throws IOException {
    if (changes().isEmpty()) {
      return;
    }
    Leases.Lease lease = database.leases().take("commit statuses");
    try (lease) {
      IOException failure = null;
      for (Change change : changes()) {
        try {
          show(change);
          database.update(
              "UPDATE test_jobs SET shown_state = ? WHERE id = ?", change.state(), change.job());
        } catch (IOException e) {
          failure = e;
        }
      }
      if (failure != null) {
        throw failure;
      }
    }
  }

  /** Newest first, since those are what somebody is looking at. */
  private List<Change> changes() {
    return database.query(
        """
        SELECT id, run_id, chapter, commit_id, state, shown_state, passed, total, queued_at, EXISTS (
          SELECT 1 FROM test_jobs later WHERE later.run_id = job.run_id AND later.commit_id = job.commit_id
            AND later.id > job.id AND later.shown_state IS NOT NULL) AS superseded
        FROM test_jobs job WHERE state <> shown_state ORDER BY id DESC LIMIT ?
        """,
        (row, context) ->
            new Change(
                row.getLong("id"),
                row.getLong("run_id"),
                row.getString("chapter"),
                row.getString("commit_id"),
                row.getString("state"),
                row.getString("shown_state"),
                row.getInt("passed"),
                row.getInt("total"),
                row.getLong("queued_at"),
                row.getBoolean("superseded")),
        AT_ONCE);
  }

  private void show(Change change) throws IOException {
    Optional<Run> run = runs.apply(change.run());
    if (run.isEmpty() || !isWorthShowing(change)) {
      return;
    }
    Optional<RepoInfo> repository =
        new RunRepositories(forgejo).findAsBot(run.get()).filter(found -> !found.archived());
    if (repository.isPresent()) {
      RepositoryApi api = forgejo.bot().repository(repository.get());
      RepositoryApi.CommitStatus status =
          new RepositoryApi.CommitStatus(RepositoryApi.TESTS_CONTEXT, statusOf(change.state()));
      String link =
          forgejo.publicUrl() + "/" + TestsPage.query(run.get(), change.chapter(), change.commit());
      Refused.succeeds(
          () -> api.setStatus(change.commit(), status, describe(change, run.get()), link),
          Refusal.values());
    }
  }

  /**
   * A commit that is not tested gets a status only to take the place of one that says it will be.
   */
  private boolean isWorthShowing(Change change) {
    String shown = change.shown().isEmpty() ? statusOf(REPLACED) : statusOf(change.shown());
    return !change.superseded()
        && !statusOf(change.state()).equals(shown)
        && database.now() - change.queuedAt() < PATIENCE.toMillis();
  }

  private static String statusOf(String state) {
    return switch (state) {
      case "QUEUED", "RUNNING" -> "pending";
      case "PASSED" -> "success";
      case "FAILED" -> "failure";
      case "ERROR" -> "error";
      default -> "warning";
    };
  }

  private String describe(Change change, Run run) {
    Messages messages = languages.in(run.enrolment().language());
    if (change.state().equals(REPLACED)) {
      return messages.get("tests.replaced");
    }
    Verdict.State state = Verdict.State.valueOf(change.state());
    return TestsPanel.summary(
        new Verdict(state, change.commit(), change.passed(), change.total()), messages);
  }
}

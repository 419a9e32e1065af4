package dev.repoquest.server.classroom;

import static java.util.stream.Collectors.toMap;
import static java.util.stream.Collectors.toSet;

import dev.repoquest.forgejo.Forgejo;
import dev.repoquest.forgejo.RepositoryApi;
import dev.repoquest.run.Run;
import dev.repoquest.server.db.Database;
import java.io.IOException;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The latest CI status of runs. Forgejo sends no webhook for it, so it is asked and remembered. */
record CiStatuses(Forgejo forgejo, Database database, Clock clock) {
  /** Worst first. */
  private static final List<String> STATES =
      List.of("failure", "error", "warning", "pending", "success");

  private static final Duration WHILE_PENDING = Duration.ofSeconds(20);
  private static final Duration OTHERWISE = Duration.ofMinutes(3);

  /** {@code state} is empty where there is no CI. */
  record Status(long run, String commit, String state, Instant askedAt) {}

  /** By the run's id. */
  Map<Long, Status> of(long team) {
    return database
        .query(
            "SELECT checks.* FROM members JOIN runs ON learner_id = user_id JOIN checks ON run_id ="
                + " runs.id WHERE class_id = ?",
            (row, context) ->
                new Status(
                    row.getLong("run_id"),
                    row.getString("commit_id"),
                    row.getString("state"),
                    Instant.ofEpochMilli(row.getLong("asked_at"))),
            team)
        .stream()
        .collect(toMap(Status::run, check -> check));
  }

  /** Asks about the runs that may have a new status, and says whether any has. */
  boolean refresh(long team, List<Run> runs) throws IOException {
    Map<Long, Status> known = of(team);
    boolean changed = false;
    for (Run run : runs) {
      String head = run.current().map(chapterRun -> chapterRun.branch().head()).orElse("");
      Status before = known.getOrDefault(run.id(), new Status(run.id(), "", "", Instant.EPOCH));
      if (!head.isEmpty()
          && !run.lostRepository()
          && (!head.equals(before.commit()) || isOld(before, run))) {
        String state = ask(run, head);
        changed |= !state.equals(before.state());
        database.update(
            """
            INSERT INTO checks (run_id, commit_id, state, asked_at) VALUES (?, ?, ?, ?) ON CONFLICT (run_id)
            DO UPDATE SET commit_id = excluded.commit_id, state = excluded.state, asked_at = excluded.asked_at
            """,
            run.id(),
            head,
            state,
            clock.millis());
      }
    }
    return changed;
  }

  private boolean isOld(Status check, Run run) {
    boolean pending = check.state().equals("pending");
    return (pending || run.unfinished())
        && check.askedAt().plus(pending ? WHILE_PENDING : OTHERWISE).isBefore(clock.instant());
  }

  private String ask(Run run, String commit) throws IOException {
    RepositoryApi repository =
        forgejo.bot().repository(run.repository().owner(), run.repository().name());
    Set<String> states =
        repository.statuses(commit).stream()
            .filter(status -> !status.context().startsWith("RepoQuest /"))
            .filter(status -> !status.context().equals(RepositoryApi.TESTS_CONTEXT))
            .map(RepositoryApi.CommitStatus::status)
            .collect(toSet());
    return STATES.stream().filter(states::contains).findFirst().orElse("");
  }
}

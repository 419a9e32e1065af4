package dev.repoquest.server.grading;

import dev.repoquest.base.PeriodicJobs;
import dev.repoquest.base.text.Languages;
import dev.repoquest.base.text.Messages;
import dev.repoquest.forgejo.Forgejo;
import dev.repoquest.http.Routes;
import dev.repoquest.run.Run;
import dev.repoquest.run.Verdict;
import dev.repoquest.run.host.TestQueue;
import dev.repoquest.server.catalog.Catalog;
import dev.repoquest.server.catalog.QuestTests;
import dev.repoquest.server.db.Database;
import io.javalin.config.RoutesConfig;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.LongFunction;

/** Wires the parts of grading, and hands out those that the other features need. */
public final class Grading implements Routes, AutoCloseable {
  /** The routes that check the graders' token, and no member's. */
  public static final Set<String> PATHS = GraderRoutes.PATHS;

  private static final Duration LONG_WAIT = Duration.ofMinutes(5);

  private final Database database;
  private final Optional<String> token;
  private final JobTable jobs;
  private final JobQueue queue;
  private final Submissions submissions;
  private final GraderRoutes graderRoutes;
  private final long startedAt;

  /** {@code token} is what graders must send. */
  public Grading(
      Database database, Catalog catalog, Optional<String> token, VerdictListener listener) {
    this.database = database;
    this.token = token;
    jobs = new JobTable(database);
    queue = new JobQueue(database, catalog, listener);
    submissions = new Submissions(database, catalog, queue, listener);
    graderRoutes = new GraderRoutes(token, queue, jobs, catalog);
    startedAt = database.now();
  }

  public TestQueue testQueue() {
    return submissions;
  }

  public BackgroundTests backgroundTests() {
    return new BackgroundTests(database, queue);
  }

  public QuestTests questTests() {
    return submissions;
  }

  @Override
  public void register(RoutesConfig routes) {
    graderRoutes.register(routes);
  }

  public void schedule(
      PeriodicJobs periodic,
      Forgejo forgejo,
      LongFunction<Optional<Run>> runs,
      Languages languages) {
    periodic.every(Duration.ofSeconds(2), "check on graders", () -> checkOnGraders(database.now()));
    periodic.every(
        Duration.ofMillis(500),
        "posting of commit statuses",
        new CommitStatuses(database, forgejo, runs, languages)::showChanges);
  }

  /** Sentences that anybody may read. */
  public List<String> problems() {
    long now = database.now();
    List<String> problems = new ArrayList<>();
    if (token.isPresent()
        && hasBeenUp(GraderTable.SILENCE, now)
        && !new GraderTable(database).anyAlive()) {
      problems.add("No grader is connected, so tests are off. Start \"repo-quest grader\".");
    }
    if (jobs.longestWait(now).compareTo(LONG_WAIT) > 0) {
      problems.add(
          "Learners have waited for their tests for more than "
              + LONG_WAIT.toMinutes()
              + " minutes. Start another grader.");
    }
    if (jobs.count(Verdict.State.ERROR) > 0) {
      problems.add("A grader has had trouble with some jobs. The log has the details.");
    }
    return problems;
  }

  public void addMetrics(MeterRegistry registry) {
    Gauge.builder("repoquest.graders", () -> new GraderTable(database).descriptions().size())
        .description("Graders that are connected")
        .register(registry);
    for (Verdict.State state : Verdict.State.values()) {
      Gauge.builder("repoquest.test.jobs", () -> jobs.count(state))
          .tag("state", Messages.key(state))
          .register(registry);
    }
    Gauge.builder("repoquest.test.wait.seconds", () -> jobs.longestWait(database.now()).toSeconds())
        .description("How long the oldest job in the queue has waited")
        .register(registry);
    Gauge.builder("repoquest.test.chapters.off", new ReferenceTable(database)::countFailed)
        .description("Published chapters whose reference solution fails on the grader")
        .register(registry);
  }

  @Override
  public void close() {
    queue.close();
  }

  /** Graders could not be heard while the sidecar was down, so each first gets time to speak. */
  void checkOnGraders(long now) {
    if (hasBeenUp(JobTable.LEASE, now)) {
      queue.expireLeases(now);
    }
    if (hasBeenUp(GraderTable.SILENCE, now) || token.isEmpty()) {
      queue.forgetSilentGraders(now);
    }
  }

  private boolean hasBeenUp(Duration time, long now) {
    return now - startedAt > time.toMillis();
  }
}

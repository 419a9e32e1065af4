package dev.repoquest.bench;

import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import dev.repoquest.base.Lifetime;
import dev.repoquest.server.accounts.Role;
import dev.repoquest.server.db.Database;
import dev.repoquest.testing.Clone;
import dev.repoquest.testing.GradedQuest;
import dev.repoquest.testing.Patience;
import dev.repoquest.testing.Playthrough;
import dev.repoquest.testing.Program;
import dev.repoquest.testing.SampleQuest;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;

/** From a push to its verdict, on real Forgejo with the packaged grader. */
final class GradingBench {
  private static final int ROUNDS = 11;
  private static final int PUSHES = 100;
  private static final int PUSHES_OF_ONE = 50;
  private static final Path INTERPRETER = Program.CHECKOUT.resolve("quests/interpreter");
  private static final String LEXER = "src/Lexer.java";

  private final Report report;

  GradingBench(Report report) {
    this.report = report;
  }

  /** One learner pushes to a quest whose tests take next to no time. */
  void latency() throws IOException {
    try (Rig rig = new Rig(true);
        Lifetime grader = new Lifetime()) {
      grader.add(rig.launchGrader());
      Playthrough run = rig.world.learner().start(GradedQuest.with());
      String[] browser = rig.browserOf(run.learner());
      Clone git = run.git().on("add").commit("src/add.sh", GradedQuest.ADD);
      double ownTime =
          Samples.of(1, ROUNDS, () -> Program.run(git.folder(), Map.of(), "sh", "check.sh").ok())
              .median();
      Samples pushes = new Samples();
      Samples waits = new Samples();
      for (int round = 0; round < ROUNDS; round++) {
        String commit = git.commit("src/add.sh", GradedQuest.ADD + "# " + round).head();
        Rig.rest();
        pushes.time(git::push);
        waits.add(
            Samples.of(0, 1, () -> rig.until(browser, () -> hasPassed(rig, browser, commit)))
                    .median()
                - ownTime);
      }
      report.ratio("end of a push to its verdict, less the tests' time", waits, pushes, 1.0);
    }
  }

  /**
   * A class pushes solutions of Build an Interpreter at once, and then one learner keeps pushing.
   */
  void crowd() throws IOException {
    try (Rig rig = new Rig(true);
        Lifetime grader = new Lifetime();
        Database database = rig.world.database()) {
      grader.add(rig.launchGrader());
      long quest =
          rig.world
              .holderOf(Role.INSTRUCTOR)
              .upload(SampleQuest.bundle(INTERPRETER))
              .ok()
              .path("id")
              .asLong();
      String solution =
          Files.readString(INTERPRETER.resolve("chapters/tokens/solution/scan-tokens/" + LEXER));
      Clone[] clones = new Clone[PUSHES];
      Parallel.each(
          PUSHES,
          number ->
              clones[number] =
                  rig.world
                      .learner()
                      .start(quest)
                      .git()
                      .on("tokens")
                      .commit(LEXER, solution + "// " + number));
      Rig.rest();

      Samples ours =
          Samples.of(
              0,
              1,
              () -> {
                Samples pushing =
                    Samples.of(
                        0, 1, () -> Parallel.each(PUSHES, 20, number -> clones[number].push()));
                report.note("the pushes alone, while the first are tested", pushing.median(), "ms");
                awaitPassed(database, PUSHES);
              });
      Rig.rest();
      int cores = Runtime.getRuntime().availableProcessors();
      Samples plain =
          Samples.of(
              0,
              1,
              () ->
                  Parallel.each(
                      PUSHES,
                      cores,
                      number ->
                          Program.run(clones[number].folder(), Map.of(), Program.JAVA, "Check.java")
                              .ok()));
      report.ratio(PUSHES + " pushes at once, to the last verdict", ours, plain, 1.3);

      keepPushing(clones, solution);
      awaitIdle(database);
      report.atMost(
          "jobs of one eager learner that began while another's waited",
          mostAhead(database),
          1,
          "");
    }
  }

  /** The first learner pushes without a pause, and three others once after every tenth of those. */
  private static void keepPushing(Clone[] clones, String solution) throws IOException {
    for (int push = 0; push < PUSHES_OF_ONE; push++) {
      clones[0].commit(LEXER, solution + "// again " + push).push();
      if (push % 10 == 5) {
        int first = push;
        Parallel.each(
            3,
            other ->
                clones[first + other]
                    .commit(LEXER, solution + "// other " + first + " " + other)
                    .push());
      }
    }
  }

  private static long mostAhead(Database database) {
    return database.number(
        """
        WITH eager AS (
          SELECT turn_of FROM test_jobs WHERE run_id IS NOT NULL GROUP BY turn_of ORDER BY COUNT(*) DESC LIMIT 1)
        SELECT MAX((SELECT COUNT(*) FROM test_jobs theirs
          WHERE theirs.turn_of IN eager AND theirs.started_at BETWEEN job.queued_at AND job.started_at))
        FROM test_jobs job WHERE run_id IS NOT NULL AND turn_of NOT IN eager
        """);
  }

  private static boolean hasPassed(Rig rig, String[] browser, String commit) {
    JsonNode tests = rig.get("/api/v1/runs", browser).json().at("/0/chapter/tests");
    return tests.path("commit").asText().equals(commit)
        && tests.path("state").asText().equals("passed");
  }

  private static void awaitPassed(Database database, int count) {
    await()
        .atMost(Duration.ofMinutes(20))
        .pollInterval(Duration.ofMillis(200))
        .until(
            () ->
                database.number(
                        "SELECT COUNT(*) FROM test_jobs WHERE run_id IS NOT NULL AND state ="
                            + " 'PASSED'")
                    == count);
  }

  private static void awaitIdle(Database database) {
    Rig.rest();
    Patience.until(
        () ->
            database.number("SELECT COUNT(*) FROM test_jobs WHERE state IN ('QUEUED', 'RUNNING')")
                == 0);
  }
}

package dev.repoquest.grading.worker;

import static org.assertj.core.api.Assertions.assertThat;

import dev.repoquest.base.Lifetime;
import dev.repoquest.server.accounts.Role;
import dev.repoquest.server.db.Database;
import dev.repoquest.testing.Daemon;
import dev.repoquest.testing.ForgejoKind;
import dev.repoquest.testing.GradedQuest;
import dev.repoquest.testing.Http;
import dev.repoquest.testing.OnEveryForge;
import dev.repoquest.testing.Patience;
import dev.repoquest.testing.Playthrough;
import dev.repoquest.testing.Postgres;
import dev.repoquest.testing.Program;
import dev.repoquest.testing.Sandboxes;
import dev.repoquest.testing.World;
import java.io.IOException;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Graders and sidecars as processes of their own, which may be killed. */
class GraderIT {
  /** Long enough for a job to be caught while it runs. */
  private static final String SLOW = "sleep 3.21; " + GradedQuest.ADD;

  @Test
  void eachPushGetsOneVerdictThoughTheGraderAndTheSidecarAreKilledInMidJob() throws IOException {
    Sandboxes.BUBBLEWRAP.environment();
    try (Lifetime lifetime = new Lifetime()) {
      World world = lifetime.add(ForgejoKind.FAKE.newWorld(World.GRADED));
      world.removeShippedQuests();
      world.stopSidecar();
      Daemon sidecar = lifetime.add(start(world.environment(), "serve"));
      Daemon grader = lifetime.add(grader(world, world.direct()));
      Playthrough run = world.learner().start(GradedQuest.with());

      String first = run.push("src/add.sh", SLOW);
      List<ProcessHandle> sandbox = awaitSandbox(grader);
      grader.kill();
      Patience.until(
          () -> sandbox.stream().noneMatch(process -> process.info().command().isPresent()));
      Daemon replacement = lifetime.add(grader(world, world.direct()));
      assertThat(run.awaitVerdict(first).path("state").asText()).isEqualTo("passed");

      String second = run.push("src/add.sh", "# Again\n" + SLOW);
      awaitSandbox(replacement);
      sidecar.kill();
      lifetime.add(start(world.environment(), "serve"));
      assertThat(run.awaitVerdict(second).path("state").asText()).isEqualTo("passed");

      assertThat(verdicts(world)).containsExactly(first + " PASSED", second + " PASSED");
      assertThat(world.command("doctor").out()).contains("ok    grader: bubblewrap, 1 at once");
    }
  }

  @OnEveryForge
  void twoGradersShareTheQueueOfTwoSidecarsOnPostgres(ForgejoKind kind) throws IOException {
    Sandboxes.BUBBLEWRAP.environment();
    Map<String, String> settings = new HashMap<>(World.GRADED);
    settings.put("RQ_DATABASE_URL", Postgres.newDatabase());
    try (Lifetime lifetime = new Lifetime()) {
      World world = lifetime.add(kind.newWorld(settings));
      world.removeShippedQuests();
      Map<String, String> environment = new HashMap<>(world.environment());
      int port = Http.freePort();
      environment.put("RQ_PUBLIC_URL", world.sidecarUrl());
      environment.put("RQ_SIDECAR_PORT", String.valueOf(port));
      lifetime.add(start(environment, "serve"));
      Daemon here = lifetime.add(grader(world, world.direct()));
      Daemon there = lifetime.add(grader(world, "http://127.0.0.1:" + port));
      long quest = world.holderOf(Role.INSTRUCTOR).install(GradedQuest.with());
      Map<Playthrough, String> pushes = new LinkedHashMap<>();
      for (int learner = 0; learner < 4; learner++) {
        pushes.put(world.learner().start(quest), "");
      }

      for (Map.Entry<Playthrough, String> push : pushes.entrySet()) {
        push.setValue(
            push.getKey().push("src/add.sh", "# " + push.getKey().id() + "\nsleep 3; " + SLOW));
      }

      Patience.until(() -> isTesting(here) && isTesting(there));
      pushes.forEach(Playthrough::awaitVerdict);
      assertThat(verdicts(world))
          .containsExactlyInAnyOrderElementsOf(
              pushes.values().stream().map(commit -> commit + " PASSED").toList());
    }
  }

  @Test
  void aGraderThatCannotWorkSaysWhyInOneLine() throws IOException {
    Map<String, String> environment = Sandboxes.BUBBLEWRAP.environment();
    String[] command = {
      "grader", "--url", World.fake().direct(), "--cache", World.fake().newFolder().toString()
    };

    assertThat(Program.repoQuest(Program.CHECKOUT, environment, "", command).failure())
        .startsWith("Error: RQ_GRADER_TOKEN is not set.");
    environment.put("RQ_GRADER_TOKEN", "wrong");
    assertThat(Program.repoQuest(Program.CHECKOUT, environment, "", command).failure())
        .contains("refuses this grader's token")
        .hasLineCount(1);
    environment.put("PATH", "");
    assertThat(Program.repoQuest(Program.CHECKOUT, environment, "", command).failure())
        .contains("install the package bubblewrap")
        .hasLineCount(1);
  }

  private static Daemon grader(World world, String sidecar) throws IOException {
    Map<String, String> environment = Sandboxes.BUBBLEWRAP.environment();
    environment.putAll(World.GRADED);
    environment.put("RQ_GRADER_JOBS", "1");
    return start(environment, "grader", "--url", sidecar, "--cache", world.newFolder().toString());
  }

  private static Daemon start(Map<String, String> environment, String... arguments)
      throws IOException {
    Stream<String> java =
        Stream.of(Program.JAVA, "-XX:TieredStopAtLevel=1", "-jar", Program.JAR.toString());
    return new Daemon(
            Program.CHECKOUT,
            environment,
            Stream.concat(java, Stream.of(arguments)).toArray(String[]::new))
        .awaitOutput("is ready");
  }

  private static List<ProcessHandle> awaitSandbox(Daemon grader) {
    Patience.until(() -> isTesting(grader));
    return grader.process().descendants().toList();
  }

  private static boolean isTesting(Daemon grader) {
    return grader
        .process()
        .descendants()
        .anyMatch(process -> process.info().commandLine().orElse("").contains("sleep 3"));
  }

  private static List<String> verdicts(World world) throws IOException {
    try (Database database = world.database()) {
      return database.query(
          "SELECT commit_id, state FROM test_jobs WHERE run_id IS NOT NULL ORDER BY id",
          (row, context) -> row.getString(1) + " " + row.getString(2));
    }
  }
}

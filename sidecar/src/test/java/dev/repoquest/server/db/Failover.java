package dev.repoquest.server.db;

import static org.assertj.core.api.Assertions.assertThat;

import dev.repoquest.server.accounts.Role;
import dev.repoquest.testing.Daemon;
import dev.repoquest.testing.Http;
import dev.repoquest.testing.Person;
import dev.repoquest.testing.Playthrough;
import dev.repoquest.testing.Postgres;
import dev.repoquest.testing.Program;
import dev.repoquest.testing.SampleQuest;
import dev.repoquest.testing.World;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Two sidecars on one PostgreSQL. One is killed while both are starting runs. */
public final class Failover {
  private Failover() {}

  /** Fails unless each learner ends with one run, and one of each issue and pull request. */
  public static void play(boolean real, int learners) throws IOException {
    try (World world =
        new World(
            real, Map.of("RQ_DATABASE_URL", Postgres.newDatabase(), "RQ_SWEEP_SECONDS", "2"))) {
      long quest = world.holderOf(Role.INSTRUCTOR).install(SampleQuest.calculator());
      List<Person> people = new ArrayList<>();
      for (int i = 0; i < learners; i++) {
        people.add(world.learner());
      }
      startOnBothAndKillOne(world, quest, people);
      // A merge would wait on Forgejo behind the starts that are still under way.
      List<Playthrough> runs = new ArrayList<>();
      for (Person person : people) {
        runs.add(person.start(quest));
      }
      for (Playthrough run : runs) {
        Person person = run.learner();
        run.merge();
        run.awaitChapter("sub");
        assertThat(person.get("/api/v1/runs").ok()).hasSize(1);
        assertThat(run.repository()).isEqualTo(person.login() + "/calculator");
        assertThat(run.titles()).hasSize(4);
        run.act("recheck");
        assertThat(run.comments(1)).as("the task's comment, and the reply").hasSize(2);
      }
    }
  }

  private static void startOnBothAndKillOne(World world, long quest, List<Person> people)
      throws IOException {
    Map<String, String> environment = new HashMap<>(world.environment());
    int port = Http.freePort();
    environment.put("RQ_PUBLIC_URL", world.sidecarUrl());
    environment.put("RQ_SIDECAR_PORT", String.valueOf(port));
    try (Daemon doomed =
        new Daemon(
            Program.CHECKOUT,
            environment,
            Program.JAVA,
            "-XX:TieredStopAtLevel=1",
            "-jar",
            Program.JAR.toString(),
            "serve")) {
      doomed.awaitOutput("is ready");
      for (int i = 0; i < people.size(); i++) {
        String sidecar = i % 2 == 0 ? "http://127.0.0.1:" + port : world.direct();
        Http.post(sidecar + "/api/v1/quests/" + quest + "/runs", people.get(i).authorization())
            .ok();
      }
      doomed.awaitOutput("pushed");
      doomed.kill();
    }
  }
}

package dev.repoquest.journey;

import static org.assertj.core.api.Assertions.assertThat;

import dev.repoquest.base.PeriodicJobs;
import dev.repoquest.testing.ForgejoKind;
import dev.repoquest.testing.Http;
import dev.repoquest.testing.OnEveryForge;
import dev.repoquest.testing.Patience;
import dev.repoquest.testing.Playthrough;
import dev.repoquest.testing.Relay;
import dev.repoquest.testing.SampleQuest;
import dev.repoquest.testing.Session;
import dev.repoquest.testing.World;
import java.io.IOException;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;

/** No failure is silent, and the ways out still work. */
class FailureTest {
  @OnEveryForge
  void allThatIsAskedForWhileForgejoIsAwayHappens(World world) throws IOException {
    Playthrough run = world.learner().start(SampleQuest.calculator());
    run.learner()
        .install(
            SampleQuest.calculator()
                .file("chapters/add/issue.md", SampleQuest.post("Adding up", "New")));
    Session browser = run.learner().session();
    world.toForgejo.inject(request -> Relay.answer(502));

    browser.post("/api/v1/runs/" + run.id() + "/solution").ok();
    browser.post("/api/v1/runs/" + run.id() + "/update").ok();
    world.toForgejo.heal();

    Patience.eventually(
        () ->
            assertThat(run.titles())
                .containsExactly(
                    "Adding up", "Tests for addition", "Reference solution for Adding up"));
  }

  @OnEveryForge
  void aFaultInEveryVisitIsShownAndSkippingGetsAwayFromIt(World world) throws IOException {
    Playthrough run = world.learner().start(SampleQuest.calculator());
    world.toForgejo.rewrite(
        ".*" + run.path() + "/pulls/2",
        json ->
            json.replace("\"merged\":false", "\"merged\":true")
                .replace("\"merge_commit_sha\":null", "\"merge_commit_sha\":\"?\""));

    assertThat(run.act("recheck").path("reason").asText()).isEqualTo("fault");
    Patience.eventually(
        () ->
            assertThat(Http.get(world.sidecarUrl() + "/healthz").text())
                .contains("end in a fault"));

    assertThat(run.act("skip?to=docs").at("/chapter/label").asText()).isEqualTo("docs");
    run.awaitChapter("docs");
    Patience.eventually(
        () ->
            assertThat(Http.get(world.sidecarUrl() + "/healthz").text())
                .doesNotContain("end in a fault"));
  }

  @Test
  void aJobThatFailsIsShownInHealthAndByTheDoctor() throws IOException {
    try (World world = ForgejoKind.FAKE.newWorld(Map.of("RQ_SWEEP_SECONDS", "1"))) {
      String health = world.sidecarUrl() + "/healthz";
      world.learner().start(SampleQuest.calculator());
      Http.get(health + "?strict").ok();

      world.toForgejo.rewrite(".*/repos/search", json -> json.replace("updated_at", "changed_at"));

      Patience.eventually(
          () ->
              assertThat(Http.get(health).ok().path("problems").toString())
                  .contains("The sweep failed"));
      assertThat(Http.get(health + "?strict").status()).isEqualTo(503);
      assertThat(world.command("doctor").out()).contains("FAIL  background work: The sweep failed");
    }
  }

  @Test
  void aJobRunsAgainAfterAnError() {
    AtomicInteger turns = new AtomicInteger();
    try (PeriodicJobs jobs = new PeriodicJobs()) {
      jobs.every(
          Duration.ofMillis(1),
          "job",
          () -> {
            turns.incrementAndGet();
            throw new OutOfMemoryError("A test's");
          });

      Patience.until(() -> turns.get() > 1);
    }
  }

  @OnEveryForge
  void headOfHealthIsAsItsGet(World world) {
    Supplier<Http.Reply> head =
        () -> Http.send("HEAD", world.sidecarUrl() + "/healthz", new byte[0]);
    assertThat(head.get().status()).isEqualTo(200);

    world.toForgejo.inject(request -> Relay.answer(502));

    assertThat(head.get().status()).isEqualTo(503);
    assertThat(head.get().bytes()).isEmpty();
  }
}

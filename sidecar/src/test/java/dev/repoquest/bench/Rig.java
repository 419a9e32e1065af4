package dev.repoquest.bench;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.repoquest.server.db.Database;
import dev.repoquest.testing.Daemon;
import dev.repoquest.testing.Http;
import dev.repoquest.testing.Person;
import dev.repoquest.testing.Program;
import dev.repoquest.testing.Sandboxes;
import dev.repoquest.testing.World;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.URI;
import java.net.URLConnection;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;

/** A Forgejo and the packaged sidecar in a process of its own, with no relay between them. */
final class Rig implements AutoCloseable {
  static final String LAUNCHER = Program.CHECKOUT.resolve("scripts/repo-quest").toString();

  final World world;
  private Daemon sidecar;

  Rig(boolean real) throws IOException {
    if (real) {
      World.assumeForgejo();
    }
    world =
        new World(
            real,
            Map.of(
                "RQ_FORGEJO_INTERNAL_URL",
                "",
                "RQ_INTERNAL_URL",
                "",
                "RQ_SWEEP_SECONDS",
                "",
                "RQ_GRADER_TOKEN",
                World.GRADER_TOKEN));
    world.stopSidecar();
    launch();
  }

  /** Waits as a page does: it looks again at each event, and so costs nothing in between. */
  void until(String[] browser, BooleanSupplier condition) throws IOException {
    URLConnection events = URI.create(world.sidecarUrl() + "/events").toURL().openConnection();
    events.setRequestProperty(browser[0], browser[1]);
    events.setRequestProperty("Accept", "text/event-stream");
    events.setReadTimeout(60_000);
    try (BufferedReader lines =
        new BufferedReader(new InputStreamReader(events.getInputStream(), UTF_8))) {
      assertThat(
              lines.lines().anyMatch(line -> line.startsWith("data") && condition.getAsBoolean()))
          .isTrue();
    }
  }

  /** Lets Forgejo's queues drain, so that one measurement's aftermath is not in the next. */
  static void rest() {
    LockSupport.parkNanos(Duration.ofMillis(2500).toNanos());
  }

  void launch() throws IOException {
    sidecar =
        new Daemon(Program.CHECKOUT, world.environment(), LAUNCHER, "serve")
            .awaitOutput("is ready");
  }

  /** Starts the packaged grader, for the caller to close. It runs one job on each core. */
  Daemon launchGrader() throws IOException {
    Map<String, String> environment = Sandboxes.BUBBLEWRAP.environment();
    environment.putAll(World.GRADED);
    world.removeShippedQuests();
    return new Daemon(
            Program.CHECKOUT,
            environment,
            LAUNCHER,
            "grader",
            "--url",
            world.direct(),
            "--cache",
            world.newFolder().toString())
        .awaitOutput("is ready");
  }

  Daemon sidecar() {
    return sidecar;
  }

  /** A browser's headers: with them, no request to the sidecar causes one to Forgejo. */
  String[] browserOf(Person person) throws IOException {
    try (Database database = world.database()) {
      return world.session(database, person.id(), person.login());
    }
  }

  Http.Reply get(String path, String... headers) {
    return Http.get(world.sidecarUrl() + path, headers);
  }

  @Override
  public void close() throws IOException {
    sidecar.close();
    world.close();
  }
}

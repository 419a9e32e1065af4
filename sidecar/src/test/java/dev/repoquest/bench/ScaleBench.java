package dev.repoquest.bench;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.repoquest.base.Lifetime;
import dev.repoquest.base.text.Languages;
import dev.repoquest.forgejo.Account;
import dev.repoquest.forgejo.Forgejo;
import dev.repoquest.run.Run;
import dev.repoquest.run.course.Coursework;
import dev.repoquest.run.engine.Engine;
import dev.repoquest.run.host.Host;
import dev.repoquest.server.Installation;
import dev.repoquest.server.accounts.RoleTeams;
import dev.repoquest.server.accounts.Roles;
import dev.repoquest.server.accounts.UserIdentities;
import dev.repoquest.server.catalog.Catalog;
import dev.repoquest.server.classroom.Lecture;
import dev.repoquest.server.config.Secrets;
import dev.repoquest.server.config.Setting;
import dev.repoquest.server.config.Settings;
import dev.repoquest.server.db.Database;
import dev.repoquest.server.host.ForgejoHost;
import dev.repoquest.server.host.ForgejoLinks;
import dev.repoquest.server.host.LearnerAccounts;
import dev.repoquest.server.runs.ChangeSweep;
import dev.repoquest.server.runs.RunTable;
import dev.repoquest.server.runs.Runs;
import dev.repoquest.testing.Http;
import dev.repoquest.testing.Patience;
import dev.repoquest.testing.Playthrough;
import dev.repoquest.testing.World;
import java.io.IOException;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.LongStream;

/** One sidecar with 10,000 stored runs, a class of 500 and 1,000 open pages. */
final class ScaleBench {
  private static final int RUNS = 10_000;
  private static final int CLASS = 500;
  private static final int STREAMS = 1_000;
  private static final long FIRST_ID = 1_000_000;

  private record WithoutTokens(UserIdentities known) implements LearnerAccounts {
    @Override
    public Optional<Account> account(long learner) throws IOException {
      return known.account(learner);
    }

    @Override
    public List<String> tokens(long learner) {
      return List.of();
    }
  }

  private final Report report;

  ScaleBench(Report report) {
    this.report = report;
  }

  void run() throws IOException {
    try (Rig rig = new Rig(true);
        Database database = rig.world.database()) {
      Lecture lecture = Lecture.in(rig.world);
      Playthrough model = lecture.enrol();
      model.merge();
      model.awaitChapter("sub");
      rig.sidecar().stop();
      Samples launches = new Samples();
      for (int i = 0; i < 5; i++) {
        launches.time(rig::launch);
        rig.sidecar().stop();
      }
      report.atMost("launch to ready", launches.median(), 2000, "ms");
      long fewCalls = sweepCalls(rig.world, database);

      // The copies have no accounts, so they are stored after the sidecar has compared those.
      rig.launch();
      Rig.rest();
      Run run = new RunTable(database).find(model.id()).orElseThrow();
      database.inTransaction(
          () -> LongStream.range(0, RUNS).map(i -> copy(database, run, lecture, i)).sum());
      sidebar(rig, run, rig.browserOf(model.learner()));
      streams(rig, List.of(rig.browserOf(model.learner()), rig.browserOf(lecture.instructor())));
      rig.sidecar().stop();
      report.atMost(
          "calls of an idle sweep (against one run)",
          sweepCalls(rig.world, database),
          fewCalls,
          "calls");
    }
  }

  private void sidebar(Rig rig, Run run, String[] learner) throws IOException {
    String sidebar = "/fragments/sidebar?live&repo=" + run.repository().id();
    report.atMost(
        "sidebar, p99",
        Samples.of(
                1000,
                3000,
                () -> assertThat(rig.get(sidebar, learner).text()).contains("Subtraction"))
            .percentile(99),
        10,
        "ms");
  }

  private void streams(Rig rig, List<String[]> browsers) throws IOException {
    try (Lifetime open = new Lifetime()) {
      for (int i = 0; i < STREAMS; i++) {
        Socket socket =
            open.add(new Socket("127.0.0.1", rig.world.settings().port(Setting.SIDECAR_PORT)));
        String request =
            "GET /events HTTP/1.1\r\nHost: localhost\r\nAccept: text/event-stream\r\nCookie: "
                + browsers.get(i % browsers.size())[1]
                + "\r\n\r\n";
        socket.getOutputStream().write(request.getBytes(UTF_8));
        assertThat(new String(socket.getInputStream().readNBytes(12), UTF_8))
            .isEqualTo("HTTP/1.1 200");
      }
      String status =
          Files.readString(Path.of("/proc/" + rig.sidecar().process().pid() + "/status"));
      report.atMost(
          "resident with 1,000 streams",
          Long.parseLong(status.replaceFirst("(?s).*VmRSS:\\s*(\\d+).*", "$1")) / 1024.0,
          256,
          "MB");
    }
  }

  /** Counts at a relay what one sweep asks of Forgejo. */
  private static long sweepCalls(World world, Database database) throws IOException {
    Map<String, String> environment = new HashMap<>(world.environment());
    environment.put("RQ_FORGEJO_INTERNAL_URL", world.toForgejo.url());
    Settings settings = Settings.read(environment);
    Forgejo forgejo = Secrets.in(settings.data()).forgejo(settings);
    UserIdentities known = new UserIdentities(forgejo, database, Clock.systemUTC());
    Catalog catalog =
        new Catalog(
            database,
            new Roles(forgejo, RoleTeams.of(settings), known),
            settings.cache().resolve("editions"));
    RunTable table = new RunTable(database);
    Coursework coursework = Installation.of(settings, forgejo, database).classes().coursework();
    Host host =
        new ForgejoHost(
            forgejo,
            new WithoutTokens(known),
            new ForgejoLinks(settings.forgejoUrl(), settings.publicUrl()),
            settings.cache().resolve("mirrors"),
            Optional.empty(),
            coursework);
    try (Runs runs =
        new Runs(
            new Engine(host, table, catalog, Languages.read(settings.custom()), Clock.systemUTC()),
            table,
            catalog,
            coursework,
            Clock.systemUTC())) {
      AtomicLong calls = new AtomicLong();
      world.toForgejo.inject(
          request -> {
            calls.incrementAndGet();
            return Http.send(request);
          });
      // The first catches up, and the second is idle.
      for (int sweep = 0; sweep < 2; sweep++) {
        calls.set(0);
        new ChangeSweep(forgejo, database, runs).run();
        Patience.until(() -> runs.backlog() == 0);
      }
      return calls.get();
    }
  }

  private static int copy(Database database, Run model, Lecture lecture, long number) {
    int stored = RunCopies.store(database, model, FIRST_ID + number, "copy" + number);
    if (number < CLASS) {
      RunCopies.enrol(database, lecture, FIRST_ID + number);
    }
    return stored;
  }
}

package dev.repoquest.bench;

import dev.repoquest.base.AsyncCall;
import dev.repoquest.run.ChapterRun;
import dev.repoquest.run.RunStatus;
import dev.repoquest.server.accounts.Role;
import dev.repoquest.server.db.Database;
import dev.repoquest.server.runs.RunTable;
import dev.repoquest.testing.Person;
import dev.repoquest.testing.Playthrough;
import dev.repoquest.testing.SampleQuest;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.locks.LockSupport;
import org.awaitility.Awaitility;

/** A whole class presses Start within ten seconds, on real Forgejo. */
final class RushBench {
  private static final int LEARNERS = Integer.getInteger("learners", 200);

  private final Report report;

  RushBench(Report report) {
    this.report = report;
  }

  void run() throws Exception {
    try (Rig rig = new Rig(true);
        Database database = rig.world.database()) {
      long quest = rig.world.holderOf(Role.INSTRUCTOR).install(SampleQuest.calculator());
      List<Person> people = new CopyOnWriteArrayList<>();
      Parallel.each(LEARNERS, number -> people.add(rig.world.learner()));
      Playthrough early = rig.world.learner().start(quest);
      RunTable runs = new RunTable(database);

      long start = System.nanoTime();
      for (int i = 0; i < LEARNERS; i++) {
        LockSupport.parkNanos(
            start + i * Duration.ofSeconds(10).toNanos() / LEARNERS - System.nanoTime());
        Person person = people.get(i);
        AsyncCall.start(() -> person.press(quest));
      }
      early.merge();
      Samples advance =
          Samples.of(
              0,
              1,
              () ->
                  rig.until(
                      rig.browserOf(early.learner()),
                      () ->
                          runs.find(early.id())
                              .orElseThrow()
                              .current()
                              .map(ChapterRun::pull)
                              .equals(Optional.of(4))));
      report.note(
          "a merge meanwhile, with " + runs.count(RunStatus.State.STARTING) + " still starting",
          advance.median(),
          "ms");
      Awaitility.await()
          .atMost(Duration.ofMinutes(20))
          .pollInterval(Duration.ofMillis(200))
          .until(() -> runs.count(RunStatus.State.ACTIVE) > LEARNERS);
      double ours = (System.nanoTime() - start) / 1e9;
      report.atLeast(
          "learners with exactly one run",
          people.stream().filter(person -> runs.of(person.id()).size() == 1).count(),
          LEARNERS,
          "");

      double plain = script(people);
      report.atLeast(
          "rate of starts (%.0f s against %.0f s)".formatted(ours, plain),
          plain / ours,
          0.9,
          "times");
    }
  }

  private static double script(List<Person> people) throws IOException {
    Map<Integer, PlainScript> scripts = new ConcurrentHashMap<>();
    Parallel.each(LEARNERS, number -> scripts.put(number, new PlainScript(people.get(number))));
    return Samples.of(0, 1, () -> Parallel.each(LEARNERS, number -> scripts.get(number).start()))
            .median()
        / 1000;
  }
}

package dev.repoquest.bench;

import static org.assertj.core.api.Assertions.assertThat;

import dev.repoquest.base.Lifetime;
import dev.repoquest.run.Run;
import dev.repoquest.server.classroom.Lecture;
import dev.repoquest.server.db.Database;
import dev.repoquest.server.runs.RunTable;
import dev.repoquest.testing.GradedQuest;
import dev.repoquest.testing.Patience;
import dev.repoquest.testing.Playthrough;
import dev.repoquest.testing.SampleQuest;
import java.io.IOException;
import java.util.Map;
import java.util.stream.LongStream;
import org.apache.commons.io.function.IORunnable;

/** The page of a class whose learners have each pushed four times to each of five chapters. */
final class GridBench {
  private static final int CHAPTERS = 5;
  private static final int PUSHES = 3;
  private static final long FIRST_ID = 1_000_000;

  private final Report report;

  GridBench(Report report) {
    this.report = report;
  }

  void run() throws IOException {
    try (Rig rig = new Rig(true);
        Lifetime grader = new Lifetime();
        Database database = rig.world.database()) {
      grader.add(rig.launchGrader());
      Lecture lecture = Lecture.of(rig.world, quest()).assign("due=2099-01-01");
      Playthrough played = lecture.enrol();
      play(played);
      lecture.awaitScore(played, CHAPTERS - 1, 1);
      grader.close();
      // The copies have no accounts, so they are stored after the sidecar has compared those.
      rig.sidecar().stop();
      rig.launch();
      Rig.rest();
      Run model = new RunTable(database).find(played.id()).orElseThrow();

      database.inTransaction(
          () ->
              LongStream.range(1, 500).map(number -> copy(database, model, lecture, number)).sum());
      measure(rig, lecture, 500, 300);

      database.inTransaction(
          () ->
              LongStream.range(500, 5_000)
                  .map(number -> copy(database, model, lecture, number))
                  .sum());
      measure(rig, lecture, 5_000, 3_000);
    }
  }

  private void measure(Rig rig, Lecture lecture, int learners, double target) throws IOException {
    String[] instructor = rig.browserOf(lecture.instructor());
    IORunnable view =
        () ->
            assertThat(rig.get("/fragments/class?id=" + lecture.id(), instructor).text())
                .contains("Learners: " + learners + " ", "rq-total\">" + CHAPTERS + "<");
    report.note(
        "the grid of " + learners + " learners, at first", Samples.of(0, 1, view).median(), "ms");
    report.atMost("and then, median", Samples.of(2, 11, view).median(), target, "ms");
  }

  private static SampleQuest quest() {
    SampleQuest quest = GradedQuest.with();
    for (int number = 2; number < CHAPTERS; number++) {
      quest.chapter(
          "more" + number,
          "More " + number,
          Map.of("tests/more" + number + ".sh", "expect 'more " + number + "' 1 1\n"),
          Map.of("notes.txt", "" + number));
    }
    return quest;
  }

  /** The merge is each chapter's fourth push. */
  private static void play(Playthrough run) throws IOException {
    for (int chapter = 0; chapter < CHAPTERS; chapter++) {
      for (int push = 0; push < PUSHES; push++) {
        run.pushAndTest(
            chapter == 0 ? "src/add.sh" : "src/sub.sh",
            (chapter == 0 ? GradedQuest.ADD : GradedQuest.SUB)
                + "# "
                + chapter
                + " "
                + push
                + "\n");
      }
      String label = run.label();
      run.merge();
      Patience.until(
          () -> run.json().path("state").asText().equals("finished") || !run.label().equals(label));
      run.act("recheck");
    }
  }

  private static int copy(Database database, Run model, Lecture lecture, long number) {
    long id = FIRST_ID + number;
    RunCopies.store(database, model, id, "copy" + number);
    RunCopies.enrol(database, lecture, id);
    String submission =
        "edition, chapter, commit_id, starter, steps_passed, steps_total, seen_at, arrived_at,"
            + " complete";
    String job =
        "edition, chapter, chapter_index, commit_id, tree, turn_of, state, queued_at, passed,"
            + " total, outcomes, report";
    String copy = "INSERT INTO %1$s (run_id, %2$s) SELECT ?, %2$s FROM %1$s WHERE run_id = ?";
    return database.update(copy.formatted("submissions", submission), id, model.id())
        + database.update(copy.formatted("test_jobs", job), id, model.id());
  }
}

package dev.repoquest.bench;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.repoquest.testing.Person;
import dev.repoquest.testing.Playthrough;
import dev.repoquest.testing.SampleQuest;
import java.io.IOException;
import java.util.function.Supplier;
import java.util.regex.Pattern;

/**
 * Starting, advancing and the sidebar, on real Forgejo. Rounds of ours and of the script alternate.
 */
final class JourneyBench {
  private static final int ROUNDS = 11;
  private static final Pattern NEXT_TASK =
      Pattern.compile("id=\"rq-task\"\\s+href=\"[^\"]*/issues/3\"");

  private final Report report;
  private final Samples starts = new Samples();
  private final Samples scriptStarts = new Samples();
  private final Samples tasks = new Samples();
  private final Samples advances = new Samples();
  private final Samples scriptAdvances = new Samples();

  JourneyBench(Report report) {
    this.report = report;
  }

  void run() throws IOException {
    try (Rig rig = new Rig(true)) {
      Playthrough last = null;
      for (int round = 0; round < ROUNDS; round++) {
        last = play(rig, rig.world.learner());
        script(new PlainScript(rig.world.learner()));
      }
      report.ratio("Start to the first chapter", starts, scriptStarts, 1.0);
      report.ratio("merge to the next task's link", tasks, scriptAdvances, 0.4);
      report.ratio("merge to the next pull request", advances, scriptAdvances, 0.9);

      String[] browser = rig.browserOf(last.learner());
      String sidebar =
          "/fragments/sidebar?repo=" + last.learner().forgejo().get(last.path()).path("id");
      Rig.rest();
      Samples fragments =
          Samples.of(
              1000,
              3000,
              () -> assertThat(rig.get(sidebar, browser).text()).contains("Subtraction"));
      report.atMost("sidebar, p99", fragments.percentile(99), 10, "ms");
    }
  }

  private Playthrough play(Rig rig, Person learner) throws IOException {
    long quest = learner.install(SampleQuest.calculator());
    String[] browser = rig.browserOf(learner);
    Supplier<JsonNode> stored = () -> rig.get("/api/v1/runs", browser).json().path(0);
    Rig.rest();
    starts.time(
        () -> {
          learner.press(quest);
          rig.until(browser, () -> stored.get().path("state").asText().equals("active"));
        });
    Playthrough run = learner.press(quest);
    String sidebar = "/fragments/sidebar?live&repo=" + learner.forgejo().get(run.path()).path("id");
    Rig.rest();
    run.merge();
    advances.time(
        () -> {
          tasks.time(
              () ->
                  rig.until(
                      browser, () -> NEXT_TASK.matcher(rig.get(sidebar, browser).text()).find()));
          rig.until(browser, () -> stored.get().at("/chapter/pull").asInt() == 4);
        });
    return run;
  }

  private void script(PlainScript script) throws IOException {
    Rig.rest();
    scriptStarts.time(script::start);
    Rig.rest();
    script.merge();
    scriptAdvances.time(script::advance);
  }
}

package dev.repoquest.bench;

import dev.repoquest.testing.ForgePlayer;
import dev.repoquest.testing.Person;
import dev.repoquest.testing.Playthrough;
import dev.repoquest.testing.SampleQuest;
import java.io.IOException;
import java.util.Map;
import org.apache.commons.io.function.IORunnable;

/** What the coach adds to a commit, and how soon the checklist follows a push, on real Forgejo. */
record StepsBench(Report report) {
  private static final int PUSHES = 8;

  void run() throws IOException {
    StringBuilder steps = new StringBuilder("finish = \"last-step\"\n");
    for (int step = 0; step <= PUSHES; step++) {
      steps.append(
          "[[step]]\nid = \"s%d\"\ngoal = \"Go.\"\non = [\"push\"]\nwhen = [{ file = \"f%d\" }]\n"
              .formatted(step, step));
      steps.append(
          "[[step.mistake]]\n"
              + "id = \"m\"\n"
              + "on = [\"before-commit\"]\n"
              + "when = [{ file = \".env\" }]\n"
              + "say = \"No.\"\n");
    }
    try (Rig rig = new Rig(true)) {
      Person learner = rig.world.learner();
      Playthrough run =
          learner.start(
              new SampleQuest(Map.of("a", ""))
                  .chapter("one", "One", Map.of(), Map.of())
                  .file("chapters/one/steps.toml", steps.toString()));
      ForgePlayer player = new ForgePlayer(run, null);
      player.shell("git switch one");
      String[] browser = rig.browserOf(learner);
      Samples updates = new Samples();
      for (int step = 0; step < PUSHES; step++) {
        String passed = "/0/chapter/steps/" + step + "/state";
        Rig.rest();
        player.shell("touch f" + step + " && git add . && git commit -m Step && git push");
        updates.time(
            () ->
                rig.until(
                    browser,
                    () ->
                        rig.get("/api/v1/runs", browser)
                            .json()
                            .at(passed)
                            .asText()
                            .equals("done")));
      }
      report.atMost("from the end of a push to the checklist", updates.median(), 500, "ms");

      IORunnable commit = () -> player.shell("echo more >> a && git commit -qam Work");
      Samples plain = Samples.of(3, 15, commit);
      player.installCoach();
      Rig.rest();
      report.atMost(
          "what the coach adds to a commit",
          Samples.of(5, 15, commit).median() - plain.median(),
          150,
          "ms");
    }
  }
}

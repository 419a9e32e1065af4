package dev.repoquest.run.steps;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.repoquest.base.Json;
import dev.repoquest.forgejo.ForgejoHttp;
import dev.repoquest.testing.OnEveryForge;
import dev.repoquest.testing.Playthrough;
import dev.repoquest.testing.Program;
import dev.repoquest.testing.SampleQuest;
import dev.repoquest.testing.World;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Steps under values that are not plain words, and under updates of their quest. */
class RevisedStepsTest {
  private static final String LANGUAGES =
      """
      finish = "last-step"
      [values]
      lang = [%s]
      [[step]]
      id = "name"
      goal = "Name {{lang}}."
      on = ["push"]
      when = [{ file = "lang.txt", matches = "%s" }]
      solve = "true"
      """;

  private static final String SWITCH_FIRST =
      """
      finish = "last-step"
      [[step]]
      id = "switch"
      goal = "Switch."
      on = ["checkout"]
      solve = "true"
      [[step]]
      id = "push"
      goal = "Push."
      on = ["push"]
      solve = "true"
      """;

  private static final String ISSUE =
      """
      [[issue]]
      title = "%1$s"
      body = "Write %1$s."
      solved = [{ file = "%1$s.txt" }]
      """;

  private static final String CLAIM_AND_SOLVE =
      """
      [[step]]
      id = "claim"
      goal = "Claim one."
      on = ["comment"]
      when = [{ claims = true }]
      solve = "true"
      [[step]]
      id = "solve"
      goal = "Solve {{claimed-title}}."
      on = ["push"]
      when = [{ solves = true }]
      solve = "true"
      """;

  @OnEveryForge
  void aValueInAPatternStandsForItsOwnText(World world) throws IOException {
    Playthrough run =
        world.learner().start(StepsTest.quest(LANGUAGES.formatted("\"C++\"", "^{{lang}}$")));

    run.push("lang.txt", "CC\n");
    assertThat(run.act("recheck").path("reason").asText()).isEqualTo("steps");

    run.push("lang.txt", "C++\n");
    assertThat(run.act("recheck").path("state").asText()).isEqualTo("finished");
  }

  @Test
  void checkTriesAPatternWithEveryValue(@TempDir Path folder) throws IOException {
    for (String values : List.of("\"a\", \"\"", "\"\", \"a\"")) {
      StepsTest.quest(LANGUAGES.formatted(values, "[{{lang}}]")).writeTo(folder);

      assertThat(Program.repoQuest(folder, "check").failure()).contains("no RE2 pattern");
    }
  }

  @Test
  void aRunStaysOnItsEditionWhenAQuestOfStepsIsRewritten() throws IOException {
    Playthrough run = World.fake().learner().start(withLabels("one", "two"));

    run.learner().install(withLabels("first", "second"));

    assertThat(run.sidebar()).doesNotContain("rq-update");
    assertThat(run.learner().post("/api/v1/runs/" + run.id() + "/update").text())
        .contains("other chapters altogether");
    run.push("a", "");
    assertThat(run.act("recheck").at("/chapter/label").asText()).isEqualTo("two");
  }

  @OnEveryForge
  void ourOwnPushesPassNoStep(World world) throws IOException {
    Playthrough run = world.learner().start(withStarter("old"));
    run.learner().install(withStarter("corrected"));

    assertThat(run.act("update").at("/chapter/fixPull").isInt()).isTrue();
    run.act("reset");

    assertThat(run.act("recheck").at("/chapter/steps").findValuesAsText("state"))
        .containsExactly("current", "upcoming");
  }

  @Test
  void norDoTheyOffline(@TempDir Path folder) throws IOException {
    withStarter("old").writeTo(folder.resolve("old"));
    withStarter("corrected").writeTo(folder.resolve("new"));
    Program.repoQuest(folder, "play", "start", "old", "--into", "played").ok();

    Program.repoQuest(folder.resolve("played"), "play", "update", "../new", "--yes").ok();

    assertThat(folder.resolve("played/starter.txt")).hasContent("corrected");
    JsonNode status =
        Json.parse(Program.repoQuest(folder.resolve("played"), "play", "status", "--json").ok());
    assertThat(status.at("/chapter/steps").findValuesAsText("state"))
        .containsExactly("current", "upcoming");
  }

  @OnEveryForge
  void anIssueKeepsItsIdentityWhenAnUpdateInsertsAnother(World world) throws IOException {
    Playthrough run = world.learner().start(project("robin", "wren"));
    ForgejoHttp forgejo = run.learner().forgejo();
    forgejo.post(run.path() + "/issues/1/comments", Map.of("body", "May I take this?"));
    run.act("recheck");
    run.learner().install(project("heron", "robin"));

    run.act("update");

    assertThat(run.titles()).containsExactly("robin", "wren", "One", "heron");
    assertThat(run.ticket(2).path("state").asText()).isEqualTo("closed");
    String fork = forgejo.post(run.path() + "/forks", Map.of()).path("full_name").asText();
    run.learner().cloneOf(fork).commit("robin.txt", "Done").push();
    assertThat(run.act("recheck").path("state").asText()).isEqualTo("finished");
  }

  private static SampleQuest withStarter(String text) {
    return new SampleQuest(Map.of("README.md", ""))
        .chapter("one", "One", Map.of("starter.txt", text), Map.of())
        .file("chapters/one/steps.toml", SWITCH_FIRST);
  }

  private static SampleQuest project(String... issues) {
    String listed = Stream.of(issues).map(ISSUE::formatted).collect(joining());
    return StepsTest.quest("finish = \"last-step\"\n" + listed + CLAIM_AND_SOLVE)
        .with("workflow = \"fork\"");
  }

  private static SampleQuest withLabels(String... labels) {
    SampleQuest quest = new SampleQuest(Map.of("README.md", ""));
    for (String label : labels) {
      quest
          .chapter(label, label, Map.of(), Map.of())
          .file("chapters/" + label + "/steps.toml", SWITCH_FIRST);
    }
    return quest;
  }
}

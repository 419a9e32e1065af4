package dev.repoquest.run.steps;

import static org.assertj.core.api.Assertions.assertThat;

import dev.repoquest.base.text.Messages;
import dev.repoquest.base.text.Problems;
import dev.repoquest.quest.Quest;
import dev.repoquest.quest.Template;
import dev.repoquest.quest.TemplateValues;
import dev.repoquest.quest.format.CompiledQuest;
import dev.repoquest.testing.Clone;
import dev.repoquest.testing.OnEveryForge;
import dev.repoquest.testing.Playthrough;
import dev.repoquest.testing.Program;
import dev.repoquest.testing.SampleQuest;
import dev.repoquest.testing.World;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

public class StepsTest {
  public static final String STEPS =
      """
      finish = "last-step"

      [values]
      word = ["a", "b", "c", "d", "e", "f", "g", "h"]

      [[history]]
      message = "Prepare {{word}}"
      author = "The cook"
      date = "2020-02-02"
      write = { "prepared.txt" = "{{word}}" }

      [[step]]
      id = "greet"
      goal = "Greet."
      hints = ["Use an editor."]
      on = ["before-commit"]
      block = true
      when = [{ file = "hello.txt", equals = "hello.txt" }, { only = ["hello.txt"] }]
      solve = "echo Hello > hello.txt && git add . && git commit -m Greet"

      [[step.mistake]]
      id = "shouting"
      when = [{ file = "hello.txt", matches = "HELLO" }]
      say = "No need to shout."
      make = "echo HELLO > hello.txt && git add . && git commit -m Greet"

      [[step]]
      id = "leave"
      goal = "Leave."
      on = ["push"]
      when = [{ file = "bye.txt" }]
      solve = "touch bye.txt && git add . && git commit -m Leave && git push"
      """;

  public static SampleQuest quest(String steps) {
    return new SampleQuest(Map.of("README.md", ""))
        .chapter("one", "One", Map.of(), Map.of())
        .file("chapters/one/steps.toml", steps)
        .file("chapters/one/resources/hello.txt", "Hello\n");
  }

  @OnEveryForge
  void pushesAloneGetFeedbackAndTheLastStepAloneDoesNotPass(World world) throws IOException {
    Playthrough run = world.learner().start(quest(STEPS));
    Clone git = run.git().on("one");
    assertThat(git.git("log", "-1", "--format=%an %as")).isEqualTo("The cook 2020-02-02");
    assertThat(run.act("hint").at("/chapter/hints/0").asText()).isEqualTo("Use an editor.");

    git.commit("bye.txt", "").push();
    assertThat(feedback(run))
        .isEqualTo("Not yet. Expected `hello.txt` to have the content asked for. There is none.");
    git.git("rm", "bye.txt");
    git.commit("Hello.txt", "Hello").push();
    assertThat(feedback(run)).contains("Found `Hello.txt`: did you mean `hello.txt`?");
    git.git("rm", "Hello.txt");
    git.commit("hello.txt", "Hallo").push();
    assertThat(feedback(run)).contains("Line 1 has `Hallo`, and should have `Hello`.");
    git.commit("hello.txt", "HELLO").push();
    assertThat(feedback(run)).isEqualTo("No need to shout.");
    assertThat(
            run.learner()
                .forgejo()
                .get(run.path() + "/commits/" + git.head() + "/status")
                .at("/statuses/0/status")
                .asText())
        .isEqualTo("pending");

    git.commit("hello.txt", "Hello \r\n").git("push", "origin", "HEAD:refs/heads/stray");
    assertThat(run.act("recheck").at("/chapter/steps").findValuesAsText("state"))
        .containsExactly("current", "upcoming");
    git.commit("bye.txt", "").push();

    run.awaitReason("nothing");
    assertThat(run.git().contains("main", git.head())).isTrue();
    assertThat(
            run.learner()
                .forgejo()
                .get(run.path() + "/commits/" + git.head() + "/status")
                .at("/statuses/0/status")
                .asText())
        .isEqualTo("success");
  }

  @Test
  void mergingEarlyDoesNotFinishAChapterOfSteps() throws IOException {
    Playthrough run = World.fake().learner().start(quest(STEPS));

    run.merge();

    assertThat(run.act("recheck").path("reason").asText()).isEqualTo("steps");
  }

  @Test
  void learnersGetDifferentValues() throws IOException {
    Quest quest =
        CompiledQuest.check(quest(STEPS).writeTo(World.fake().newFolder()), new Problems())
            .orElseThrow()
            .quest();
    Function<String, String> word =
        seed ->
            Template.of(
                    "{{word}}",
                    new TemplateValues("", "", "").definedBy(quest, "", seed, Messages.builtIn()))
                .render();

    assertThat(Stream.of("1", "2", "3", "4").map(word).distinct()).hasSizeGreaterThan(1);
    assertThat(word.apply("1")).isEqualTo(word.apply("1"));
  }

  @Test
  void checkFindsUnreachableStepsDeadEndsAndBadPatterns(@TempDir Path folder) throws IOException {
    quest(
            STEPS
                .replace("goal = \"Greet.\"", "goal = \"Greet.\"\nnext = \"greet\"")
                .replace("\"HELLO\" }", "\"(?=x)\" }")
                .replace("{ file = \"bye.txt\" }", "{ contains = \"nothing\" }"))
        .writeTo(folder);

    assertThat(Program.repoQuest(folder, "check").failure())
        .contains(
            "steps.toml:13: The step \"greet\" is a dead end",
            "\"leave\" is unreachable",
            "no RE2 pattern",
            "has the id \"nothing\"");
  }

  @Test
  void testReportsAMistakeThatDoesNotGetItsFeedback(@TempDir Path folder) throws IOException {
    Program tested =
        Program.repoQuest(quest(STEPS.replace("echo HELLO", "echo Hullo")).writeTo(folder), "test");

    assertThat(tested.failure()).contains("The mistake did not get its feedback");
    assertThat(tested.out()).containsPattern("UNEXPECTED RESULT: FAILED .* greet/shouting");
  }

  private static String feedback(Playthrough run) {
    return run.act("recheck").at("/chapter/feedback").asText();
  }
}

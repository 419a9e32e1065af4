package dev.repoquest.run.steps;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.repoquest.base.Json;
import dev.repoquest.testing.Clone;
import dev.repoquest.testing.ForgePlayer;
import dev.repoquest.testing.Person;
import dev.repoquest.testing.Playthrough;
import dev.repoquest.testing.Program;
import dev.repoquest.testing.World;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What a learner is told about their steps, and when that goes again. */
class FeedbackTest {
  /** After the first push a teammate pushes too, whose commit the learner must keep. */
  static final String TEAMMATE =
      """
      finish = "last-step"
      [[step]]
      id = "switch"
      goal = "Switch."
      on = ["checkout"]
      when = [{ on-branch = "one" }]
      [[step]]
      id = "first"
      goal = "Push something.\\n\\nAnything will do."
      on = ["push"]
      [[step.then]]
      do = "push"
      [[step.then.commit]]
      id = "bread"
      message = "Bake bread"
      author = "The baker"
      write = { "bread.md" = "Flour" }
      [[step.then]]
      do = "comment"
      text = "Do not pull yet."
      [[step]]
      id = "second"
      goal = "Commit again.\\n\\nThe baker's is {{commit.bread}}."
      on = ["commit"]
      [[step]]
      id = "merge"
      goal = "Pull and push."
      on = ["push"]
      when = [{ contains = "bread" }]
      [[step.mistake]]
      id = "forced"
      when = [{ contains = "bread", not = true }]
      say = "This time pull."
      next = "first"
      """;

  @Test
  void withoutTheCoachAllStepsUpToThePushAreDueAndTheRestCanBeRead() throws IOException {
    Playthrough run = World.fake().learner().start(StepsTest.quest(TEAMMATE));

    JsonNode steps = run.json().at("/chapter/steps");

    assertThat(steps.findValuesAsText("due")).containsExactly("true", "true", "false", "false");
    assertThat(run.sidebar())
        .contains("Anything will do.", "Commit again.", "s is …", "ticked when you push");
  }

  @Test
  void aTeammatesCommentGoesWithTheStepThatItWasAbout() throws IOException {
    Playthrough run = World.fake().learner().start(StepsTest.quest(TEAMMATE));
    Clone git = run.git().on("one").commit("a", "").push();
    run.act("recheck");
    String bread = git.git("ls-remote", "origin", "one").substring(0, 7);
    assertThat(run.sidebar()).contains("Do not pull yet.", "s is " + bread);

    git.commit("b", "").git("push", "--force", "origin", "one");
    run.act("recheck");

    assertThat(run.sidebar()).contains("This time pull.").doesNotContain("Do not pull yet.");
  }

  @Test
  void aMistakeThatHasBeenPutRightIsNoLongerShown() throws IOException {
    Playthrough run = World.fake().learner().start(StepsTest.quest(StepsTest.STEPS));
    ForgePlayer player = new ForgePlayer(run, null);
    player.installCoach();
    player.shell(
        "git switch one && echo HELLO > hello.txt && git add . && git commit --no-verify -m Greet");
    assertThat(run.inSidebar("rq-feedback")).isEqualTo("No need to shout.");

    player.shell("git reset --hard HEAD~");

    assertThat(run.inSidebar("rq-feedback")).isEmpty();
  }

  @Test
  void aPushTicksNoStepThatItDoesNotBearOut() throws IOException {
    Person learner = World.fake().learner();
    Playthrough run = learner.start(learner.shipped("git-rescue"));
    run.act("skip?to=two-in-one");

    run.git().on("interrupted").commit("late.md", "").push();
    assertThat(run.act("recheck").at("/chapter/steps").findValuesAsText("state"))
        .startsWith("current");

    run.git().on("two-in-one").write("heap.md", "").commit("shed.md", "").push();
    JsonNode chapter = run.act("recheck").path("chapter");
    assertThat(chapter.path("steps").findValuesAsText("state"))
        .containsExactly("done", "current", "upcoming", "upcoming");
    assertThat(chapter.path("feedback").asText()).contains("This takes two commits");
  }

  @Test
  void theAdviceForARowThatWasDroppedAndPushedWorks() throws IOException {
    Playthrough run = gitBasicsAt("pantry");
    ForgePlayer player = new ForgePlayer(run, null);
    player.shell(
        "git switch pantry && echo oats,1 >> pantry.csv && git commit -am Oats && git push");
    run.act("recheck");
    player.shell(
        """
        echo lentils,5 >> pantry.csv && git commit -am Lentils
        git pull --no-rebase || git checkout --ours pantry.csv
        git commit -am Mine && git push
        """);
    run.act("recheck");

    String advice =
        run.inSidebar("rq-feedback")
            .lines()
            .filter(line -> line.startsWith("git "))
            .findFirst()
            .orElseThrow();

    assertThat(player.shell(advice)).contains("honey,");
  }

  @Test
  void aTagThatIsPushedOnAWrongCommitIsExplained() throws IOException {
    Playthrough run = gitBasicsAt("printer");
    Clone git = run.git().on("printer");
    String tag = run.json().at("/chapter/steps/1/goal").asText().split("`")[1];

    git.git("tag", "-a", tag, "-m", "Printed", "HEAD~");
    git.git("push", "origin", tag);

    assertThat(run.act("recheck").at("/chapter/feedback").asText())
        .contains("is on another commit");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          file = "a", matches = "^z+$"                   | Not yet. Expected `a` to have the text that this step asks for. Found `text`.
          file = "a", matches = "^t.x", not = true       | Not yet. `a` has text that this step does not want.
          message = "^z+$"                               | Not yet. Expected a commit message that says what this step asks for. Found `Work on a`.
          any-message = "^W.rk", not = true              | Not yet. One of the commits needs another message.
          gone = "b", not = true                         | Not yet. `b` should still be there.
          commits = 2                                    | Not yet. Expected the number of your commits in this chapter to be `2`. There are 1.
          ever-had = "a", not = true                     | Not yet. There should not be a commit with the file `a`.
          file = "a", matches = "z", say = "{{repo-name}}!" | calculator!
          """)
  void aFailedConditionIsASentenceAndNoPattern(String condition, String sentence)
      throws IOException {
    String steps =
        "[[step]]\nid = 'a'\ngoal = 'Go.'\non = ['push']\nwhen = [{ " + condition + " }]";
    Playthrough run = World.fake().learner().start(StepsTest.quest(steps));

    run.push("a", "text");

    assertThat(run.act("recheck").at("/chapter/feedback").asText()).isEqualTo(sentence);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          git pusj   | Everything   | shown a line that was not printed: Everything
          git rebase rebase | ''    | A command that the learner is shown failed: git rebase rebase
          """)
  void theAuthorsTestFindsTextThatDoesNotWorkAsWritten(
      String command, String output, String complaint, @TempDir Path folder) throws IOException {
    String goal =
        "Go.\n\n```sh\n"
            + command
            + "\n```\n"
            + (output.isEmpty() ? "" : "```output\n" + output + "\n```");
    StepsTest.quest("[[step]]\nid = 'a'\non = ['push']\ngoal = " + Json.write(goal))
        .writeTo(folder);

    assertThat(Program.repoQuest(folder, "test").failure()).contains(complaint);
  }

  private static Playthrough gitBasicsAt(String chapter) throws IOException {
    Person learner = World.fake().learner();
    Playthrough run = learner.start(learner.shipped("git-basics"));
    run.act("skip?to=" + chapter);
    return run;
  }
}

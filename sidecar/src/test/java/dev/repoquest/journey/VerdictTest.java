package dev.repoquest.journey;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.repoquest.testing.ForgejoKind;
import dev.repoquest.testing.GradedQuest;
import dev.repoquest.testing.OnEveryForge;
import dev.repoquest.testing.Patience;
import dev.repoquest.testing.Playthrough;
import dev.repoquest.testing.SampleQuest;
import dev.repoquest.testing.World;
import java.io.IOException;
import org.junit.jupiter.api.Test;

/** What a learner is told of their code, before and after they merge it. */
class VerdictTest {
  @OnEveryForge
  void wrongCodeFailsAndRightCodePassesInTheSidebarAndOnThePullRequest(ForgejoKind kind)
      throws IOException {
    Playthrough run = kind.graded().learner().start(GradedQuest.with());
    assertThat(run.json().at("/chapter/tests").isNull()).isTrue();
    assertThat(run.sidebar()).contains("Each push is tested", "no commit of yours yet");

    String wrong = run.push("src/add.sh", GradedQuest.WRONG_ADD);
    JsonNode result = run.awaitVerdict(wrong);

    assertThat(summary(result)).isEqualTo("failed 2/3");
    assertThat(result.at("/cases/0").toString())
        .isEqualTo(
            """
            {"name":"two and three","passed":false,"message":"expected: 5\\nactual: 6"}\
            """);
    assertThat(run.sidebar())
        .contains("2 of 3 pass", "two and three", "expected: 5\nactual: 6", "You can still merge")
        .doesNotContain("no commit of yours", "Go and merge");
    awaitStatus(run, wrong, "failure 2 of 3 pass");
    assertThat(run.commitStatus(wrong).path("target_url").asText())
        .endsWith("/?rq=tests&run=" + run.id() + "&chapter=add&commit=" + wrong);

    String right = run.push("src/add.sh", GradedQuest.ADD);

    assertThat(summary(run.awaitVerdict(right))).isEqualTo("passed 3/3");
    assertThat(run.sidebar()).contains("3 of 3 pass", "Go and merge").doesNotContain("still merge");
    awaitStatus(run, right, "success 3 of 3 pass");
    assertThat(run.learner().get("/fragments/tests?run=" + run.id() + "&commit=" + wrong).text())
        .contains("2 of 3 pass", "not ok - two and three");
  }

  @OnEveryForge
  void whoMergesFailingCodeIsToldAndCanTakeTheSolutionLater(ForgejoKind kind) throws IOException {
    Playthrough run = kind.graded().learner().start(GradedQuest.with());
    run.pushAndTest("src/add.sh", GradedQuest.WRONG_ADD);
    run.merge();
    run.awaitChapter("sub");
    assertThat(run.sidebar()).contains("“Addition” was merged, but its tests fail: 2 of 3 pass.");
    assertThat(summary(run.pushAndTest("src/sub.sh", GradedQuest.SUB))).isEqualTo("failed 2/4");

    run.act("earlier-solution?to=add");
    assertThat(run.sidebar()).contains("Reference solution #5");
    run.merge(5, "merge");

    Patience.eventually(() -> assertThat(summary(run.tests("add"))).isEqualTo("passed 3/3"));
    Patience.eventually(() -> assertThat(summary(run.tests("sub"))).isEqualTo("passed 4/4"));
    assertThat(run.git().show("sub", "src/sub.sh")).isEqualTo(GradedQuest.SUB);
    run.merge();
    awaitEnd(run, "You have finished this quest. Well done!");
  }

  @OnEveryForge
  void theEndTellsTheTruthUntilTheLearnerHasMendedTheirCode(ForgejoKind kind) throws IOException {
    Playthrough run = kind.graded().learner().start(GradedQuest.with());
    run.merge();
    run.awaitChapter("sub");
    run.merge();

    awaitEnd(run, "Chapters left unsolved: 2 of 2.");
    Patience.eventually(() -> assertThat(run.sidebar()).contains("0 of 3 pass", "0 of 4 pass"));
    assertThat(run.sidebar()).doesNotContain("Well done");

    run.git()
        .on("main")
        .commit("src/add.sh", GradedQuest.ADD)
        .commit("src/sub.sh", GradedQuest.SUB)
        .push();
    run.act("tests?chapter=add");
    awaitEnd(run, "Chapters left unsolved: 1 of 2.");
    run.act("tests");
    awaitEnd(run, "Well done!");
  }

  @OnEveryForge
  void aGateHoldsAMergedChapterUntilItsTestsPass(ForgejoKind kind) throws IOException {
    Playthrough run = kind.graded().learner().start(GradedQuest.with("gate = true"));
    run.pushAndTest("src/add.sh", GradedQuest.WRONG_ADD);
    assertThat(run.sidebar()).contains("The next chapter opens only once these pass.");

    run.merge();
    run.awaitReason("tests");
    assertThat(run.act("done").at("/chapter/label").asText()).isEqualTo("add");

    run.git().on("main").commit("src/add.sh", GradedQuest.ADD).push();
    run.awaitChapter("sub");
  }

  @OnEveryForge
  void withNoGraderTheLearnerGetsTheCommandTheWarningAndNoGate(World world) throws IOException {
    Playthrough run = world.learner().start(GradedQuest.with("gate = true"));
    assertThat(run.sidebar()).contains("<code>sh check.sh</code>", "no commit of yours yet");

    run.merge();
    run.awaitChapter("sub");
    assertThat(run.sidebar()).contains("“Addition” was merged with no commit of yours.");

    String commit = run.push("src/sub.sh", GradedQuest.SUB);
    Patience.eventually(
        () -> assertThat(run.json().at("/chapter/tests/state").asText()).isEqualTo("off"));
    assertThat(run.sidebar()).contains("<code>sh check.sh</code>").doesNotContain("yours yet");
    run.act("earlier-solution?to=add");
    run.merge(5, "merge");
    run.merge();

    awaitEnd(run, "Well done!");
    assertThat(run.commitStatus(commit).isMissingNode()).isTrue();
  }

  @OnEveryForge
  void aStepCanAskForPassingTests(ForgejoKind kind) throws IOException {
    String steps =
        """
        finish = "last-step"
        [[step]]
        id = "solve"
        goal = "Make the tests pass."
        on = ["push"]
        when = [{tests = "pass"}]
        solve = "true"
        """;
    Playthrough run =
        kind.graded().learner().start(GradedQuest.with().file("chapters/add/steps.toml", steps));

    run.pushAndTest("src/add.sh", GradedQuest.WRONG_ADD);
    Patience.eventually(
        () ->
            assertThat(run.json().at("/chapter/feedback").asText())
                .isEqualTo("Not yet. Expected code that passes the tests."));
    assertThat(run.label()).isEqualTo("add");

    run.push("src/add.sh", GradedQuest.ADD);
    run.awaitChapter("sub");
  }

  @Test
  void anEarlierSolutionThatConflictsKeepsTheStarterCodeThatCameSince() throws IOException {
    Playthrough run = World.fake().learner().start(SampleQuest.calculator());
    run.push("calc.txt", SampleQuest.CALC.replace("add: ?", "add: wrong"));
    run.merge();
    run.awaitChapter("sub");

    run.act("earlier-solution?to=add");

    assertThat(run.git().show("add-solution", "calc.txt")).contains("add: a + b", "sub: your turn");
    assertThat(run.learner().post("/api/v1/runs/" + run.id() + "/earlier-solution?to=sub").status())
        .isEqualTo(409);
    assertThat(
            run.learner().post("/api/v1/runs/" + run.id() + "/earlier-solution?to=docs").status())
        .isEqualTo(404);
    run.merge();
    run.awaitChapter("docs");
    Patience.eventually(() -> assertThat(run.ticket(5).path("state").asText()).isEqualTo("closed"));
  }

  static String summary(JsonNode result) {
    return result.path("state").asText() + " " + result.path("passed") + "/" + result.path("total");
  }

  private static void awaitStatus(Playthrough run, String commit, String expected) {
    Patience.eventually(
        () -> {
          JsonNode status = run.commitStatus(commit);
          assertThat(status.path("status").asText() + " " + status.path("description").asText())
              .isEqualTo(expected);
        });
  }

  private static void awaitEnd(Playthrough run, String sentence) {
    Patience.eventually(
        () -> assertThat(run.json().path("waitingFor").asText()).endsWith(sentence));
  }
}

package dev.repoquest.journey;

import static org.assertj.core.api.Assertions.assertThat;

import dev.repoquest.run.steps.StepsTest;
import dev.repoquest.testing.OnEveryForge;
import dev.repoquest.testing.Playthrough;
import dev.repoquest.testing.SampleQuest;
import dev.repoquest.testing.World;
import java.io.IOException;
import org.assertj.core.api.InstanceOfAssertFactories;
import org.junit.jupiter.api.Test;

/** The end of a chapter and of a quest. */
class EndingTest {
  @OnEveryForge
  void aChaptersIssueGetsOneReplyWithWhatWasDoneAndWhereToGoOn(World world) throws IOException {
    Playthrough run = world.learner().start(SampleQuest.calculator());
    run.git()
        .on("add")
        .write("calc.txt", SampleQuest.ADDED)
        .commitAll("Add, as @somebody said in other/repo#1")
        .push();

    run.merge();
    run.awaitChapter("sub");
    run.act("recheck");

    assertThat(
            run.comments(1).stream().filter(comment -> comment.contains("This chapter is merged")))
        .singleElement(InstanceOfAssertFactories.STRING)
        .contains("- `Add, as @somebody said in", "Next chapter: [Subtraction](", "/issues/")
        .doesNotContain("other/repo#1");
    assertThat(run.sidebar()).contains("You have finished “Addition”.", "Read chapter 2");
  }

  @OnEveryForge
  void aQuestEndsWithARecapTheAuthorsLastWordAndTheNextQuest(World world) throws IOException {
    Playthrough run =
        world
            .learner()
            .start(
                StepsTest.quest(StepsTest.STEPS)
                    .with("last-word = 'Keep **{{repo-name}}**.'")
                    .with("next-quest = 'interpreter'"));

    run.git().on("one").commit("hello.txt", "Hello").commit("bye.txt", "").push();
    run.awaitReason("nothing");
    run.act("recheck");

    assertThat(run.sidebar())
        .contains(
            "Steps passed: 2",
            "Commits of your own: 2",
            "Keep <strong>calculator</strong>.",
            "Start “Build an Interpreter”");
    assertThat(run.comments(1))
        .singleElement(InstanceOfAssertFactories.STRING)
        .contains("- [x] Greet.\n- [x] Leave.", "Keep **calculator**.");
  }

  @Test
  void theCommandsAreThoseOfTheMoment() throws IOException {
    Playthrough run = World.fake().learner().start(SampleQuest.calculator());
    assertThat(run.sidebar())
        .containsSubsequence(
            "<code>git clone ", "<code>cd calculator", "<code>git switch add", "<code>git add -A");

    run.push("calc.txt", SampleQuest.ADDED);
    run.act("recheck");
    assertThat(run.sidebar())
        .contains("git commit -m Addition")
        .doesNotContain("git clone", "git switch");

    run.merge();
    run.awaitChapter("sub");
    assertThat(run.sidebar())
        .contains("git fetch &amp;&amp; git switch sub")
        .doesNotContain("git clone");
  }
}

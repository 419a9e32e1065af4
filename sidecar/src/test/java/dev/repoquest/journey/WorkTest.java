package dev.repoquest.journey;

import static org.assertj.core.api.Assertions.assertThat;

import dev.repoquest.run.steps.StepsTest;
import dev.repoquest.testing.Clone;
import dev.repoquest.testing.OnEveryForge;
import dev.repoquest.testing.Patience;
import dev.repoquest.testing.Playthrough;
import dev.repoquest.testing.SampleQuest;
import dev.repoquest.testing.World;
import java.io.IOException;
import java.util.Map;

/** The next chapter contains the last one's work, or the learner is told and chooses. */
class WorkTest {
  private static SampleQuest stepsAndThenMore() {
    return StepsTest.quest(StepsTest.STEPS).chapter("two", "Two", Map.of("two.txt", "2"), Map.of());
  }

  @OnEveryForge
  void stepsThatConflictWithMainWaitUntilThatIsResolved(World world) throws IOException {
    Playthrough run = conflictAfterTheLastStep(world);
    assertThat(run.sidebar()).contains("git merge origin/main", "Go on without this work");
    assertThat(run.ticket(run.pull()).path("state").asText()).isEqualTo("open");

    Clone git = run.git().on("one");
    git.git("merge", "--strategy-option=ours", "origin/main");
    git.push();

    run.awaitChapter("two");
    assertThat(run.git().show("two", "hello.txt")).isEqualTo("Hello\n");
  }

  @OnEveryForge
  void whoeverGoesOnWithoutTheirWorkIsToldHowToGetIt(World world) throws IOException {
    Playthrough run = conflictAfterTheLastStep(world);

    run.act("done");

    String command =
        run.ticket(run.pull())
            .path("body")
            .asText()
            .replaceFirst("(?s).*`git (merge \\w+)`.*", "$1");
    assertThat(run.sidebar()).contains("are not part of this chapter", command);
    Clone git = run.git().on("two");
    git.git((command + " --strategy-option=theirs").split(" "));
    git.push();
    run.act("recheck");
    assertThat(run.sidebar()).doesNotContain("are not part of this chapter");
  }

  @OnEveryForge
  void workMergedIntoTheFormerDefaultBranchGetsAPullRequestIntoTheNewOne(World world)
      throws IOException {
    Playthrough run = world.learner().start(SampleQuest.calculator());
    String work = run.push("calc.txt", SampleQuest.ADDED);
    makeDevelopTheDefault(run);
    run.merge();

    run.awaitReason("not-on-default-branch");
    run.act("restore");
    run.merge();

    run.awaitChapter("sub");
    assertThat(run.git().contains("sub", work)).isTrue();
  }

  @OnEveryForge
  void aPushThatJustMissedTheMergeIsNotLeftBehind(World world) throws IOException {
    Playthrough run = world.learner().start(SampleQuest.calculator());
    world.toSidecar.inject(webhook -> null);
    run.push("calc.txt", SampleQuest.ADDED);
    run.merge(run.pull(), "squash");
    run.push("late.txt", "One more thing\n");

    assertThat(run.act("recheck").path("reason").asText()).isEqualTo("not-on-default-branch");
    world.toSidecar.heal();
    run.act("restore");
    run.merge();

    run.awaitChapter("sub");
    assertThat(run.git().show("sub", "late.txt")).contains("One more thing");
  }

  @OnEveryForge
  void aPushToAChapterThatHasEndedIsPointedOut(World world) throws IOException {
    Playthrough run = world.learner().start(SampleQuest.calculator());
    run.push("calc.txt", SampleQuest.ADDED);
    run.merge();
    run.awaitChapter("sub");

    run.git().on("add").commit("late.txt", "One more thing\n").push();

    run.act("recheck");
    assertThat(run.sidebar())
        .contains("You pushed to <code>add</code>", run.git().head().substring(0, 7));

    run.push("other.txt", "");

    run.act("recheck");
    assertThat(run.sidebar()).contains("Your commits on the branch add are not part");
  }

  @OnEveryForge
  void workThatIsLeftBehindIsStillPointedOutAfterASkip(World world) throws IOException {
    Playthrough run = world.learner().start(SampleQuest.calculator());
    run.push("mine.txt", "Mine\n");
    run.act("done");

    run.act("skip?to=docs");

    assertThat(run.sidebar())
        .contains("Your commits on the branch add are not part of this chapter");
  }

  @OnEveryForge
  void resetGetsAwayFromAConflictWithTheFormerDefaultBranch(World world) throws IOException {
    Playthrough run = world.learner().start(SampleQuest.calculator());
    makeDevelopTheDefault(run);
    run.git().on("main").commit("calc.txt", "Something else\n").push();

    run.act("reset");
    run.merge();

    assertThat(run.act("recheck").at("/chapter/label").asText()).isEqualTo("sub");
  }

  @OnEveryForge
  void aSquashThatWasEditedOnMainSinceIsAllThatIsNeeded(World world) throws IOException {
    Playthrough run = world.learner().start(SampleQuest.calculator());
    world.toSidecar.inject(webhook -> null);
    run.push("calc.txt", SampleQuest.ADDED);
    run.merge(run.pull(), "squash");
    run.git().on("main").commit("calc.txt", SampleQuest.ADDED.replace("a + b", "b + a")).push();

    assertThat(run.act("recheck").at("/chapter/label").asText()).isEqualTo("sub");
    assertThat(run.sidebar()).doesNotContain("are not part of this chapter");
  }

  @OnEveryForge
  void anUpdateThatDropsTheChapterSaysWhereItsWorkIs(World world) throws IOException {
    Playthrough run = world.learner().start(SampleQuest.calculator());
    run.push("mine.txt", "Mine\n");
    run.learner()
        .install(
            new SampleQuest(Map.of("README.md", "Calculator\n"))
                .chapter("other", "Another", Map.of("a", "a"), Map.of("b", "b")));

    assertThat(run.act("update").at("/chapter/label").asText()).isEqualTo("other");

    assertThat(run.sidebar())
        .contains("Your commits on the branch add are not part of this chapter");
  }

  private static void makeDevelopTheDefault(Playthrough run) throws IOException {
    run.git().git("push", "origin", "origin/main:refs/heads/develop");
    Patience.until(
        () ->
            run.learner()
                .forgejo()
                .patch(run.path(), Map.of("default_branch", "develop"))
                .path("default_branch")
                .asText()
                .equals("develop"));
  }

  static Playthrough conflictAfterTheLastStep(World world) throws IOException {
    Playthrough run = world.learner().start(stepsAndThenMore());
    run.git().on("main").commit("hello.txt", "Something else\n").push();
    run.git().on("one").commit("hello.txt", "Hello\n").commit("bye.txt", "").push();
    assertThat(run.act("recheck").path("reason").asText()).isEqualTo("conflict");
    return run;
  }
}

package dev.repoquest.run.steps;

import static org.assertj.core.api.Assertions.assertThat;

import dev.repoquest.run.view.CoachScript;
import dev.repoquest.testing.Clone;
import dev.repoquest.testing.ForgePlayer;
import dev.repoquest.testing.Http;
import dev.repoquest.testing.OnEveryForge;
import dev.repoquest.testing.Playthrough;
import dev.repoquest.testing.Program;
import dev.repoquest.testing.SampleQuest;
import dev.repoquest.testing.World;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CoachTest {
  private static final String COMMIT = "git add . && git commit -m Work";

  @OnEveryForge
  void itJudgesACommitBeforeItExistsKeepsOwnHooksAndCanBeRemoved(World world) throws IOException {
    Playthrough run = world.learner().start(StepsTest.quest(StepsTest.STEPS));
    ForgePlayer player = new ForgePlayer(run, null);
    Clone git = new Clone(player.folder());
    player.shell(
        "git switch one && printf '#!/bin/sh\\n"
            + "echo my own hook\\n"
            + "' > .git/hooks/commit-msg && chmod +x .git/hooks/commit-msg");
    String before = git.head();
    player.installCoach();

    assertThat(player.shell("echo Hallo > hello.txt && " + COMMIT))
        .contains("my own hook", "quest │ Not yet.", "--no-verify");
    assertThat(git.head()).isEqualTo(before);
    assertThat(player.shell("git switch -c stray && " + COMMIT + " && git switch one"))
        .contains("You committed to `stray`.")
        .doesNotContain("Not yet.");
    assertThat(player.shell("echo Hello > hello.txt && " + COMMIT))
        .contains("Done: Greet.", "Next: Leave.");
    assertThat(run.sidebar()).containsPattern("(?s)rq-done.*Greet.*rq-current.*Leave");

    long anothers = world.learner().start(SampleQuest.calculator()).id();
    String token =
        git.read(".git/repo-quest-coach/settings").replaceFirst("(?s).*token=(\\S+).*", "$1");
    assertThat(
            Http.get(world.direct() + "/api/v1/runs", "Authorization", "token " + token).status())
        .isEqualTo(401);
    assertThat(
            Http.get(
                    world.direct() + "/coach/install",
                    "Authorization",
                    "coach " + token.replaceFirst("\\d+", String.valueOf(anothers)))
                .status())
        .isEqualTo(401);
    world.stopSidecar();
    assertThat(player.shell("touch more && " + COMMIT))
        .contains("1 file changed")
        .doesNotContain("quest │");

    player.shell("sh .git/repo-quest-coach/hook.sh remove");
    assertThat(git.read(".git/config")).doesNotContain("hooksPath");
    assertThat(player.shell("touch last && " + COMMIT)).contains("my own hook");
  }

  @OnEveryForge
  void itSpeaksAfterAPushAndStopsOneThatWouldThrowWorkAway(World world) throws IOException {
    Playthrough run =
        world
            .learner()
            .start(
                StepsTest.quest(FeedbackTest.TEAMMATE)
                    .chapter("two", "Two", Map.of(), Map.of("b", "")));
    ForgePlayer player = coached(run);

    assertThat(player.shell("touch a && " + COMMIT + " && git push"))
        .containsSubsequence("Done: Push something.", "Do not pull yet.", "Next: Commit again.");
    assertThat(player.shell("touch b && " + COMMIT + " && git push"))
        .contains("(fetch first)")
        .doesNotContain("throw away");
    assertThat(player.shell("git push --force"))
        .contains("would throw away", "Bake bread", "--no-verify");
    assertThat(player.shell("git fetch && git push --force-with-lease"))
        .contains("would throw away");
    assertThat(run.git().show("one", "bread.md")).isEqualTo("Flour");

    assertThat(player.shell("git pull --no-rebase && git push"))
        .contains("That finishes the chapter “One”.", "/issues/3");
  }

  @Test
  void itNamesACommitThatNoBranchHasAnyMoreAndHowToKeepIt() throws IOException {
    ForgePlayer player =
        coached(World.fake().learner().start(StepsTest.quest(FeedbackTest.TEAMMATE)));
    player.shell("touch a && " + COMMIT);
    String work = new Clone(player.folder()).head().substring(0, 7);

    assertThat(player.shell("git reset --hard HEAD~").replaceAll("\nquest │", ""))
        .contains("git branch rescued " + work);
  }

  @Test
  void itIsAdvertisedOnlyWhileItIsNotInstalledAndItsCommandIsShort() throws IOException {
    Playthrough run = World.fake().learner().start(StepsTest.quest(StepsTest.STEPS));
    assertThat(run.inSidebar("rq-coach").replaceAll("\\s+", " "))
        .containsPattern("curl -fsS http://localhost:\\d+/coach/\\d+\\.\\w{16} \\| sh");
    assertThat(
            Http.get(World.fake().direct() + "/coach/" + run.id() + ".0123456789abcdef").status())
        .isEqualTo(401);

    ForgePlayer player = coached(run);
    assertThat(run.inSidebar("rq-coach")).isEmpty();

    player.shell("sh .git/repo-quest-coach/hook.sh remove");
    assertThat(run.inSidebar("rq-coach")).isNotEmpty();
  }

  @Test
  void itAndTheLearnersOwnHooksRunInALinkedWorktreeAndInACloneThatHasMoved() throws IOException {
    ForgePlayer player = coached(World.fake().learner().start(StepsTest.quest(StepsTest.STEPS)));
    player.shell(
        "printf '#!/bin/sh\\n"
            + "echo my own hook\\n"
            + "' > .git/hooks/commit-msg && chmod +x .git/hooks/commit-msg");
    String shout = "echo HELLO > hello.txt && " + COMMIT;

    assertThat(player.shell("cp -R . ../moved && cd ../moved && " + shout))
        .contains("my own hook", "No need to shout.");
    assertThat(
            player.shell(
                "git switch main && git worktree add ../linked one && cd ../linked && " + shout))
        .contains("my own hook", "No need to shout.");
  }

  @Test
  void theDiffOfAVerboseCommitIsNoPartOfItsMessage() throws IOException {
    String steps =
        "[[step]]\n"
            + "id = 'a'\n"
            + "goal = 'Go.'\n"
            + "on = ['before-commit']\n"
            + "block = true\n"
            + "when = [{ message = 'magic' }]";
    ForgePlayer player = coached(World.fake().learner().start(StepsTest.quest(steps)));

    assertThat(player.shell("echo magic > a && git add . && git commit -v --edit -m Work"))
        .contains("Not yet.", "`Work`.");
  }

  /** A stand-in for curl notes how it is called. */
  @ParameterizedTest
  @CsvSource({"http://localhost:8086/r, true", "https://quests.example/r, false"})
  void curlKeepsTheLearnersProxyRulesAndReadsItsTimeInThePlainLocale(
      String url, boolean bypassesProxy, @TempDir Path folder) throws IOException {
    Clone git =
        Clone.init(folder)
            .write("bin/curl", "#!/bin/sh\ncat >/dev/null\necho \"$LC_ALL $*\" > call\n");
    assertThat(folder.resolve("bin/curl").toFile().setExecutable(true)).isTrue();
    Map<String, String> environment =
        Map.of("PATH", folder + "/bin:" + System.getenv("PATH"), "LC_ALL", "de_DE.UTF-8");

    Program.run(folder, environment, "sh", "-c", CoachScript.posting(url, "token")).ok();

    assertThat(git.read("call")).startsWith("C ").contains("--max-time 0.8");
    assertThat(git.read("call").contains("--noproxy")).isEqualTo(bypassesProxy);
  }

  @Test
  void offlineItsHooksCallThePlayer(@TempDir Path folder) throws IOException {
    StepsTest.quest(StepsTest.STEPS).writeTo(folder.resolve("quest"));
    assertThat(Program.repoQuest(folder, "play", "start", "quest").ok())
        .contains("[>] Greet.\n[ ] Leave.");
    Clone git = new Clone(folder.resolve("calculator"));
    Program.repoQuest(git.folder(), "play", "coach").ok();
    assertThat(Program.repoQuest(git.folder(), "play", "next").failure())
        .contains("steps are not done");

    git.write("hello.txt", "HELLO").git("add", ".");
    assertThat(git.attempt("commit", "-m", "Greet").err()).contains("No need to shout.");
    git.commit("hello.txt", "Hello").commit("bye.txt", "");

    assertThat(git.attempt("push").err()).contains("That finishes the chapter “One”.");
    assertThat(folder.resolve("calculator-origin.git")).isDirectory();
  }

  private static ForgePlayer coached(Playthrough run) throws IOException {
    ForgePlayer player = new ForgePlayer(run, null);
    player.installCoach();
    player.shell("git switch one");
    return player;
  }
}

package dev.repoquest.run.steps;

import static org.assertj.core.api.Assertions.assertThat;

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
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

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
        .doesNotContain("quest │");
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

    assertThat(git.attempt("push").err()).contains("That finishes the chapter.");
    assertThat(folder.resolve("calculator-origin.git")).isDirectory();
  }
}

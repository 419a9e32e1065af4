package dev.repoquest.local.play;

import static org.assertj.core.api.Assertions.assertThat;

import dev.repoquest.base.text.Launcher;
import dev.repoquest.run.RunRequest;
import dev.repoquest.testing.Clone;
import dev.repoquest.testing.Program;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A quest of steps in the offline player. */
class PlayStepsTest {
  @TempDir Path folder;

  @Test
  void itAsksForNoCloneAndOffersNoSolutionThatItLacks() {
    String start = Program.repoQuest(folder, "play", "start", "git-basics").ok();

    assertThat(start)
        .contains("[x] Your clone is ready.", "[>] Switch", "git commit --allow-empty")
        .doesNotContain("git clone");
    assertThat(Program.repoQuest(folder.resolve("git-basics"), "play", "solution").ok())
        .contains("its steps are the work");
  }

  @Test
  void itsCommandsNameTheLauncherWhereThePathHasNone() {
    Map<String, String> environment = Map.of(Launcher.VARIABLE, "/my tools/repo-quest");

    assertThat(Program.repoQuest(folder, environment, "", "play", "start", "git-basics").ok())
        .contains("'/my tools/repo-quest' play coach")
        .doesNotContain("repo-quest play");
  }

  @Test
  void theUsersOwnGitSettingsOutlastItsChangesToTheClonesConfiguration() throws IOException {
    Path settings =
        Files.writeString(
            folder.resolve("gitconfig"),
            "[user]\nname = Ada\nemail = ada@example.invalid\n[core]\nautocrlf = true\n");
    Map<String, String> environment =
        Map.of("GIT_CONFIG_GLOBAL", settings.toString(), "GIT_CONFIG_NOSYSTEM", "1");
    Program.repoQuest(folder, environment, "", "play", "start", "git-basics").ok();
    Clone git = new Clone(folder.resolve("git-basics"));

    try (Play play = PlayFolders.open(git.folder(), environment)) {
      play.moves().request(RunRequest.Action.SKIP, "menu", null);
      git.write("mine.txt", "");
      play.commit("Mine");
    }

    assertThat(git.read("README.md")).contains("\r\n");
    assertThat(git.read("menu.md")).contains("\r\n");
    assertThat(git.git("log", "-1", "--format=%an")).isEqualTo("Ada");
    assertThat(git.read(".git/config")).doesNotContain("Ada", "autocrlf");
  }
}

package dev.repoquest.local.play;

import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Page;
import dev.repoquest.testing.Chromium;
import dev.repoquest.testing.Clone;
import dev.repoquest.testing.Daemon;
import dev.repoquest.testing.Program;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PlayIT {
  @TempDir Path folder;

  @Test
  void withNoForgejoTheRunScriptServesAQuestThatIsPlayedToItsEnd() throws IOException {
    Map<String, String> environment = Daemon.installation(folder);
    try (Chromium chromium = new Chromium();
        Daemon run =
            new Daemon(folder, environment, Program.CHECKOUT.resolve("scripts/run").toString())) {
      assertThat(run.awaitOutput("is ready").output())
          .contains("There is no Forgejo here (RQ_OFFLINE is set)", "For the full forge");
      Page page = chromium.window();
      page.navigate("http://localhost:" + environment.get("RQ_PORT") + "/");
      page.click(".rq-card:has-text('Build an Interpreter') button");
      Clone git = new Clone(folder.resolve("play/runs/interpreter"));
      Chromium.see(page.locator("#work"), git.folder().toString());
      Chromium.until(
          page,
          "document.querySelector('.prose img')?.naturalWidth > 0 &&"
              + " document.querySelector('.hljs-keyword')");

      git.write("notes.txt", "mine");
      Chromium.button(page, "Commit my work").click();
      page.click("#rq-check");
      Chromium.see(page.locator(".output"), "The tests fail.");
      Chromium.shoot(page, "play");
      page.locator(".diff-comment").scrollIntoViewIfNeeded();
      Chromium.shoot(page, "play-diff");
      Chromium.shootOnPhone(page, "play");

      for (int chapter = 1; chapter <= 5; chapter++) {
        Chromium.see(page.locator("h1"), "Chapter " + chapter + " of 5");
        Chromium.button(page, "Add reference solution").click();
        Chromium.see(page.locator(".rq-sidebar"), "You already have the reference solution");
        Chromium.button(page, "Finish chapter").click();
      }

      Chromium.see(page.locator("main"), "You have finished this quest.");
      assertThat(git.git("show", "main:notes.txt")).isEqualTo("mine");
      Chromium.shoot(page, "play-end");

      Chromium.button(page, "Start “Git Basics”").click();
      Chromium.see(page.locator(".rq-steps > .rq-current"), "Switch to this chapter");
      assertThat(page.locator("#rq-check, #rq-finish, a[href$='#solution']").count()).isZero();
      Chromium.shoot(page, "play-steps");
      assertThat(chromium.errors()).isEmpty();
    }
  }

  @Test
  void theJarAlonePlaysAQuestWithNothingOnThePath() throws IOException {
    Path jar = Files.copy(Program.JAR, folder.resolve("repo-quest.jar"));
    Map<String, String> bare = Map.of("PATH", folder.toString(), "HOME", folder.toString());
    List<String> play =
        List.of(Program.JAVA, "-XX:TieredStopAtLevel=1", "-jar", jar.toString(), "play");
    Function<String, String[]> command =
        words -> Stream.concat(play.stream(), Stream.of(words.split(" "))).toArray(String[]::new);
    Program.run(folder, bare, command.apply("start interpreter")).ok();
    Path quest = folder.resolve("interpreter");

    try (Daemon watch =
        new Daemon(quest, bare, command.apply("check --watch"))
            .awaitOutput("Watching for changes")) {
      Program.run(quest, bare, command.apply("solution --apply")).ok();
      watch.awaitOutput("The tests pass.");
    }
    for (int chapter = 1; chapter <= 5; chapter++) {
      Program.run(quest, bare, command.apply("next --force")).ok();
    }

    assertThat(Program.run(quest, bare, command.apply("status")).ok())
        .contains("You have reached the end of this quest", "unsolved: 4 of 5");
  }
}

package dev.repoquest.run.steps;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.microsoft.playwright.Page;
import dev.repoquest.base.AsyncCall;
import dev.repoquest.quest.Edition;
import dev.repoquest.testing.Chromium;
import dev.repoquest.testing.ForgePlayer;
import dev.repoquest.testing.OnEveryForge;
import dev.repoquest.testing.Person;
import dev.repoquest.testing.Playthrough;
import dev.repoquest.testing.Program;
import dev.repoquest.testing.World;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class OpenSourceIT {
  @OnEveryForge
  void twoLearnersPlayItAtOnceOneWithTheCoach(World world) throws IOException {
    Person coached = world.learner();
    Person alone = world.learner();
    Playthrough run = coached.start(coached.shipped("open-source"));
    Playthrough other = alone.start(alone.shipped("open-source"));
    Edition edition = ForgePlayer.shipped("open-source", world);
    ForgePlayer player = new ForgePlayer(run, edition);
    assertThat(
            player.shell(
                "git commit --allow-empty -m Mine && git push || git reset --hard origin/main"))
        .contains("rejected");
    assertThat(alone.forgejo().find(run.path())).isEmpty();
    player.installCoach();

    try (AsyncCall<List<String>> without =
        AsyncCall.start(() -> new ForgePlayer(other, edition).play(false))) {
      assertThat(player.play(true))
          .contains(
              "clone/cloned-upstream",
              "branch/on-main",
              "upstream/wrong-address",
              "sync/into-feature",
              "propose/no-closing-line",
              "propose/unclaimed");
      assertThat(without.get()).contains("resolve without the coach");
    }

    JsonNode claimed = run.ticket(1);
    assertThat(List.of(claimed.at("/assignees/0/login").asText(), claimed.path("state").asText()))
        .containsExactly(coached.login(), "closed");
    assertThat(claimed.path("labels").findValuesAsText("name")).contains("good first issue");
    assertThat(run.git().show("main", "CONTRIBUTORS.md")).contains("Your Name", "The illustrator");
  }

  @Test
  void theSidebarIsOnBothRepositoriesInTheChosenVariant() throws IOException {
    World world = World.real();
    Person learner = world.learner();
    try (Chromium chromium = new Chromium()) {
      Page page = chromium.window();
      Chromium.connect(page, world.forgejoUrl(), learner.login());
      page.selectOption(".rq-card:has-text('Open Source') select", "vscode");
      Chromium.shoot(page, "home-variants");
      page.click(".rq-card:has-text('Open Source') button");
      page.waitForURL("**/issues/4");
      page.getByLabel("Its maintainers").check();
      page.click("#rq-answer-who-pushes");
      Chromium.see(page.locator(".rq-sidebar"), "Right.");
      Chromium.shoot(page, "open-source");

      Playthrough run =
          new Playthrough(learner, learner.get("/api/v1/runs").ok().at("/0/id").asLong());
      learner.forgejo().post(run.path() + "/issues/4/comments", Map.of("body", "Hello"));
      Chromium.see(page.locator(".rq-sidebar"), "Issue #5");
      assertThat(run.ticket(5).path("body").asText()).contains("Git: Clone");
      page.navigate(
          learner.forgejo().post(run.path() + "/forks", Map.of()).path("html_url").asText());
      Chromium.see(page.locator(".rq-sidebar"), "Your fork");
      Chromium.shoot(page, "fork");
    }
  }

  @Test
  void theOfflinePlayerSaysThatItNeedsForgejo(@TempDir Path folder) {
    assertThat(Program.repoQuest(folder, "play", "start", "open-source").failure())
        .contains("needs Forgejo");
    assertThat(folder).isEmptyDirectory();
  }
}

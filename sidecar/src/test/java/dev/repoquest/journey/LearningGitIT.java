package dev.repoquest.journey;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.assertions.PlaywrightAssertions;
import dev.repoquest.testing.Accessibility;
import dev.repoquest.testing.Chromium;
import dev.repoquest.testing.ForgePlayer;
import dev.repoquest.testing.Person;
import dev.repoquest.testing.Playthrough;
import dev.repoquest.testing.SampleQuest;
import dev.repoquest.testing.World;
import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** A beginner's first chapters of Git Basics, in a browser. */
class LearningGitIT {
  @Test
  void theFrontPageIsRepoQuestsAndSaysWhereToStart() throws IOException {
    World world = World.real();
    try (Chromium chromium = new Chromium()) {
      Page page = chromium.window();

      page.navigate(world.forgejoUrl());

      Chromium.see(page.locator(".rq-card").first(), "Git Basics Start here Git Beginner 2 hours");
      assertThat(page.innerText("body")).doesNotContain("painless");
      assertThat(page.locator(".rq .rq-button").count()).isOne();
      Chromium.shoot(page, "front");
      Chromium.shootOnPhone(page, "front");
    }
  }

  @Test
  void theCurrentStepShowsAtEveryWidthAndThePictureFollowsTheWork() throws IOException {
    World world = World.real();
    Person learner = world.learner();
    Playthrough run = learner.start(learner.shipped("git-basics"));
    try (Chromium chromium = new Chromium()) {
      Page page = chromium.window();
      Chromium.connect(page, world.forgejoUrl(), learner.login());
      Chromium.shoot(page, "quests");
      page.click("#rq-run-" + run.id());
      Chromium.see(page.locator(".rq-steps > .rq-current"), "Clone the repository");
      for (int width : List.of(390, 1024, 1360)) {
        Chromium.shootAt(page, width, "first-steps");
        PlaywrightAssertions.assertThat(page.locator(".rq-steps > .rq-current")).isInViewport();
        Accessibility.check(page);
      }

      ForgePlayer player = new ForgePlayer(run, null);
      player.installCoach();
      player.shell("git switch hello && git commit --allow-empty -m Hello");
      Chromium.see(page.locator("#rq-picture"), "HEAD → hello; not pushed");
      Chromium.see(page.locator(".rq-steps > .rq-current"), "Push your commit");
      Chromium.shoot(page, "not-pushed");

      player.shell("git push");
      Chromium.see(page.locator("#rq-finished"), "You have finished “Get a copy of your own”.");
      page.reload();
      page.locator(".markup:has-text('This chapter is done')").scrollIntoViewIfNeeded();
      Chromium.shoot(page, "chapter-done");

      Chromium.link(page, "Read chapter 2").click();
      player.shell("touch wrong && git add . && git commit -m 'Choose a dish'");
      Chromium.see(page.locator("#rq-misplaced"), "You committed to hello.");
      Chromium.shoot(page, "misplaced");
      assertThat(chromium.errors()).isEmpty();
    }
  }

  @Test
  void aRunsRepositoryHasNothingThatOnlyDistracts() throws IOException {
    Playthrough run = World.real().learner().start(SampleQuest.calculator());

    JsonNode repository = run.learner().forgejo().get(run.path());

    assertThat(
            Stream.of(
                    "/has_wiki",
                    "/has_projects",
                    "/has_packages",
                    "/internal_tracker/enable_time_tracker",
                    "/internal_tracker/enable_issue_dependencies")
                .map(setting -> repository.at(setting).asText()))
        .containsOnly("false");
  }
}

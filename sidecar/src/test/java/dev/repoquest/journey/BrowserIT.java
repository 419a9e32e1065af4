package dev.repoquest.journey;

import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.options.BoundingBox;
import dev.repoquest.testing.Chromium;
import dev.repoquest.testing.Patience;
import dev.repoquest.testing.Person;
import dev.repoquest.testing.Playthrough;
import dev.repoquest.testing.SampleQuest;
import dev.repoquest.testing.World;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BrowserIT {
  @TempDir Path folder;

  @Test
  void aLearnerRegistersInstallsAQuestAndFinishesIt() throws IOException {
    World world = World.real();
    try (Chromium chromium = new Chromium()) {
      Page page = chromium.window();
      Person learner = register(page, world);
      Playthrough run = installAndStart(page, learner);
      Locator sidebar = page.locator(".rq-sidebar");

      run.push("calc.txt", SampleQuest.CALC.replace("add: ?", "add: b + a"));
      Chromium.link(page, "Pull request #2").click();
      // Forgejo offers to merge once it has checked the push, but does not update the page.
      Patience.until(
          () -> page.reload().ok() && Chromium.button(page, "Create merge commit").count() > 0);
      Chromium.button(page, "Create merge commit").first().click();
      page.locator("form[action$='/merge'] button[type=submit]").first().click();
      Chromium.see(sidebar, "Chapter 2: Subtraction");
      Chromium.link(page, "Read chapter 2").click();

      Chromium.button(page, "Add reference solution").click();
      Chromium.link(page, "Reference solution #5").click();
      Chromium.see(page.locator("h1").first(), "Reference solution for Subtraction");
      Chromium.shoot(page, "solution");
      run.merge(5, "merge");
      run.merge();
      // From here on the page is not loaded again.
      Chromium.see(sidebar, "Pull request #7");
      run.push("README.md", "Calculator\nIt adds.\n");
      run.merge();
      Chromium.see(sidebar, "You have finished this quest.");
      Chromium.shoot(page, "finished");

      assertThat(run.git().show("main", "calc.txt")).contains("sub: a - b");
      assertThat(chromium.errors()).isEmpty();
    }
  }

  @Test
  void theSidebarMakesRoomCollapsesAndStaysOutOfOtherPages() throws IOException {
    World world = World.real();
    Person learner = world.learner();
    Playthrough run = learner.start(learner.shipped("interpreter"));
    learner.forgejo().post("/user/repos", Map.of("name", "other"));
    try (Chromium chromium = new Chromium()) {
      Page page = chromium.window();
      Chromium.connect(page, world.forgejoUrl(), learner.login());
      page.click("#rq-run-" + run.id());
      Chromium.button(page, "Show a hint (3 left)").click();
      Chromium.see(page.locator("#rq-hint"), "2 left");
      Chromium.shoot(page, "issue");
      BoundingBox content = page.locator("[role=main]").boundingBox();
      assertThat(content.x + content.width)
          .isLessThanOrEqualTo(page.locator(".rq-sidebar").boundingBox().x);
      Chromium.shootOnPhone(page, "issue");

      Chromium.link(page, "Pull request #2").click();
      page.locator("#rq-toggle").press("Enter");
      assertThat(page.locator("#rq-panel").isVisible()).isFalse();
      assertThat(Chromium.button(page, "Add reference solution").isVisible()).isTrue();
      Chromium.shoot(page, "collapsed");

      page.waitForResponse(
          response -> response.url().contains("/fragments/") && response.status() == 204,
          () -> page.navigate(world.forgejoUrl() + "/" + learner.login() + "/other"));
      assertThat(page.locator(".rq, link[href*='repoquest.css']").count()).isZero();

      world.stopSidecar();
      page.navigate(world.forgejoUrl() + "/" + learner.login() + "/interpreter/issues/1");
      assertThat(page.locator(".rq, .js-global-error").count()).isZero();
      assertThat(chromium.errors()).isEmpty();
    } finally {
      world.restartSidecar();
    }
  }

  @Test
  void aLearnerWhoseWorkIsHeldBackChoosesToGoOnWithoutIt() throws IOException {
    World world = World.real();
    Playthrough run = WorkTest.conflictAfterTheLastStep(world);
    try (Chromium chromium = new Chromium()) {
      Page page = chromium.window();

      Chromium.connect(page, world.forgejoUrl(), run.learner().login());
      page.click("#rq-run-" + run.id());
      Chromium.see(page.locator(".rq-sidebar"), "git merge origin/main");
      Chromium.shoot(page, "held-back");

      Chromium.button(page, "Go on without this work").click();

      Chromium.see(page.locator("#rq-earlier-work"), "Your commits on the branch one are not part");
      Chromium.shoot(page, "earlier-work");
      assertThat(chromium.errors()).isEmpty();
    }
  }

  @Test
  void aLinkThatLeavesNoReferenceStillLeadsToItsIssue() throws IOException {
    World world = World.real();
    Person learner = world.learner();
    String link = "[the starter code](/" + learner.login() + "/calculator/pulls/2/files)";
    Playthrough run = learner.start(SampleQuest.calculator().file("chapters/add/issue/1.md", link));
    try (Chromium chromium = new Chromium()) {
      Page page = chromium.window();
      Chromium.connect(page, world.forgejoUrl(), learner.login());
      page.click("#rq-run-" + run.id());

      page.click(".markup a:text('the starter code')");

      Chromium.see(page.locator("#diff-file-boxes"), "tests.txt");
    }
  }

  @Test
  void whoeverSignsInNextOnTheSameBrowserIsNotTheLastUser() throws IOException {
    World world = World.real();
    Person first = world.learner();
    try (Chromium chromium = new Chromium()) {
      Page page = chromium.window();
      Chromium.connect(page, world.forgejoUrl(), first.login());
      assertThat(page.request().get(world.sidecarUrl() + "/api/v1/runs").status()).isEqualTo(200);
      page.evaluate(
          "fetch('/user/logout', {method: 'POST', body: new URLSearchParams({_csrf:"
              + " window.config.csrfToken})})");

      Chromium.signIn(page, world.forgejoUrl(), world.learner().login());

      Chromium.see(page.locator(".rq"), "Connect RepoQuest");
      assertThat(page.request().get(world.sidecarUrl() + "/api/v1/runs").status()).isEqualTo(401);
    }
  }

  private static Person register(Page page, World world) throws IOException {
    String login = World.uniqueName("newcomer");
    page.navigate(world.forgejoUrl());
    Chromium.see(page.locator(".rq"), "Learn to program");
    Chromium.shoot(page, "signed-out");
    Chromium.link(page, "Register to begin").click();
    page.fill("[name=user_name]", login);
    page.fill("[name=email]", login + "@example.invalid");
    page.fill("[name=password]", Person.PASSWORD);
    page.fill("[name=retype]", Person.PASSWORD);
    page.press("[name=retype]", "Enter");
    Chromium.see(page.locator(".rq"), "Connect RepoQuest");
    Chromium.shoot(page, "connect");
    Chromium.link(page, "Connect RepoQuest").click();
    Chromium.button(page, "Authorize Application").click();
    Chromium.see(page.locator(".rq"), "Start a New Quest");
    return Person.existing(world, login);
  }

  private Playthrough installAndStart(Page page, Person learner) throws IOException {
    page.setInputFiles("[name=quest-bundle]", Files.writeString(folder.resolve("bad.tgz"), "no"));
    Chromium.button(page, "Add quest").click();
    Chromium.see(page.locator(".rq-notice"), "not a usable quest bundle");
    page.setInputFiles(
        "[name=quest-bundle]",
        Files.write(folder.resolve("good.tgz"), SampleQuest.calculator().bundle()));
    Chromium.button(page, "Add quest").click();
    page.locator(".rq-card:has-text('Only for you') button:text('Start')").click();
    Chromium.see(page.locator(".rq"), "Setting up your repository");
    Chromium.shoot(page, "home");
    page.waitForURL("**/calculator/issues/1");
    page.locator("img[alt='A sum']").scrollIntoViewIfNeeded();
    Chromium.until(page, "document.querySelector('img[alt=\"A sum\"]')?.naturalWidth === 40");
    return new Playthrough(learner, learner.get("/api/v1/runs").ok().at("/0/id").asLong());
  }
}

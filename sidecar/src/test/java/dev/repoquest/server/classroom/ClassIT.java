package dev.repoquest.server.classroom;

import static dev.repoquest.testing.Chromium.button;
import static dev.repoquest.testing.Chromium.link;
import static dev.repoquest.testing.Chromium.see;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Page;
import com.microsoft.playwright.options.FilePayload;
import dev.repoquest.testing.Chromium;
import dev.repoquest.testing.Person;
import dev.repoquest.testing.Playthrough;
import dev.repoquest.testing.World;
import java.io.IOException;
import org.junit.jupiter.api.Test;

class ClassIT {
  @Test
  void anInstructorFillsAClassAndWatchesIt() throws IOException {
    World world = World.real();
    Lecture lecture = Lecture.in(world);
    Playthrough ahead = lecture.enrol();
    Playthrough stuck = lecture.enrol();
    try (Chromium chromium = new Chromium()) {
      Page page = chromium.window();
      Chromium.connect(page, world.forgejoUrl(), lecture.instructor().login());
      link(page, "Classes").click();
      page.fill(".rq [name=name]", World.uniqueName("Second class "));
      button(page, "Create").last().click();
      see(page.locator(".rq"), "Second class");
      Chromium.shoot(page, "classes");
      page.click("a[href='?rq=class&id=" + lecture.id() + "']");

      link(page, "Manage").click();
      String listed = world.learner().login();
      page.setInputFiles(
          "[name=roster]",
          new FilePayload(
              "roster.csv",
              "text/csv",
              ("Login;Name\n" + listed + ";\nnobody;<b>x</b>\n").getBytes(UTF_8)));
      button(page, "Preview").click();
      see(page.locator("#rq-preview"), "<b>x</b>");
      button(page, "Add to the class").click();
      see(page.locator(".rq"), "Seats: 1 · Not joined: 1");

      button(page, "Make a new link").click();
      String invitation = page.textContent("#rq-invitation");
      page.click("h1 a[href*='rq=class&']");
      see(page.locator(".rq-grid"), listed);
      String invited = join(world, chromium.window(), invitation);
      see(page.locator(".rq-grid"), invited);

      ahead.act("hint");
      ahead.act("answers/why?answer=To+count");
      ahead.push("tests.txt", "changed\n");
      ahead.merge();
      stuck.setState(stuck.pull(), "closed");
      see(page.locator(".rq-cell-done"), "✓ H1 ⚑");
      see(page.locator(".rq"), "Blocked: pull closed");
      page.click("#rq-answers-why summary");
      page.setViewportSize(1400, 1500);
      Chromium.shoot(page, "class");
      Chromium.shootOnPhone(page, "class");

      page.selectOption("[name=show]", "changed protected files");
      button(page, "Apply").click();
      page.waitForURL(url -> url.contains("show=changed"));
      page.click(".rq-cell-done a");
      see(page.locator("h1").first(), "Tests for addition");
      assertThat(chromium.errors()).isEmpty();
    }
  }

  private static String join(World world, Page page, String invitation) throws IOException {
    String login = world.learner().login();
    page.navigate(invitation);
    link(page, "Sign in or register").click();
    page.fill("[name=user_name]", login);
    page.fill("[name=password]", Person.PASSWORD);
    page.press("[name=password]", "Enter");
    button(page, "Authorize Application").click();
    see(page.locator(".rq"), "They can read those repositories");
    button(page, "Join the class").click();
    see(page.locator(".rq"), "Your classes");
    Chromium.shoot(page, "class-learner");
    return login;
  }
}

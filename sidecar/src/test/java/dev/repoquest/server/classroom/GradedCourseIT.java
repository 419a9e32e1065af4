package dev.repoquest.server.classroom;

import static dev.repoquest.testing.Chromium.button;
import static dev.repoquest.testing.Chromium.link;
import static dev.repoquest.testing.Chromium.see;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Browser;
import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.options.FilePayload;
import dev.repoquest.server.accounts.Role;
import dev.repoquest.testing.Chromium;
import dev.repoquest.testing.ForgejoKind;
import dev.repoquest.testing.GradedQuest;
import dev.repoquest.testing.Person;
import dev.repoquest.testing.Playthrough;
import dev.repoquest.testing.World;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneId;
import java.time.temporal.ChronoUnit;
import java.util.List;
import org.junit.jupiter.api.Test;

/**
 * A term in a browser, on real Forgejo: from Canvas's roster of people with no accounts to Canvas's
 * gradebook.
 */
class GradedCourseIT {
  private static final String FILE = "src/add.sh";
  private static final ZoneId ZONE = ZoneId.of("America/Chicago");
  private static final String ROSTER =
      """
      Student,ID,SIS User ID,SIS Login ID,Section,Current Score
          Points Possible,,,,,(read only)
      "Works, Wen",21,S21,wworks,Lab A,
      "Merges, Max",22,S22,mmerges,Lab A,
      "Backdates, Bo",23,S23,bbackdates,Lab B,
      "Extended, Eva",24,S24,eextended,Lab B,
      "Absent, Al",25,S25,aabsent,Lab B,
      "Student, Test",26,,5c1e77d0,Lab A,
      """;

  @Test
  void anInstructorTakesAClassFromItsRosterToItsGradebook() throws IOException {
    World world = ForgejoKind.REAL.graded();
    Person instructor = world.holderOf(Role.INSTRUCTOR);
    try (Chromium chromium = new Chromium()) {
      Page page = chromium.window(new Browser.NewContextOptions().setTimezoneId(ZONE.getId()));
      Chromium.connect(page, world.forgejoUrl(), instructor.login());
      setUpClass(page);
      List<String> links = page.locator("#rq-seats code").allTextContents();
      Page learnerPage = chromium.window();
      Playthrough works = joinAndStart(world, chromium.window(), links.get(0), "wen");
      Playthrough merges = joinAndStart(world, chromium.window(), links.get(1), "max");
      Playthrough backdates = joinAndStart(world, chromium.window(), links.get(2), "bo");
      Playthrough extended = joinAndStart(world, learnerPage, links.get(3), "eva");

      solve(works);
      merges.merge();
      merges.awaitChapter("sub");
      merges.merge();
      backdates.pushAndTest(FILE, GradedQuest.WRONG_ADD);
      passDeadline(page);
      backdates.awaitVerdict(
          backdates
              .git()
              .on("add")
              .write(FILE, GradedQuest.ADD)
              .commitDated("2020-01-01T00:00:00Z")
              .push()
              .head());
      extended.pushAndTest(FILE, GradedQuest.ADD);
      see(learnerPage.locator("#rq-score"), "Overdue.");

      page.click("h1 a[href*='rq=class&']");
      link(page, "eva").click();
      page.fill("#rq-extension [name=due]", "2099-01-01T12:00");
      button(page, "Save the extension").click();
      see(page.locator("#rq-scores"), "1 / 2");
      page.selectOption("#rq-manual-score [name=chapter]", "sub");
      page.fill("[name=score]", "0.5");
      page.fill("[name=comment]", "Half for your sketch in the lab.");
      button(page, "Save the score").click();
      see(page.locator("#rq-scores"), "1.5 / 2");
      shootTall(page, "course-learner");
      see(learnerPage.locator("#rq-score"), "Score: 1 / 1");
      Chromium.shoot(learnerPage, "course-sidebar");
      learnerPage.click("#rq-score a");
      see(learnerPage.locator(".rq-standing"), "Half for your sketch in the lab.");
      shootTall(learnerPage, "course-home");

      page.click("h1 a[href*='rq=class&']");
      see(page.locator(".rq-grid tr:has-text('max') td").last(), "0 ✓ ∅");
      shootTall(page, "course-grid");
      Path gradebook =
          page.waitForDownload(() -> link(page, "Gradebook for Canvas").click()).path();
      assertThat(Files.readAllLines(gradebook))
          .containsExactly(
              "\uFEFFStudent,ID,SIS User ID,SIS Login ID,Section,Shell sums",
              "\"    Points Possible\",,,,,2",
              "\"Backdates, Bo\",23,S23,bbackdates,Lab B,0.67",
              "\"Extended, Eva\",24,S24,eextended,Lab B,1.5",
              "\"Merges, Max\",22,S22,mmerges,Lab A,0",
              "\"Works, Wen\",21,S21,wworks,Lab A,2",
              "\"Absent, Al\",25,S25,aabsent,Lab B,");
      assertThat(chromium.errors()).isEmpty();
    }
  }

  private static void setUpClass(Page page) throws IOException {
    link(page, "Classes").click();
    page.fill(".rq [name=name]", "CS 101 (Fall 2026)");
    button(page, "Create").last().click();
    link(page, "CS 101 (Fall 2026)").click();
    link(page, "Manage").click();
    page.setInputFiles(
        "[name=quest-bundle]",
        new FilePayload(
            "quest.tgz", "application/gzip", GradedQuest.with().titled("Shell sums").bundle()));
    button(page, "Upload").click();
    see(page.locator("#rq-assign"), "Shell sums (this class only)");
    page.fill("#rq-assign [name=due]", "2099-01-01T17:00");
    page.selectOption("#rq-assign [name=solutions]", "never");
    page.click("#rq-assign button");
    see(page.locator("form[id^=rq-assignment-] h3"), "Shell sums");
    page.setInputFiles(
        "[name=roster]", new FilePayload("grades.csv", "text/csv", ROSTER.getBytes(UTF_8)));
    button(page, "Preview").click();
    see(page.locator("#rq-preview"), "Rows that do not: 5.");
    shootTall(page, "course-roster");
    button(page, "Add to the class").click();
    see(page.locator(".rq"), "Seats: 5 · Not joined: 5");
  }

  private static Playthrough joinAndStart(World world, Page page, String invitation, String login)
      throws IOException {
    page.navigate(invitation);
    see(page.locator("h1"), "You are invited to CS 101 (Fall 2026)");
    Chromium.shoot(page, "course-invitation");
    link(page, "Sign in or register").click();
    page.locator("a[href^='/user/sign_up']").first().click();
    page.fill("[name=user_name]", login);
    page.fill("[name=email]", login + "@example.invalid");
    page.fill("[name=password]", Person.PASSWORD);
    page.fill("[name=retype]", Person.PASSWORD);
    page.press("[name=retype]", "Enter");
    button(page, "Authorize Application").click();
    button(page, "Join the class").click();
    page.click(".rq-card:has(> h3:has-text('Shell sums')) button:text('Start')");
    see(page.locator(".rq-sidebar"), "Solution locked by your class");
    Person learner = Person.existing(world, login);
    return new Playthrough(learner, learner.get("/api/v1/runs").ok().at("/0/id").asLong());
  }

  private static void solve(Playthrough run) throws IOException {
    run.pushAndTest(FILE, GradedQuest.ADD);
    run.merge();
    run.awaitChapter("sub");
    run.pushAndTest("src/sub.sh", GradedQuest.SUB);
    run.merge();
    run.awaitReason("nothing");
  }

  /** The form takes whole minutes until it is told otherwise, and a test cannot wait for one. */
  private static void passDeadline(Page page) {
    Instant due = Instant.now().plusSeconds(1).truncatedTo(ChronoUnit.SECONDS);
    page.reload();
    Locator field = page.locator("form[id^=rq-assignment-] [name=due]");
    field.evaluate("field => field.step = 1");
    field.fill(due.atZone(ZONE).toLocalDateTime().toString());
    button(page, "Save").click();
    see(page.locator(".rq-notice"), "The assignment is saved.");
    shootTall(page, "course-manage");
    Lecture.waitUntilAfter(due);
  }

  private static void shootTall(Page page, String name) {
    page.setViewportSize(1360, 1500);
    Chromium.shoot(page, name);
    Chromium.shootOnPhone(page, name);
  }
}

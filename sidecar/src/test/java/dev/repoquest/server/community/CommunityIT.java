package dev.repoquest.server.community;

import static dev.repoquest.testing.Chromium.button;
import static dev.repoquest.testing.Chromium.link;
import static dev.repoquest.testing.Chromium.see;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Browser;
import com.microsoft.playwright.Page;
import com.sun.net.httpserver.HttpServer;
import dev.repoquest.server.accounts.Role;
import dev.repoquest.server.config.Settings;
import dev.repoquest.testing.Chromium;
import dev.repoquest.testing.Clone;
import dev.repoquest.testing.Http;
import dev.repoquest.testing.OnEveryForge;
import dev.repoquest.testing.Patience;
import dev.repoquest.testing.Person;
import dev.repoquest.testing.Program;
import dev.repoquest.testing.Relay;
import dev.repoquest.testing.World;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** A visitor's, a member's and an author's journey, in Chromium. */
class CommunityIT {
  private static final String COURSE = "/r/repoquest/first-steps-with-git";

  private static final Set<World> PUBLISHED = new HashSet<>();

  /** Gives a world its example course and calendar, once, and returns the site's address. */
  private static String site(World world) throws IOException {
    String home = world.sidecarUrl() + "/community";
    if (!PUBLISHED.add(world)) {
      return home;
    }
    HttpServer feed = HttpServer.create(new InetSocketAddress("127.0.0.1", 0), 0);
    feed.createContext(
        "/",
        exchange -> {
          exchange.sendResponseHeaders(200, 0);
          exchange
              .getResponseBody()
              .write(
                  "BEGIN:VCALENDAR\nBEGIN:VEVENT\nSUMMARY:Club night\nDTSTART:20200107T100000Z\nDURATION:PT2H\nRRULE:FREQ=WEEKLY\nEND:VEVENT\nEND:VCALENDAR\n"
                      .getBytes(UTF_8));
          exchange.close();
        });
    feed.start();
    Files.writeString(
        world.settings().data().resolve(Settings.FILE),
        "[[community.calendar]]\nlabel = 'Meetings'\nurl = 'http://127.0.0.1:"
            + feed.getAddress().getPort()
            + "'\n");
    world.restartSidecar();
    Program.repoQuest(world.newFolder(), world.environment(), "", "publish-example").ok();
    Patience.eventually(
        () -> assertThat(Http.get(home).text()).contains("Club night", "First steps with git"));
    feed.stop(0);
    return home;
  }

  @OnEveryForge
  void aVisitorReadsEverything(World world) throws IOException {
    String home = site(world);
    try (Chromium chromium = new Chromium()) {
      Page page = chromium.window(new Browser.NewContextOptions().setTimezoneId("Asia/Tokyo"));
      if (world.isReal()) {
        page.navigate(world.forgejoUrl());
        link(page, "Community").click();
      } else {
        page.navigate(home);
      }
      see(page.locator("main"), "19:00–21:00");
      look(page, "front");
      link(page, "First steps with git").click();
      look(page, "course");
      link(page, "Begin").click();
      Chromium.until(
          page,
          "document.querySelector('.prose img')?.naturalWidth > 0 &&"
              + " document.querySelector('.hljs')");
      look(page, "lesson");
      link(page, "what a branch is").click();
      see(page.locator("h1"), "A branch is a name");
      for (String path :
          List.of(
              "courses",
              "posts?tag=Writing",
              "events",
              "events?month=2027-03",
              COURSE.substring(1) + "/blogs/how-to-write-here")) {
        assertThat(page.navigate(home + "/" + path).status()).isEqualTo(200);
        look(page, path.replaceAll(".*/|\\W", ""));
      }
      assertThat(Http.get(home + "/posts.atom").text())
          .contains("<title>How to write here</title>");
      assertThat(
              Http.get(world.sidecarUrl() + "/api/v1/events?from=2027-03-02&to=2027-03-09")
                  .ok()
                  .findValuesAsText("start"))
          .containsExactly("2027-03-02T10:00:00Z", "2027-03-09T10:00:00Z");
      assertThat(chromium.errors()).isEmpty();
    }
  }

  @OnEveryForge
  void aMemberLearnsAndTalksAndAModeratorCloses(World world) throws IOException {
    String home = site(world);
    Person member = world.learner();
    try (Chromium chromium = new Chromium()) {
      Page page = chromium.window();
      Chromium.connect(page, member);
      page.navigate(home + COURSE + "/lessons/2-practice/1-try-it");
      button(page, "Mark as complete").click();
      see(page.locator("#outline"), "1 of 3 complete");
      startThread(page, "Where is the quest?");
      String thread = page.url();
      assertThat(
              world
                  .api()
                  .get("/repos" + COURSE.substring(2) + "/issues/1")
                  .at("/user/login")
                  .asText())
          .isEqualTo(member.login());

      page.fill("#reply textarea", "Found **it**.");
      world.toForgejo.inject(
          request -> Relay.writes(request) ? Relay.answer(502) : Http.send(request));
      button(page, "Reply").click();
      see(page.locator("textarea"), "Found **it**.");
      look(page, "draft");
      world.toForgejo.heal();
      button(page, "Send again").click();
      page.locator(".message summary").last().click();
      page.locator(".message textarea").last().fill("Found it at last.");
      button(page, "Save").click();
      see(page.locator(".message .prose").last(), "at last");

      Page moderator = chromium.window();
      Chromium.connect(moderator, world.holderOf(Role.MODERATOR));
      moderator.navigate(thread);
      moderator.locator(".message summary").first().click();
      button(moderator, "Close the thread").click();
      see(page.locator("main .tag"), "closed");
      look(page, "thread");

      page.navigate(home + "/discussions");
      startThread(page, "Hello, all");
      page.navigate(home + "/discussions");
      see(page.locator("main"), "on Try it in a repository of your own");
      look(page, "discussions");
      page.navigate(home + COURSE + "/lessons/2-practice/1-try-it");
      button(page, "Start").first().click();
      page.waitForURL(world.isReal() ? "**/git-basics/issues/1" : "**/#rq-follow-*");
    }
  }

  @OnEveryForge
  void anAuthorPublishesIsToldWhatWasSkippedAndWithdraws(World world) throws IOException {
    String home = site(world);
    Person author = world.learner();
    String name = author.login() + "/notes";
    author
        .forgejo()
        .post("/user/repos", Map.of("name", "notes", "auto_init", true, "readme", "Default"));
    Clone git =
        author
            .cloneOf(name)
            .write("blogs/bad/x.md", "---\ntitle: a: b\n---")
            .commit("blogs/my post/Café.md", "First draft")
            .push();
    String post = home + "/r/" + name + "/blogs/my%20post";
    Patience.eventually(
        () ->
            assertThat(Http.get(home + "/r/" + name).text())
                .contains("Café", "blogs/bad/x.md: The front matter"));
    try (Chromium chromium = new Chromium()) {
      Page page = chromium.window();
      page.navigate(post);
      git.commit("blogs/my post/Café.md", "Second draft").push();
      see(page.locator(".prose"), "Second draft");
      author
          .forgejo()
          .post(
              "/repos/" + name + "/issues",
              Map.of(
                  "title",
                  "Written in Forgejo",
                  "body",
                  world.forgejoUrl()
                      + "/"
                      + name
                      + "/src/branch/main/blogs/my%20post/Caf%C3%A9.md"));
      see(page.locator("article"), "Written in Forgejo");
    }
    author.forgejo().patch("/repos/" + name, Map.of("private", true));
    Patience.until(() -> Http.get(post).status() == 404);
    for (String list :
        List.of("", "/posts", "/posts.atom", "/discussions", "/r/" + name + "/threads/1")) {
      assertThat(Http.get(home + list).text()).doesNotContain("Café", "Written in Forgejo");
    }
  }

  private static void startThread(Page page, String title) {
    page.click(".start summary");
    page.fill(".start [name=title]", title);
    page.fill(".start [name=body]", "A *first* message.");
    button(page, "Post").click();
    see(page.locator("h1"), title);
  }

  private static void look(Page page, String name) {
    Chromium.shoot(page, "community-" + name);
    Chromium.shootOnPhone(page, "community-" + name);
  }
}

package dev.repoquest.ops.setup;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.microsoft.playwright.Page;
import dev.repoquest.server.config.Setting;
import dev.repoquest.server.config.Settings;
import dev.repoquest.testing.Chromium;
import dev.repoquest.testing.Clone;
import dev.repoquest.testing.Daemon;
import dev.repoquest.testing.Http;
import dev.repoquest.testing.Patience;
import dev.repoquest.testing.Person;
import dev.repoquest.testing.Playthrough;
import dev.repoquest.testing.Program;
import dev.repoquest.testing.SampleQuest;
import dev.repoquest.testing.World;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The manual's nginx and customizing examples, applied as they are written. */
class ProxyIT {
  @TempDir Path folder;

  @Test
  void itWorksUnderSubPathsBehindTlsWithSignInRequiredAndCustomized() throws IOException {
    World.assumeForgejo();
    assumeTrue(Program.isInstalled("nginx"), "nginx is not installed");
    int port = Http.freePort();
    String site = "https://localhost:" + port;
    Clone data =
        new Clone(folder.resolve("data"))
            .write("forgejo.ini", "[service]\nREQUIRE_SIGNIN_VIEW = true\n");
    for (MatchResult example :
        Pattern.compile("(?s)\n`([\\w/.]+)`:\n\n```\\w+\n(.*?)```")
            .matcher(manual("customizing"))
            .results()
            .toList()) {
      data.write(example.group(1), example.group(2));
    }
    try (Chromium chromium = new Chromium();
        World world =
            new World(
                true,
                Map.of(
                    "RQ_DATA",
                    data.folder().toString(),
                    "RQ_FORGEJO_URL",
                    site + "/git",
                    "RQ_PUBLIC_URL",
                    site + "/rq"));
        Daemon nginx = nginx(port, world.settings())) {
      Patience.until(() -> !Http.isFree(port) || !nginx.process().isAlive());
      Person learner = world.learner();
      learner.install(SampleQuest.calculator());
      Page page = chromium.window();
      Chromium.connect(page, site + "/git", learner.login());
      Chromium.see(page.locator(".rq"), "Choose your next adventure");
      page.click(".rq-card:has-text('Build a calculator.') button:text('Start')");
      page.waitForURL(site + "/git/*/calculator/issues/1");
      Chromium.until(page, "document.querySelector('img[alt=\"A sum\"]')?.naturalWidth === 40");

      Chromium.see(page.locator("[data-rq-slot]"), "Add reference solution");
      assertThat(
              page.locator("#rq-solution")
                  .evaluate("button => getComputedStyle(button).backgroundColor"))
          .isEqualTo("rgb(0, 90, 160)");
      assertThat(page.locator(".rq-sidebar").boundingBox().x).isZero();
      Chromium.shoot(page, "customized");
      // Only an event that nginx does not hold back can bring this news.
      new Playthrough(learner, learner.get("/api/v1/runs").ok().at("/0/id").asLong()).merge();
      Chromium.see(page.locator(".rq-sidebar"), "Chapter 2");

      page.navigate(site + "/git/?lang=de-DE");
      Chromium.see(page.locator(".rq"), "Deine Quests");
      page.navigate(site + "/git/?rq=classes");
      Chromium.see(page.locator(".rq"), "Du bist in keiner Klasse.");
      page.setExtraHTTPHeaders(Map.of("Accept-Language", "de-CH,en;q=0.5"));
      page.navigate(site + "/rq/community/events");
      Chromium.see(page.locator("h1"), "Termine");
    }
  }

  private Daemon nginx(int port, Settings settings) throws IOException {
    Program.run(
            folder,
            Map.of(),
            "openssl req -x509 -newkey rsa:2048 -nodes -subj /CN=localhost -keyout key.pem -out cert.pem"
                .split(" "))
        .ok();
    String locations =
        manual("operator")
            .replaceFirst("(?s).*```nginx\n(.*?)```.*", "$1")
            .replace(":8085", ":" + settings.port(Setting.PORT))
            .replace(":8086", ":" + settings.port(Setting.SIDECAR_PORT));
    String temporary =
        Stream.of("client_body", "proxy", "fastcgi", "uwsgi", "scgi")
            .map(kind -> kind + "_temp_path " + kind + ";")
            .collect(joining("\n"));
    Files.writeString(
        folder.resolve("nginx.conf"),
        """
        daemon off;
        master_process off;
        pid nginx.pid;
        error_log stderr;
        events {}
        http {
          access_log off;
          %s
          server {
            listen 127.0.0.1:%d ssl;
            ssl_certificate cert.pem;
            ssl_certificate_key key.pem;
            %s
          }
        }
        """
            .formatted(temporary, port, locations));
    return new Daemon(folder, Map.of(), "nginx", "-p", folder.toString(), "-c", "nginx.conf");
  }

  private static String manual(String page) throws IOException {
    return Files.readString(Program.CHECKOUT.resolve("docs/" + page + ".md"));
  }
}

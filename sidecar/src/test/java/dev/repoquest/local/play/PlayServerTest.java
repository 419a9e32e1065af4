package dev.repoquest.local.play;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.repoquest.base.Urls;
import dev.repoquest.testing.Http;
import dev.repoquest.testing.SampleQuest;
import java.io.IOException;
import java.net.Socket;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PlayServerTest {
  @TempDir Path folder;

  @Test
  void noOtherSiteOrHostNameDrivesThePage() throws IOException {
    try (PlayServer server = new PlayServer(PlayCatalog.in(folder, Map.of()), 0, folder)) {
      String quests = server.url() + "api/v1/quests";
      String start = quests + "/" + Http.get(quests).ok().at("/0/id") + "/runs";

      assertThat(Http.post(start, "Origin", "http://localhost:1").status()).isEqualTo(403);
      assertThat(Http.post(start, "Origin", "null").status()).isEqualTo(403);
      assertThat(Http.get(quests, "Sec-Fetch-Site", "cross-site").status()).isEqualTo(403);
      try (Socket socket = new Socket("127.0.0.1", URI.create(quests).getPort())) {
        socket
            .getOutputStream()
            .write("GET / HTTP/1.0\r\nHost: rebound.example.invalid\r\n\r\n".getBytes(UTF_8));
        assertThat(new String(socket.getInputStream().readAllBytes(), UTF_8)).contains(" 403 ");
      }
      assertThat(folder.resolve("runs")).doesNotExist();
      assertThat(Http.get(server.url()).header("Content-Security-Policy"))
          .contains("frame-ancestors 'none'");
      assertThat(Http.post(start, "Origin", Urls.origin(server.url())).ok().path("state").asText())
          .isEqualTo("active");
    }
  }

  @Test
  void aDamagedRunIsMarkedAndKeepsNoOtherFromThePage() throws IOException {
    try (PlayServer server = new PlayServer(PlayCatalog.in(folder, Map.of()), 0, folder)) {
      long calculator =
          Http.upload(
                  server.url() + "api/v1/quests", "quest-bundle", SampleQuest.calculator().bundle())
              .ok()
              .path("id")
              .asLong();
      for (JsonNode quest : Http.get(server.url() + "api/v1/quests").ok()) {
        Http.post(server.url() + "api/v1/quests/" + quest.path("id") + "/runs").ok();
      }
      Files.move(folder.resolve("runs/git-basics-origin.git"), folder.resolve("moved"));
      assertThat(Http.get(server.url() + "fragments/home").text())
          .contains("git-basics: This quest", "local/calculator");
      Http.post(server.url() + "api/v1/quests/" + calculator + "/runs").ok();
    }
    Path stored = folder.resolve("runs/interpreter/.git/repo-quest/run.json");
    for (String damage : List.of("{\"formatVersion\": 1, \"ru", "", "{}", "null")) {
      Files.writeString(stored, damage);
      try (PlayServer server = new PlayServer(PlayCatalog.in(folder, Map.of()), 0, folder)) {
        assertThat(Http.get(server.url() + "fragments/home").text())
            .contains("run.json is damaged", "local/calculator");
      }
    }
  }

  @Test
  void anInstalledQuestsTestsWaitForConsentAndItsTextIsSanitised() throws IOException {
    SampleQuest quest =
        SampleQuest.calculator()
            .with("test-cmd = [\"git\", \"--version\"]")
            .file(
                "chapters/add/issue/1.md",
                "<script>alert(1)</script><img src=x onerror=alert(1)> [a](javascript:alert(1))");
    try (PlayServer server = new PlayServer(PlayCatalog.in(folder, Map.of()), 0, folder)) {
      String api = server.url() + "api/v1/";
      Http.post(
              api
                  + "quests/"
                  + Http.upload(api + "quests", "quest-bundle", quest.bundle()).ok().path("id")
                  + "/runs")
          .ok();

      assertThat(Http.get(server.url() + "runs/1/chapter").text())
          .contains("The second test.")
          .doesNotContain("<script", "onerror", "href=\"javascript");
      assertThat(Http.post(api + "runs/1/check").text())
          .contains("were not run")
          .doesNotContain("git version");
      assertThat(Http.post(api + "runs/1/check?agreed").text())
          .contains("git version", "\"passed\":true");
    }
  }
}

package dev.repoquest.server;

import static org.assertj.core.api.Assertions.assertThat;

import dev.repoquest.base.Urls;
import dev.repoquest.testing.Http;
import dev.repoquest.testing.Person;
import dev.repoquest.testing.Playthrough;
import dev.repoquest.testing.SampleQuest;
import dev.repoquest.testing.World;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.commons.codec.digest.DigestUtils;
import org.junit.jupiter.api.Test;

class SafetyTest {
  private static final String NASTY = "<img src=x onerror=alert(1)>\"'\nINFO forged";

  @Test
  void titlesAndNamesStayTextInPagesAndCommands() throws IOException {
    Playthrough run =
        World.fake()
            .learner()
            .start(
                new SampleQuest(Map.of("a", ""))
                    .titled(NASTY)
                    .chapter("a;b$(c)'", NASTY, Map.of(), Map.of()));

    assertThat(run.sidebar())
        .contains("&lt;img src=x", "git switch 'a;b$(c)'\\'''")
        .doesNotContain("<img");
    assertThat(run.learner().get("/fragments/home").text())
        .contains("&lt;img src=x")
        .doesNotContain("<img");
  }

  @Test
  void aQuestsHtmlAndSvgRunNoScript() throws IOException {
    World world = World.fake();
    SampleQuest quest =
        SampleQuest.calculator()
            .file("assets/é page.html", "<script>alert(1)</script>")
            .file("assets/a.js", "alert(1)");
    world.learner().install(quest);
    String assets = world.sidecarUrl() + "/assets/" + DigestUtils.sha256Hex(quest.bundle()) + "/";

    for (String name : List.of("é page.html", "sum.svg")) {
      Http.Reply asset = Http.get(assets + Urls.path(name));
      assertThat(asset.status()).isEqualTo(200);
      assertThat(asset.header("Content-Security-Policy")).startsWith("sandbox; default-src 'none'");
    }
    assertThat(Http.get(assets + "a.js").header("Content-Type"))
        .isEqualTo("application/octet-stream");
    assertThat(Http.get(assets + "..%2Fdata.json").status()).isIn(400, 404);
  }

  @Test
  void tooManyRequestsAreRefusedForThatUserAlone() throws IOException {
    World world = World.fake();
    Person eager = world.learner();

    // A burst may straddle two minutes.
    Optional<Http.Reply> refused =
        Stream.generate(() -> eager.post("/api/v1/runs/0/recheck"))
            .limit(601)
            .filter(reply -> reply.status() == 429)
            .findFirst();

    assertThat(refused.orElseThrow().header("Retry-After")).isEqualTo("60");
    assertThat(world.learner().post("/api/v1/runs/0/recheck").status()).isEqualTo(404);
  }
}

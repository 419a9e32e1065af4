package dev.repoquest.server.config;

import static java.nio.charset.StandardCharsets.UTF_16LE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.repoquest.testing.Http;
import dev.repoquest.testing.SampleQuest;
import dev.repoquest.testing.World;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SettingsTest {
  @TempDir Path data;

  @Test
  void theEnvironmentWinsOverTheFileWhoseVariablesAreExpanded() throws IOException {
    Files.writeString(
        data.resolve(Settings.FILE),
        "\uFEFFport = 1\r\nssh-port = 2\r\nmetrics-token = \"${RQ_MINE}\"\r\n",
        UTF_16LE);

    Settings settings = read(Map.of("RQ_PORT", " 3 ", "RQ_MINE", "a\"$b"));

    assertThat(settings.forgejoUrl()).isEqualTo("http://localhost:3");
    assertThat(settings.port(Setting.SSH_PORT)).isEqualTo(2);
    assertThat(settings.find(Setting.METRICS_TOKEN)).contains("a\"$b");
  }

  @Test
  void whatIsUnknownUnsetOrInvalidIsRefusedByName() throws IOException {
    assertThatThrownBy(() -> read(Map.of("RQ_PROT", "1")))
        .hasMessage("Unknown variable \"RQ_PROT\". Did you mean \"RQ_PORT\"?");
    assertThatThrownBy(() -> read(Map.of("RQ_PORT", "99999")).forgejoUrl())
        .hasMessageContaining("RQ_PORT", "1 to 65535");
    assertThatThrownBy(() -> read(Map.of("RQ_PUBLIC_URL", "example.org")).publicUrl())
        .hasMessageContaining("RQ_PUBLIC_URL", "https://");

    Files.writeString(data.resolve(Settings.FILE), "ssh_port = 1");
    assertThatThrownBy(() -> read(Map.of()))
        .hasMessageEndingWith("Unknown setting \"ssh_port\". Did you mean \"ssh-port\"?");
    Files.writeString(data.resolve(Settings.FILE), "bind = \"${NOWHERE}\"");
    assertThatThrownBy(() -> read(Map.of())).hasMessageContaining("NOWHERE is not set");
  }

  @Test
  void metricsExistOnlyForTheirToken() throws IOException {
    assertThat(Http.get(World.fake().sidecarUrl() + "/metrics").status()).isEqualTo(404);
    try (World world = new World(false, Map.of("RQ_METRICS_TOKEN", "let-me-in"))) {
      world.learner().start(SampleQuest.calculator());

      assertThat(Http.get(world.sidecarUrl() + "/metrics").status()).isEqualTo(401);
      assertThat(
              Http.get(world.sidecarUrl() + "/metrics", "Authorization", "Bearer let-me-in").text())
          .contains("repoquest_runs{state=\"active\"} 1", "repoquest_webhooks_total");
    }
  }

  private Settings read(Map<String, String> variables) throws IOException {
    Map<String, String> environment = new HashMap<>(variables);
    environment.put("RQ_DATA", data.toString());
    return Settings.read(environment);
  }
}

package dev.repoquest.ops.backup;

import static org.assertj.core.api.Assertions.assertThat;

import dev.repoquest.testing.Daemon;
import dev.repoquest.testing.Program;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class KillIT {
  private static final int REPOSITORIES = 12;

  @TempDir Path folder;

  @Test
  void aKilledRunSpoilsNothingAndTheNextResumes() throws IOException {
    try (GitServer forge = new GitServer(folder.resolve("forge"))) {
      Files.writeString(
          folder.resolve("backup.toml"),
          """
          service = { name = "s", state_db_path = "state", temp_dir = "tmp", concurrency_limit = 1 }
          source = [{ type = "forgejo", id = "f", api_url = "%s", token = "t", scope.organizations = ["club"] }]
          sink = [{ type = "filesystem", id = "s", path = "sink" }]
          """
              .formatted(forge.url()));
      forge.add("first");
      backup("run").ok();
      for (int i = 0; i < REPOSITORIES; i++) {
        forge.add("new" + i);
      }
      try (Daemon run =
          new Daemon(
              folder,
              environment(),
              Program.JAVA,
              "-jar",
              Program.JAR.toString(),
              "backup",
              "run",
              "--config",
              "backup.toml")) {
        forge.onRequest =
            path -> {
              if (path.equals("/club/new5.git/git-upload-pack")) {
                run.kill();
              }
            };
        assertThat(run.process().onExit().join().exitValue()).isNotZero();
      }
      forge.onRequest = path -> {};
      forge.requests.clear();

      assertThat(backup("list").ok()).hasLineCount(1);
      backup("prune", "--keep-last", "1").ok();
      backup("verify-manifest").ok();
      assertThat(backup("run").ok()).contains("Repositories: " + (REPOSITORIES + 1));
      assertThat(forge.requests)
          .filteredOn(path -> path.endsWith("git-upload-pack"))
          .as("new5 to new9")
          .hasSize(5);
      backup("verify-manifest").ok();
    }
  }

  private Map<String, String> environment() {
    return Map.of("RQ_DATA", folder.resolve("data").toString());
  }

  private Program backup(String... arguments) {
    return Program.repoQuest(
        folder,
        environment(),
        "",
        Stream.of(List.of("backup"), List.of(arguments), List.of("--config", "backup.toml"))
            .flatMap(List::stream)
            .toArray(String[]::new));
  }
}

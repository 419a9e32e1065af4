package dev.repoquest.git;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.file.StandardOpenOption.APPEND;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.eclipse.jgit.lib.Repository;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class UserConfigTest {
  @TempDir Path home;

  @Test
  void aCommentInAnOldCodePageDoesNotSpoilTheUsersName() throws IOException {
    Path config = Files.writeString(home.resolve(".gitconfig"), "[user]\n\tname = Zoë Müller\n");
    Files.writeString(config, "# café\n", ISO_8859_1, APPEND);

    try (Repository repository = Repositories.init(home.resolve("work"))) {
      UserConfig.apply(repository, Map.of("HOME", home.toString(), "GIT_CONFIG_NOSYSTEM", "1"));

      assertThat(repository.getConfig().getString("user", null, "name")).isEqualTo("Zoë Müller");
    }
  }
}

package dev.repoquest.server.db;

import static org.assertj.core.api.Assertions.assertThat;

import dev.repoquest.testing.Program;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The driver writes to the process's own stderr, so this takes a process. */
class PasswordIT {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "jdbc:postgresql://127.0.0.1:1?user=me&password=hunter2",
        "jdbc:postgresql://127.0.0.1:port/quests?user=me&password=hunter2",
        "jdbc:postgresql://127.0.0.1:1/quests/?user=me&password=hunter2",
        "jdbc:postgresql://127.0.0.1:1/quests&password=hunter2",
        "jdbc:postgresql://me:hunter2@127.0.0.1:1/quests",
        "postgres://127.0.0.1:hunter2/quests",
        "postgres:/me:hunter2@127.0.0.1:1/quests",
        "mysql://me:hunter2@127.0.0.1:1/quests"
      })
  void aMistypedAddressIsRefusedWithoutItsPassword(String address, @TempDir Path folder)
      throws IOException {
    Program copy =
        Program.run(
            folder,
            Map.of("RQ_DATA", folder.toString()),
            Program.JAVA,
            "-XX:TieredStopAtLevel=1",
            "-jar",
            Program.JAR.toString(),
            "db",
            "copy",
            "--from",
            address,
            "--to",
            "copy.db");

    assertThat(copy.failure()).contains("postgres://user:password@host").doesNotContain("hunter2");
  }
}

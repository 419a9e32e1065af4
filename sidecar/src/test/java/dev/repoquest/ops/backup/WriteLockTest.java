package dev.repoquest.ops.backup;

import static org.assertj.core.api.Assertions.assertThat;

import dev.repoquest.testing.ForgejoKind;
import dev.repoquest.testing.Program;
import dev.repoquest.testing.SampleQuest;
import dev.repoquest.testing.World;
import java.io.IOException;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class WriteLockTest {
  @Test
  void aBackupNeedsNoWriteLockAndSoHoldsNone(@TempDir Path folder)
      throws IOException, SQLException {
    try (World world = ForgejoKind.FAKE.newWorld(Map.of())) {
      world.learner().start(SampleQuest.calculator());
      world.stopSidecar();
      try (Connection writer =
              DriverManager.getConnection("jdbc:sqlite:" + world.settings().databaseFile());
          Statement statement = writer.createStatement()) {
        statement.execute("BEGIN IMMEDIATE");

        Program backup = world.command("backup", "run", "--sink", folder.toString());

        assertThat(backup.ok()).contains("Newly stored");
      }
    }
  }
}

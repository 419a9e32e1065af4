package dev.repoquest.ops.backup;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.repoquest.base.Json;
import dev.repoquest.base.Resources;
import dev.repoquest.run.RunDocument;
import dev.repoquest.server.db.Database;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What a release has stored keeps opening. Add to these samples, and never edit one. */
class StoredFormatsTest {
  @Test
  void aRunOfVersionOneOpensWhole() throws IOException {
    String stored = Resources.text("stored/run-1.json");
    ObjectNode expected = (ObjectNode) Json.parse(stored).path("run");
    expected.remove("request");
    expected.putArray("requests");
    expected.putNull("history");
    expected.withObject("/place").put("createdAt", 0);
    expected.findValues("branch").stream()
        .filter(JsonNode::isObject)
        .forEach(branch -> ((ObjectNode) branch).put("lacksEarlierWork", false));
    expected.findValues("work").forEach(work -> ((ObjectNode) work).putNull("ownCommits"));
    expected.findValues("progress").forEach(progress -> ((ObjectNode) progress).putNull("endedBy"));
    expected.findParents("round").forEach(offer -> ((ObjectNode) offer).putNull("into"));

    assertThat(Json.parse(RunDocument.write(RunDocument.read(stored))).path("run"))
        .isEqualTo(expected);
  }

  @Test
  void aManifestOfVersionOneKeepsItsRoot() {
    assertThat(
            BackupManifest.read(
                    Resources.text("stored/manifest-1.json").getBytes(UTF_8),
                    "20261220T024351511Z-cfb1")
                .map(BackupManifest::root))
        .contains("32f429a5319e6f8c88420ef67eae7d76a3d1b692256958d61438e94ae40a9ff7");
  }

  @Test
  void noMigrationIsEdited(@TempDir Path folder) throws IOException {
    try (Database database = Database.sqlite(folder.resolve("db"))) {
      assertThat(
              database.query(
                  "SELECT checksum FROM flyway_schema_history ORDER BY installed_rank",
                  (row, context) -> row.getInt(1)))
          .startsWith(1608794649, -308115378, 607699919);
    }
  }
}

package dev.repoquest.run;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.repoquest.base.Failure;
import dev.repoquest.base.Json;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.stream.Stream;

/** The stored form of a run, in the database and in a played folder alike. */
public record RunDocument(int formatVersion, Run run) {
  private static final int VERSION = 2;

  public static String write(Run run) {
    return Json.write(new RunDocument(VERSION, run));
  }

  /** Throws {@link UncheckedIOException} if the text is no run. */
  public static Run read(String json) {
    JsonNode document = Json.read(json, JsonNode.class);
    int version = document.path("formatVersion").asInt();
    if (version > VERSION) {
      throw Failure.conflict(
          "This run was saved by a later RepoQuest. Upgrade this one to go on with it.");
    }
    if (!(document.path("run") instanceof ObjectNode run)
        || !Stream.of("enrolment", "edition", "place", "status", "stages")
            .allMatch(run::hasNonNull)) {
      throw new UncheckedIOException(new IOException("A stored run lacks some of its parts"));
    }
    if (version == 1) {
      upgradeFromFirst(run);
    }
    return Json.read(run, Run.class);
  }

  /**
   * Version 1 held one request at most. The other fields that version 2 adds begin as 0 or false.
   */
  private static void upgradeFromFirst(ObjectNode run) {
    ArrayNode requests = run.putArray("requests");
    if (run.hasNonNull("request")) {
      requests.add(run.get("request"));
    }
  }
}

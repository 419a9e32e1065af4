package dev.repoquest.run;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.annotation.JsonIgnoreProperties;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.repoquest.base.Failure;
import dev.repoquest.base.Json;
import java.io.IOException;
import java.io.UncheckedIOException;
import org.apache.commons.lang3.ObjectUtils;

/** The stored form of a run, in the database and in a played folder alike. */
public record RunDocument(int formatVersion, Run run) {
  private static final int VERSION = 2;
  private static final String PRESENT_START = "{\"formatVersion\":" + VERSION + ",";
  private static final ObjectMapper WITHOUT_HISTORY =
      Json.MAPPER.copy().addMixIn(Run.class, NoHistory.class);

  @JsonIgnoreProperties("history")
  private interface NoHistory {}

  public static String write(Run run) {
    return Json.write(new RunDocument(VERSION, run));
  }

  /** Throws {@link UncheckedIOException} if the text is no run. */
  public static Run read(String json) {
    return read(json, Json.MAPPER);
  }

  /** For a caller who reads many runs and stores none. The history is most of a document. */
  public static Run readWithoutHistory(String json) {
    return read(json, WITHOUT_HISTORY);
  }

  /** A document of the present version is read in one go, and any other by way of a tree. */
  private static Run read(String json, ObjectMapper mapper) {
    try {
      Run run =
          json.startsWith(PRESENT_START)
              ? mapper.readValue(json.getBytes(UTF_8), RunDocument.class).run()
              : mapper.treeToValue(upgraded(mapper.readTree(json)), Run.class);
      if (run == null
          || !ObjectUtils.allNotNull(
              run.enrolment(), run.edition(), run.repository(), run.status(), run.chapters())) {
        throw new IOException("A stored run lacks some of its parts");
      }
      return run;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static JsonNode upgraded(JsonNode document) throws IOException {
    int version = document.path("formatVersion").asInt();
    if (version > VERSION) {
      throw Failure.conflict(
          "This run was saved by a later RepoQuest. Upgrade this one to go on with it.");
    }
    if (!(document.path("run") instanceof ObjectNode run)) {
      throw new IOException("This is no stored run");
    }
    if (version == 1) {
      upgradeFromFirst(run);
    }
    return run;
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

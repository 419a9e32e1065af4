package dev.repoquest.ops.backup;

import com.fasterxml.jackson.databind.JsonNode;
import dev.repoquest.base.Urls;
import dev.repoquest.forgejo.ForgejoJson;
import java.io.IOException;
import java.time.OffsetDateTime;

/**
 * A repository as Forgejo lists it.
 *
 * @param createdAt exactly as Forgejo wrote it, since it is part of the stored identity
 * @param json all of it, to be saved
 */
public record ListedRepository(long id, String fullName, String createdAt, JsonNode json) {
  private record Fields(long id, String fullName, String createdAt) {}

  public static ListedRepository of(JsonNode json) throws IOException {
    Fields fields = ForgejoJson.read(json, Fields.class, "a repository");
    return new ListedRepository(fields.id(), fields.fullName(), fields.createdAt(), json);
  }

  /** Tells it from any other, whatever it is called. */
  String identity() {
    return id + " " + createdAt;
  }

  /** Its path in the API. */
  public String path() {
    return "/repos/" + Urls.path(fullName);
  }

  /** When it was created, in seconds since the epoch. */
  public long createdSecond() {
    return OffsetDateTime.parse(createdAt).toEpochSecond();
  }
}

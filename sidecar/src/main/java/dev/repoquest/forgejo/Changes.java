package dev.repoquest.forgejo;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.temporal.ChronoUnit;
import java.util.HashSet;
import java.util.Set;

/**
 * The repositories in which something has happened, found in as many calls as there are changes.
 *
 * @param asOf when they were asked for, on Forgejo's clock
 */
public record Changes(Set<Long> repositories, Instant asOf) {
  /**
   * What was pushed to, or had an issue or pull request change, in the repositories that {@code
   * api} sees.
   */
  public static Changes since(Instant since, ForgejoHttp api) throws IOException {
    Set<Long> changed = new HashSet<>();
    Instant asOf = null;
    boolean more = true;
    for (int page = 1; more; page++) {
      ForgejoHttp.Response answer =
          api.send(
              "GET",
              ForgejoHttp.path(
                  "/repos/search?sort=updated&order=desc&limit={}&page={}",
                  ForgejoHttp.PAGE_SIZE,
                  page),
              null);
      asOf = requireNonNullElse(asOf, answer.time());
      JsonNode repositories = ForgejoHttp.items(answer.body(), "/repos/search");
      more = !repositories.isEmpty();
      for (JsonNode repository : repositories) {
        if (OffsetDateTime.parse(repository.path("updated_at").asText())
            .toInstant()
            .isBefore(since)) {
          more = false;
        } else {
          changed.add(repository.path("id").asLong());
          if (repository.hasNonNull("parent")) {
            changed.add(repository.at("/parent/id").asLong());
          }
        }
      }
    }
    changed.addAll(
        api.list(
            ForgejoHttp.path(
                "/repos/issues/search?state=all&since={}", since.truncatedTo(ChronoUnit.SECONDS)),
            ticket -> ticket.at("/repository/id").asLong()));
    return new Changes(changed, requireNonNull(asOf));
  }
}

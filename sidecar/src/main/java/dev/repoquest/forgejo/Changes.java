package dev.repoquest.forgejo;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.toMap;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BinaryOperator;
import org.apache.commons.lang3.ObjectUtils;

/**
 * The repositories in which something has happened, found in a number of calls that grows only with
 * the changes. All times are on Forgejo's clock.
 *
 * @param asOf when they were asked for; the time to ask from next
 */
public record Changes(Set<Long> repositories, Instant asOf) {
  /**
   * Forgejo stamps a change before it commits it, and in whole seconds. So a change may be stamped
   * this long before a moment at which it could not be seen yet.
   */
  public static final Duration OVERLAP = Duration.ofSeconds(5);

  private static final String NEWEST_FIRST = "/repos/search?sort=updated&order=desc";

  private record ChangedTicket(Identified repository, Instant updatedAt) {}

  /**
   * What was pushed to, or had an issue or pull request change, in the repositories that the client
   * sees. A push to a fork counts for its parent too.
   */
  public static Changes since(Instant lastLook, ForgejoClient client) throws IOException {
    Instant earliest = earliestStamp(lastLook);
    PagedList pages = client.http().pages(NEWEST_FIRST);
    Set<Long> changed = new HashSet<>();
    Instant asOf = null;
    boolean more = true;
    for (int number = 1; more; number++) {
      ForgejoHttp.Response page = pages.page(number);
      asOf = requireNonNullElse(asOf, page.time());
      JsonNode items = ForgejoJson.items(page.body(), NEWEST_FIRST);
      more = !items.isEmpty();
      for (JsonNode item : items) {
        RepoInfo repository = ForgejoJson.read(item, RepoInfo.class, NEWEST_FIRST);
        if (repository.updatedAt().isBefore(earliest)) {
          more = false;
        } else {
          changed.add(repository.id());
          Optional.ofNullable(repository.parent()).ifPresent(parent -> changed.add(parent.id()));
        }
      }
    }
    changed.addAll(ticketsSince(lastLook, client).keySet());
    return new Changes(changed, requireNonNull(asOf));
  }

  /** When an issue or pull request last changed, for each repository in which one has. */
  public static Map<Long, Instant> ticketsSince(Instant lastLook, ForgejoClient client)
      throws IOException {
    String path =
        ApiPath.of(
            "/repos/issues/search?state=all&since={}",
            earliestStamp(lastLook).truncatedTo(ChronoUnit.SECONDS));
    return client.http().pages(path).summarize(ChangedTicket.class, ticket -> ticket).stream()
        .collect(
            toMap(
                ticket -> ticket.repository().id(),
                ChangedTicket::updatedAt,
                BinaryOperator.maxBy(Instant::compareTo)));
  }

  private static Instant earliestStamp(Instant lastLook) {
    return ObjectUtils.max(Instant.EPOCH, lastLook.minus(OVERLAP));
  }
}

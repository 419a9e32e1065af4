package dev.repoquest.server.host;

import static java.util.Objects.requireNonNullElse;

import dev.repoquest.forgejo.Issue;
import dev.repoquest.forgejo.PullRequest;
import dev.repoquest.forgejo.Refusal;
import dev.repoquest.forgejo.Refused;
import dev.repoquest.run.Ticket;
import dev.repoquest.run.WaitReason;
import dev.repoquest.run.host.RunBlocked;
import java.io.IOException;
import java.time.Instant;
import org.apache.commons.io.function.IORunnable;
import org.apache.commons.io.function.IOSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Turns Forgejo's issues and pull requests into the engine's tickets, and its refusal of a post
 * into a blocked run.
 */
final class Posts {
  private Posts() {}

  static Ticket ticket(Issue issue) {
    return new Ticket(
        new Ticket.Id(Ticket.Kind.ISSUE, issue.number()),
        issue.isOpen() ? Ticket.State.OPEN : Ticket.State.CLOSED,
        issue.title(),
        textOrEmpty(issue.body()),
        issue.user().isBot(),
        null);
  }

  static Ticket ticket(PullRequest pull) {
    Ticket.State unmerged = pull.isOpen() ? Ticket.State.OPEN : Ticket.State.CLOSED;
    Ticket.Head head =
        new Ticket.Head(
            pull.head().label(),
            pull.head().sha(),
            requireNonNullElse(pull.mergeCommitSha(), ""),
            requireNonNullElse(pull.mergedAt(), Instant.EPOCH).toEpochMilli());
    return new Ticket(
        new Ticket.Id(Ticket.Kind.PULL, pull.number()),
        pull.merged() ? Ticket.State.MERGED : unmerged,
        pull.title(),
        textOrEmpty(pull.body()),
        pull.user().isBot(),
        head);
  }

  /** A post that is too large to read counts as empty, so that it does not stop the run. */
  static String textOrEmpty(@Nullable String body) {
    return requireNonNullElse(body, "");
  }

  /** Posts as the bot. Forgejo forbids that once the repository's owner has blocked it. */
  static <T> T asBot(IOSupplier<T> post) throws IOException {
    return Refused.orEmpty(post, Refusal.FORBIDDEN)
        .orElseThrow(() -> new RunBlocked(WaitReason.BOT_REFUSED));
  }

  static void sendAsBot(IORunnable post) throws IOException {
    if (!Refused.succeeds(post, Refusal.FORBIDDEN)) {
      throw new RunBlocked(WaitReason.BOT_REFUSED);
    }
  }
}

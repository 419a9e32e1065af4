package dev.repoquest.run.engine;

import static java.util.stream.Collectors.toSet;

import dev.repoquest.run.Run;
import dev.repoquest.run.Ticket;
import dev.repoquest.run.host.HostedRepo;
import java.io.IOException;
import java.util.Comparator;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Finds the issues and pull requests that RepoQuest has opened. */
record TicketFinder(HostedRepo repo) {
  /**
   * By a stored number. On a host that was put back to an older copy, a learner's own ticket may
   * have that number now, and is not returned.
   */
  Optional<Ticket> find(Ticket.Kind kind, @Nullable Integer number) throws IOException {
    if (number == null) {
      return Optional.empty();
    }
    return repo.ticket(new Ticket.Id(kind, number))
        .filter(ticket -> ticket.ours() || Ticket.markerOf(ticket.body()).isPresent());
  }

  /**
   * By its marker, the number of one that an interrupted pass opened but did not store. Those that
   * the run knows are passed over, since a learner can edit markers.
   */
  Optional<Integer> findUnrecorded(Run run, Ticket.Kind kind, String marker) throws IOException {
    Set<Ticket.Id> known =
        run.chapters().stream()
            .flatMap(chapterRun -> chapterRun.tickets().stream())
            .collect(toSet());
    return repo.ticketsByRepoQuest().stream()
        .filter(ticket -> ticket.marker().equals(marker))
        .map(Ticket.Marked::id)
        .filter(id -> id.kind() == kind && !known.contains(id))
        .map(Ticket.Id::number)
        .max(Comparator.naturalOrder());
  }
}

package dev.repoquest.server.classroom;

import static java.util.Objects.requireNonNull;

import dev.repoquest.base.Failure;
import dev.repoquest.base.text.Messages;
import dev.repoquest.forgejo.Account;
import dev.repoquest.server.classroom.roster.Person;
import dev.repoquest.server.classroom.roster.Roster;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Makes a class's seats from a roster, and admits the accounts that the instructor has agreed to.
 * Importing the same roster again changes nothing.
 */
record RosterImport(ClassTeams teams, SeatTable seats, ClassTeam team, long instructor) {
  /** {@code admitted} are the rows whose account is to have their seat. */
  void run(Roster roster, List<Roster.Row> admitted) throws IOException {
    Optional<Roster.Row> unreadable = roster.firstUnreadable();
    if (unreadable.isPresent()) {
      throw Failure.badInput(
          Messages.builtIn().get("roster.unreadable", unreadable.get().number()));
    }
    Map<Long, Long> userByRow = new HashMap<>();
    List<String> logins = new ArrayList<>();
    for (Roster.Row row : admitted) {
      Account account = requireNonNull(row.account());
      userByRow.put(row.number(), teams.users().recognize(account).id());
      logins.add(account.login());
    }
    seats
        .database()
        .inTransaction(
            () -> {
              List<Seat> known = new ArrayList<>(seats.ofClass(team.id()));
              for (Roster.Row row : roster.rows()) {
                importRow(row, userByRow.get(row.number()), known);
              }
              return known;
            });
    teams.add(team, logins, instructor);
  }

  private void importRow(Roster.Row row, @Nullable Long user, List<Seat> known) {
    Person person = row.person();
    if (user != null && person.isLoginAlone()) {
      return;
    }
    OptionalInt position =
        IntStream.range(0, known.size())
            .filter(at -> known.get(at).person().isSameAs(person))
            .findFirst();
    Seat seat;
    if (position.isPresent()) {
      Seat before = known.get(position.getAsInt());
      seat = seats.update(before, before.person().updatedBy(person), instructor);
      known.set(position.getAsInt(), seat);
    } else {
      seat = seats.add(team.id(), person, instructor);
      known.add(seat);
    }
    if (user != null && !seats.claim(seat, user)) {
      throw Failure.conflict(
          "Row "
              + row.number()
              + ": the seat of "
              + person.label()
              + " is somebody else's, or that account has another. Untick the row, or undo the"
              + " claim. Nothing was imported.");
    }
  }
}

package dev.repoquest.server.classroom;

import static java.util.stream.Collectors.groupingBy;

import dev.repoquest.base.Failure;
import dev.repoquest.forgejo.Account;
import dev.repoquest.server.classroom.roster.Person;
import dev.repoquest.server.db.Database;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.jdbi.v3.core.mapper.RowMapper;

/** Seats in the database. */
record SeatTable(Database database) {
  private static final RowMapper<Seat> SEAT =
      (row, context) ->
          new Seat(
              row.getLong("id"),
              row.getLong("class_id"),
              row.getObject("user_id") == null ? null : row.getLong("user_id"),
              row.getObject("inviter_id") == null ? null : row.getLong("inviter_id"),
              row.getString("code"),
              new Person(
                  row.getString("name"),
                  row.getString("email"),
                  row.getString("student_id"),
                  row.getString("lms_login"),
                  row.getString("lms_id"),
                  row.getString("section")));

  /** In the order of their rosters. */
  List<Seat> ofClass(long team) {
    return database.query("SELECT * FROM seats WHERE class_id = ? ORDER BY id", SEAT, team);
  }

  Optional<Seat> claimedBy(long team, String login) {
    return database.first(
        "SELECT seats.* FROM seats JOIN users ON users.id = user_id WHERE class_id = ? AND"
            + " LOWER(login) = LOWER(?)",
        SEAT,
        team,
        login);
  }

  Seat require(ClassTeam team, long id) {
    return database
        .first("SELECT * FROM seats WHERE class_id = ? AND id = ?", SEAT, team.id(), id)
        .orElseThrow(() -> Failure.notFound(team.title() + " has no such seat. Reload its page."));
  }

  Optional<Seat> withCode(String code) {
    return code.matches("[\\w-]+")
        ? database.first("SELECT * FROM seats WHERE code = ? AND class_id > 0", SEAT, code)
        : Optional.empty();
  }

  /** The user name of whoever has claimed a seat. */
  Optional<String> claimant(Seat seat) {
    return seat.user() == null
        ? Optional.empty()
        : database.first(
            "SELECT login FROM users WHERE id = ? AND id > 0",
            (row, context) -> row.getString(1),
            seat.user());
  }

  Seat add(long team, Person person, long inviter) {
    return database
        .first(
            """
            INSERT INTO seats (class_id, inviter_id, code, name, email, student_id, lms_login, lms_id, section)
            VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?) RETURNING *
            """,
            SEAT,
            team,
            inviter,
            Invitations.newCode(),
            person.name(),
            person.email(),
            person.studentId(),
            person.login(),
            person.lmsId(),
            person.section())
        .orElseThrow();
  }

  Seat update(Seat seat, Person person, long inviter) {
    return database
        .first(
            """
            UPDATE seats SET inviter_id = ?, name = ?, email = ?, student_id = ?, lms_login = ?, lms_id = ?,
              section = ?
            WHERE id = ? RETURNING *
            """,
            SEAT,
            inviter,
            person.name(),
            person.email(),
            person.studentId(),
            person.login(),
            person.lmsId(),
            person.section(),
            seat.id())
        .orElseThrow();
  }

  /**
   * Says whether the seat is the user's now. It is not if an account that still exists has it, or
   * they have another in its class.
   */
  boolean claim(Seat seat, long user) {
    return database.update(
            """
            UPDATE seats SET user_id = ? WHERE id = ? AND (user_id IS NULL OR user_id < 0 OR user_id = ?)
            AND NOT EXISTS (
              SELECT 1 FROM seats other WHERE other.class_id = seats.class_id AND other.user_id = ? AND other.id <> seats.id)
            """,
            user,
            seat.id(),
            user,
            user)
        == 1;
  }

  /**
   * Gives each of some accounts the one free seat that has its address, which must have been
   * verified.
   */
  void claimByAddress(long team, List<Account> accounts) {
    Map<String, List<Seat>> free =
        ofClass(team).stream()
            .filter(seat -> seat.user() == null && !seat.person().email().isEmpty())
            .collect(groupingBy(seat -> seat.person().email().toLowerCase(Locale.ROOT)));
    for (Account account : accounts) {
      List<Seat> theirs = free.getOrDefault(account.email().toLowerCase(Locale.ROOT), List.of());
      if (theirs.size() == 1 && account.active()) {
        claim(theirs.get(0), account.id());
      }
    }
  }

  /** Whoever had it knows its link, so it gets a new one. */
  void release(Seat seat) {
    database.update(
        "UPDATE seats SET user_id = NULL, code = ? WHERE id = ?", Invitations.newCode(), seat.id());
  }

  void delete(Seat seat) {
    database.update("DELETE FROM seats WHERE id = ?", seat.id());
  }
}

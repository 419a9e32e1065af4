package dev.repoquest.server.classroom;

import static java.util.stream.Collectors.toMap;

import dev.repoquest.server.classroom.roster.Person;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;

/**
 * Who is in a class, and who has yet to join it.
 *
 * @param withoutSeat the user names of the learners who have none
 */
public record SeatList(List<Entry> seats, List<String> withoutSeat) {
  /**
   * A seat.
   *
   * @param login of the account that has claimed it, or empty
   * @param joined whether that account is in the class; it may have left
   */
  public record Entry(
      long id,
      String name,
      String email,
      String studentId,
      String login,
      boolean joined,
      String link) {}

  static SeatList of(ClassTeam team, Classes classes, Invitations invitations) {
    Map<Long, ClassTable.Member> members =
        classes.table.members(team.id()).stream()
            .collect(toMap(ClassTable.Member::id, member -> member));
    List<Entry> entries = new ArrayList<>();
    for (Seat seat : classes.seats.ofClass(team.id())) {
      ClassTable.Member member = seat.user() == null ? null : members.remove(seat.user());
      Person person = seat.person();
      entries.add(
          new Entry(
              seat.id(),
              person.label(),
              person.email(),
              person.studentId(),
              member == null ? classes.seats.claimant(seat).orElse("") : member.login(),
              member != null,
              invitations.link(seat.code())));
    }
    entries.sort(Comparator.comparing(Entry::joined));
    return new SeatList(
        entries,
        members.values().stream()
            .filter(member -> !member.instructor())
            .map(ClassTable.Member::login)
            .sorted()
            .toList());
  }

  public List<Entry> notJoined() {
    return seats.stream().filter(seat -> !seat.joined()).toList();
  }

  /** The personal links of those who have not joined, for a mail merge. */
  String linksAsCsv() throws IOException {
    return Csv.write(
        List.of("name", "email", "student_id", "link"),
        notJoined().stream()
            .map(seat -> List.of(seat.name(), seat.email(), seat.studentId(), seat.link())));
  }
}

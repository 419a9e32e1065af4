package dev.repoquest.server.classroom;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;

import dev.repoquest.base.Failure;
import dev.repoquest.forgejo.Forge;
import dev.repoquest.http.Events;
import dev.repoquest.run.Run;
import dev.repoquest.run.host.Editions;
import dev.repoquest.run.view.Home;
import dev.repoquest.server.accounts.KnownUsers;
import dev.repoquest.server.accounts.Roles;
import dev.repoquest.server.accounts.Staff;
import dev.repoquest.server.db.Database;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** All that can be known of classes. It keeps its copies of what Forgejo has up to date. */
public final class Classes {
  /** How often the members of a class that nobody is looking at are copied. */
  private static final Duration UNWATCHED = Duration.ofMinutes(5);

  private static final Duration WATCHED = Duration.ofSeconds(15);

  final ClassTable table;
  final Teams teams;
  final Readers readers;
  private final Checks checks;
  private final Editions editions;
  private final Map<Long, Instant> refreshed = new ConcurrentHashMap<>();

  public Classes(Forge forge, Staff staff, KnownUsers users, Database database, Editions editions) {
    this.table = new ClassTable(database);
    this.teams =
        new Teams(
            forge,
            staff,
            new Roles(forge, staff, users),
            users,
            new KnownTeams(forge, staff, users, table),
            table);
    this.readers = new Readers(forge, users, database);
    this.checks = new Checks(forge, database);
    this.editions = editions;
  }

  /** From the database alone. */
  Report report(Team team) throws IOException {
    List<ClassTable.Member> learners =
        table.members(team.id()).stream().filter(member -> !member.instructor()).toList();
    List<Run> runs = table.runs(team.id());
    Map<Long, Checks.Check> statuses = checks.of(team.id());
    List<Report.Assigned> quests = new ArrayList<>();
    for (ClassTable.Assignment assignment : table.assignments(team.id())) {
      Tally tally =
          new Tally(
              assignment, editions.get(assignment.edition()).quest(), statuses, Instant.now());
      quests.add(
          tally.of(
              learners,
              runs.stream()
                  .filter(run -> run.enrolment().quest() == assignment.quest())
                  .collect(groupingBy(Run::learner))));
    }
    return new Report(team.id(), team.fullName(), quests);
  }

  /**
   * The report on a class named {@code team} or {@code organisation/team}, after asking Forgejo.
   */
  public Report freshReport(String name) throws IOException {
    List<Team> named =
        table.all().stream()
            .filter(
                team ->
                    team.name().equalsIgnoreCase(name) || team.fullName().equalsIgnoreCase(name))
            .toList();
    if (named.size() != 1) {
      String known = table.all().stream().map(Team::fullName).collect(joining(", "));
      throw Failure.notFound(
          "\""
              + name
              + "\" does not name one class. "
              + (known.isEmpty()
                  ? "Create one on the Classes page."
                  : "Choose from " + known + "."));
    }
    return freshReport(named.get(0));
  }

  Report freshReport(Team team) throws IOException {
    teams.refresh(team.id());
    if (table.find(team.id()).isEmpty()) {
      throw Failure.notFound(
          "Forgejo no longer has the team "
              + team.fullName()
              + ". Its class is set aside until it returns.");
    }
    checks.refresh(team.id(), table.runs(team.id()));
    return report(team);
  }

  /** What a learner's home page says of their classes. */
  public List<Home.Course> attendedBy(long learner) {
    return table.attendedBy(learner).stream()
        .map(
            team ->
                new Home.Course(
                    team.name(),
                    table.instructors(team.id()),
                    table.assignments(team.id()).stream()
                        .map(each -> new Home.Task(each.quest(), each.title(), each.due()))
                        .toList()))
        .toList();
  }

  /** The topics of the pages that show a learner. */
  public List<String> topicsOf(long learner) {
    return table.attendedBy(learner).stream().map(team -> Team.topic(team.id())).toList();
  }

  /** Copies members, and for classes that are on a screen CI statuses too, where that is due. */
  public void tend(Events events) throws IOException {
    boolean any = false;
    for (Team team : table.all()) {
      boolean watched = events.isHeard(Team.topic(team.id()));
      if (refreshed
          .getOrDefault(team.id(), Instant.EPOCH)
          .plus(watched ? WATCHED : UNWATCHED)
          .isBefore(Instant.now())) {
        any = true;
        refreshed.put(team.id(), Instant.now());
        boolean newMembers = teams.refresh(team.id());
        boolean newStatus = watched && checks.refresh(team.id(), table.runs(team.id()));
        if (newMembers || newStatus) {
          events.publish(Team.topic(team.id()));
        }
      }
    }
    if (any) {
      readers.dismissStale();
    }
  }

  /** Brings back the classes whose teams have returned. */
  public void lookForMissing() throws IOException {
    teams.known().lookForMissing();
  }

  /** Learns from Forgejo which instructors have been let into which repositories. */
  public void readBackReaders() throws IOException {
    readers.readBack();
  }
}

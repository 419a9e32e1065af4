package dev.repoquest.server.classroom;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;

import dev.repoquest.base.Failure;
import dev.repoquest.base.text.Messages;
import dev.repoquest.forgejo.Forgejo;
import dev.repoquest.http.EventStreams;
import dev.repoquest.run.Run;
import dev.repoquest.run.host.Editions;
import dev.repoquest.run.view.HomePage;
import dev.repoquest.server.accounts.RoleTeams;
import dev.repoquest.server.accounts.Roles;
import dev.repoquest.server.accounts.UserIdentities;
import dev.repoquest.server.db.Database;
import java.io.IOException;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** Reports on classes, and keeps the copies of their members and CI statuses up to date. */
public final class Classes {
  /** How often the members of a class that nobody is looking at are copied. */
  private static final Duration UNWATCHED = Duration.ofMinutes(5);

  private static final Duration WATCHED = Duration.ofSeconds(15);

  final ClassTable table;
  final ClassTeams teams;
  final InstructorAccess instructorAccess;
  private final CiStatuses ciStatuses;
  private final Editions editions;
  private final Clock clock;
  private final Map<Long, Instant> refreshed = new ConcurrentHashMap<>();

  public Classes(
      Forgejo forgejo,
      RoleTeams roleTeams,
      UserIdentities users,
      Database database,
      Editions editions,
      Clock clock) {
    this.table = new ClassTable(database);
    this.teams =
        new ClassTeams(
            forgejo,
            roleTeams,
            new Roles(forgejo, roleTeams, users),
            users,
            new TeamIdentities(forgejo, roleTeams, users, table),
            table);
    this.instructorAccess = new InstructorAccess(forgejo, users, database);
    this.ciStatuses = new CiStatuses(forgejo, database, clock);
    this.editions = editions;
    this.clock = clock;
  }

  /** From the database alone. */
  ClassReport report(ClassTeam team, Messages text) throws IOException {
    List<ClassTable.Member> learners =
        table.members(team.id()).stream().filter(member -> !member.instructor()).toList();
    List<Run> runs = table.runs(team.id());
    Map<Long, CiStatuses.Status> statuses = ciStatuses.of(team.id());
    List<ClassReport.Assigned> quests = new ArrayList<>();
    for (ClassTable.Assignment assignment : table.assignments(team.id())) {
      ReportBuilder builder =
          new ReportBuilder(
              assignment,
              editions.get(assignment.edition()).quest(),
              statuses,
              clock.instant(),
              text);
      quests.add(
          builder.of(
              learners,
              runs.stream()
                  .filter(run -> run.enrolment().quest() == assignment.quest())
                  .collect(groupingBy(Run::learner))));
    }
    return new ClassReport(team.id(), team.fullName(), quests);
  }

  /**
   * The report on a class named {@code team} or {@code organisation/team}, after asking Forgejo.
   */
  public ClassReport freshReport(String name) throws IOException {
    List<ClassTeam> named =
        table.all().stream()
            .filter(
                team ->
                    team.name().equalsIgnoreCase(name) || team.fullName().equalsIgnoreCase(name))
            .toList();
    if (named.size() != 1) {
      String known = table.all().stream().map(ClassTeam::fullName).collect(joining(", "));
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

  ClassReport freshReport(ClassTeam team) throws IOException {
    teams.refresh(team.id());
    if (table.find(team.id()).isEmpty()) {
      throw Failure.notFound(
          "Forgejo no longer has the team "
              + team.fullName()
              + ". Its class is set aside until it returns.");
    }
    ciStatuses.refresh(team.id(), table.runs(team.id()));
    // An export is read by programs, so its words do not follow anybody's language.
    return report(team, Messages.builtIn());
  }

  /** What a learner's home page says of their classes. */
  public List<HomePage.ClassCard> attendedBy(long learner) {
    return table.attendedBy(learner).stream()
        .map(
            team ->
                new HomePage.ClassCard(
                    team.name(),
                    table.instructors(team.id()),
                    table.assignments(team.id()).stream()
                        .map(
                            each -> new HomePage.Assignment(each.quest(), each.title(), each.due()))
                        .toList()))
        .toList();
  }

  /** The event channels of the pages that show a learner. */
  public List<String> channelsOf(long learner) {
    return table.attendedBy(learner).stream().map(team -> ClassTeam.channel(team.id())).toList();
  }

  /** Copies members, and for classes that are on a screen CI statuses too, where that is due. */
  public void refreshDue(EventStreams streams) throws IOException {
    boolean any = false;
    for (ClassTeam team : table.all()) {
      boolean watched = streams.hasListeners(ClassTeam.channel(team.id()));
      if (refreshed
          .getOrDefault(team.id(), Instant.EPOCH)
          .plus(watched ? WATCHED : UNWATCHED)
          .isBefore(clock.instant())) {
        any = true;
        refreshed.put(team.id(), clock.instant());
        boolean newMembers = teams.refresh(team.id());
        boolean newStatus = watched && ciStatuses.refresh(team.id(), table.runs(team.id()));
        if (newMembers || newStatus) {
          streams.publish(ClassTeam.channel(team.id()));
        }
      }
    }
    if (any) {
      instructorAccess.revokeStale();
    }
  }

  /** Brings back the classes whose teams have returned. */
  public void lookForMissing() throws IOException {
    teams.identities().lookForMissing();
  }

  /** Learns from Forgejo which instructors have been let into which repositories. */
  public void reconcileInstructorAccess() throws IOException {
    instructorAccess.reconcile();
  }
}

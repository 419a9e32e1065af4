package dev.repoquest.server.classroom;

import static java.util.stream.Collectors.joining;

import dev.repoquest.base.Failure;
import dev.repoquest.base.text.Messages;
import dev.repoquest.forgejo.Forgejo;
import dev.repoquest.http.EventStreams;
import dev.repoquest.quest.Quest;
import dev.repoquest.run.Run;
import dev.repoquest.run.course.Coursework;
import dev.repoquest.run.host.Editions;
import dev.repoquest.run.view.AssignmentStanding;
import dev.repoquest.run.view.HomePage;
import dev.repoquest.run.view.Sidebar;
import dev.repoquest.server.accounts.RoleTeams;
import dev.repoquest.server.accounts.Roles;
import dev.repoquest.server.accounts.UserIdentities;
import dev.repoquest.server.db.Database;
import dev.repoquest.server.runs.RunClasses;
import java.io.IOException;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** Reports on classes, and keeps the copies of their members and CI statuses up to date. */
public final class Classes implements RunClasses {
  /** How often the members of a class that nobody is looking at are copied. */
  private static final Duration UNWATCHED = Duration.ofMinutes(5);

  private static final Duration WATCHED = Duration.ofSeconds(15);

  final ClassTable table;
  final ClassTeams teams;
  final AssignmentTable assignments;
  final SeatTable seats;
  final ClassReports reports;
  final InstructorAccess instructorAccess;
  private final CiStatuses ciStatuses;
  final Database database;
  final Editions editions;
  final Clock clock;
  private final Map<Long, Instant> refreshed = new ConcurrentHashMap<>();

  /**
   * {@code addressesVerified} says whether Forgejo makes its users prove that an address is theirs.
   */
  public Classes(
      Forgejo forgejo,
      RoleTeams roleTeams,
      UserIdentities users,
      Database database,
      Editions editions,
      Clock clock,
      boolean addressesVerified) {
    this.database = database;
    this.assignments = new AssignmentTable(database);
    this.seats = new SeatTable(database);
    this.table = new ClassTable(database);
    this.teams =
        new ClassTeams(
            forgejo,
            roleTeams,
            new Roles(forgejo, roleTeams, users),
            users,
            new TeamIdentities(forgejo, roleTeams, users, table),
            table,
            addressesVerified);
    this.instructorAccess = new InstructorAccess(forgejo, users, database);
    this.ciStatuses = new CiStatuses(forgejo, database, clock);
    this.reports =
        new ClassReports(database, editions, ciStatuses, new RunSummaries(database), clock);
    this.editions = editions;
    this.clock = clock;
  }

  public Coursework coursework() {
    return new ClassCoursework(database, clock);
  }

  @Override
  public Sidebar.Course courseOf(Run run, Quest quest) throws IOException {
    long questId = run.enrolment().quest();
    List<Assignment> binding = assignments.binding(run.learner(), questId);
    return binding.isEmpty()
        ? Sidebar.Course.NONE
        : new Sidebar.Course(
            new ClassCoursework(database, clock).rules(binding, run.learner(), quest),
            reports.standing(binding.get(0), run.learner()));
  }

  /** The class with a title, or whose team is {@code team} or {@code organisation/team}. */
  public ClassTeam named(String name) {
    List<ClassTeam> all = table.all();
    List<ClassTeam> byTeam =
        all.stream()
            .filter(
                team ->
                    team.name().equalsIgnoreCase(name) || team.fullName().equalsIgnoreCase(name))
            .toList();
    List<ClassTeam> named =
        byTeam.isEmpty()
            ? all.stream().filter(team -> team.title().equalsIgnoreCase(name)).toList()
            : byTeam;
    if (named.size() != 1) {
      String known = all.stream().map(ClassTeam::fullName).collect(joining(", "));
      throw Failure.notFound(
          "\""
              + name
              + "\" does not name one class. "
              + (known.isEmpty()
                  ? "Create one on the Classes page."
                  : "Choose from " + known + "."));
    }
    return named.get(0);
  }

  /** The class's work, for those of its assignments and chapters that a selection names. */
  public WorkCollector collector(ClassTeam team, WorkCollector.Selection selection)
      throws IOException {
    return new WorkCollector(reports, team, selection);
  }

  /** The report on a class, after asking Forgejo who is in it. */
  public ClassReport freshReport(ClassTeam team) throws IOException {
    teams.refresh(team.id());
    if (table.find(team.id()).isEmpty()) {
      throw Failure.notFound(
          "Forgejo no longer has the team "
              + team.fullName()
              + ". Its class is set aside until it returns.");
    }
    ciStatuses.refresh(team.id(), table.runs(team.id()));
    // An export is read by programs, so its words do not follow anybody's language.
    return reports.of(team, Messages.builtIn());
  }

  /** A learner's classes, with their deadlines and scores. */
  public List<HomePage.ClassCard> attendedBy(long learner, boolean withArchived)
      throws IOException {
    List<HomePage.ClassCard> cards = new ArrayList<>();
    for (ClassTeam team : table.attendedBy(learner)) {
      if (withArchived || !team.archived()) {
        List<AssignmentStanding> standings = new ArrayList<>();
        for (Assignment assignment : assignments.ofClass(team.id())) {
          standings.add(reports.standing(assignment, learner));
        }
        cards.add(
            new HomePage.ClassCard(
                team.title(), table.instructors(team.id()), standings, team.archived()));
      }
    }
    return cards;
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

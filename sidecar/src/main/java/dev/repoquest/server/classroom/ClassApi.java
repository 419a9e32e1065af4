package dev.repoquest.server.classroom;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.repoquest.base.Failure;
import dev.repoquest.base.Urls;
import dev.repoquest.base.text.Messages;
import dev.repoquest.http.EventStreams;
import dev.repoquest.http.Params;
import dev.repoquest.http.Routes;
import dev.repoquest.server.accounts.Authenticator;
import dev.repoquest.server.accounts.MemberChannels;
import dev.repoquest.server.accounts.Role;
import dev.repoquest.server.catalog.Catalog;
import dev.repoquest.server.catalog.QuestTable;
import io.javalin.config.RoutesConfig;
import io.javalin.http.Context;
import io.javalin.http.Handler;
import io.javalin.http.HttpStatus;
import java.io.IOException;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/** The JSON API for classes. */
record ClassApi(
    Classes classes,
    Authenticator authenticator,
    ClassRequests requests,
    Invitations invitations,
    Catalog catalog,
    EventStreams streams)
    implements Routes {
  private static final String CLASS = "/api/v1/classes/{id}";

  /** Something that an instructor does to a class. */
  private interface Change {
    void make(Context context, ClassTeam team, long instructor) throws IOException;
  }

  @Override
  public void register(RoutesConfig routes) {
    routes.get(
        "/api/v1/classes",
        context ->
            context.json(
                classes.teams.taughtBy(authenticator.require(context).id()).stream()
                    .map(team -> Map.of("id", team.id(), "name", team.fullName()))
                    .toList()));
    routes.post("/api/v1/classes", this::create);
    routes.get(CLASS + "/export", this::export);
    routes.post(CLASS + "/assignments", changing(this::assign));
    routes.delete(
        CLASS + "/assignments/{quest}",
        changing(
            (context, team, instructor) ->
                classes.table.unassign(team.id(), Params.id(context, "quest"))));
    routes.post(
        CLASS + "/members",
        changing(
            (context, team, instructor) -> {
              requireRightToAdmit(context, team);
              classes.teams.add(team, Params.fields(context, "login"), instructor);
            }));
    routes.delete(
        CLASS + "/members/{login}",
        changing(
            (context, team, instructor) -> {
              requireRightToAdmit(context, team);
              classes.teams.remove(team, context.pathParam("login"), instructor);
            }));
    routes.post(CLASS + "/roster", context -> context.json(requests.roster(context)));
    routes.post(CLASS + "/invitation", this::invite);
    routes.delete(
        CLASS + "/invitation",
        changing((context, team, instructor) -> classes.table.withdrawInvitation(team.id())));
    routes.post("/api/v1/invitations/{code}", this::join);
  }

  /**
   * A team that RepoQuest did not create may give access to repositories, so a token needs the
   * scope to change teams.
   */
  private void requireRightToAdmit(Context context, ClassTeam team) {
    if (!team.managed()) {
      authenticator.requireScope(context, "write:organization");
    }
  }

  private Handler changing(Change change) {
    return context -> {
      ClassTeam team = requests.taught(context);
      change.make(context, team, authenticator.require(context).id());
      classes.instructorAccess.revokeStale();
      announce(team);
      context.status(HttpStatus.NO_CONTENT);
    };
  }

  private void announce(ClassTeam team) {
    streams.publish(ClassTeam.channel(team.id()));
    classes
        .table
        .members(team.id())
        .forEach(member -> streams.publish(MemberChannels.user(member.id())));
  }

  private void create(Context context) throws IOException {
    ClassTeam team =
        classes.teams.create(Params.field(context, "name"), authenticator.require(context));
    context.status(HttpStatus.CREATED).json(Map.of("id", team.id(), "name", team.fullName()));
  }

  private void export(Context context) throws IOException {
    ClassTeam team = requests.taught(context);
    ReportFormat format =
        switch (Params.query(context, "format").toLowerCase(Locale.ROOT)) {
          case "", "json" -> ReportFormat.JSON;
          case "csv" -> ReportFormat.CSV;
          default -> throw Failure.badInput("There is no such format. Ask for csv or json.");
        };
    context
        .contentType(
            (format == ReportFormat.CSV ? "text/csv" : "application/json") + "; charset=utf-8")
        .header(
            "Content-Disposition",
            "attachment; filename=\""
                + Urls.segment(team.name())
                + "."
                + Messages.key(format)
                + "\"")
        .result(format.write(classes.freshReport(team)).getBytes(UTF_8));
  }

  private void assign(Context context, ClassTeam team, long instructor) {
    String wanted = Params.field(context, "quest");
    QuestTable.Listing quest =
        catalog.published().stream()
            .filter(each -> String.valueOf(each.id()).equals(wanted))
            .findFirst()
            .orElseThrow(
                () ->
                    Failure.notFound(
                        "No published quest has the id \""
                            + wanted
                            + "\". Publish the quest, then assign it."));
    classes.table.assign(
        team.id(),
        quest.id(),
        due(Params.field(context, "due").strip(), Params.field(context, "zone")).orElse(null));
  }

  /** A day alone means its end. */
  static Optional<Instant> due(String text, String zoneName) {
    try {
      ZoneId zone = zoneName.isBlank() ? ZoneOffset.UTC : ZoneId.of(zoneName);
      if (text.matches("\\d{4}-\\d\\d-\\d\\d")) {
        return Optional.of(LocalDate.parse(text).atTime(23, 59, 59).atZone(zone).toInstant());
      }
      return Optional.of(text)
          .filter(given -> !given.isEmpty())
          .map(
              given ->
                  Instant.from(
                      DateTimeFormatter.ISO_DATE_TIME
                          .withZone(zone)
                          .parse(given.replaceFirst("(?<=^.{10}) ", "T"))));
    } catch (DateTimeException e) {
      throw Failure.badInput(
          "\""
              + text
              + "\" in the zone \""
              + zoneName
              + "\" is no due date. Write it as 2027-01-31 or 2027-01-31T17:00, in a zone such as"
              + " Europe/Paris.");
    }
  }

  private void invite(Context context) throws IOException {
    ClassTeam team = requests.taught(context);
    requireRightToAdmit(context, team);
    ClassTable.Invitation invitation =
        invitations.create(team, authenticator.require(context).id());
    context.json(Map.of("url", invitations.link(invitation)));
  }

  private void join(Context context) throws IOException {
    long learner = authenticator.require(context).id();
    ClassTable.Invitation invitation = invitations.require(context.pathParam("code"));
    ClassTeam team = classes.table.find(invitation.team()).orElseThrow();
    // Instructors in a class see all its learners, which a link for learners must not bring about.
    if (classes.teams.roles().has(learner, Role.INSTRUCTOR)) {
      throw Failure.forbidden(
          "You are an instructor, and this link is for learners. Ask an instructor of "
              + team.name()
              + " to add you.");
    }
    classes.teams.add(team, List.of(classes.teams.account(learner).login()), invitation.inviter());
    streams.publish(ClassTeam.channel(team.id()));
    context.json(Map.of("id", team.id(), "name", team.fullName()));
  }
}

package dev.repoquest.server.classroom;

import static dev.repoquest.server.classroom.ClassRequests.CLASS_PATH;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.repoquest.base.Failure;
import dev.repoquest.http.Params;
import dev.repoquest.http.Routes;
import dev.repoquest.server.accounts.Authenticator;
import dev.repoquest.server.accounts.UserTable;
import dev.repoquest.server.classroom.roster.Roster;
import io.javalin.config.RoutesConfig;
import io.javalin.http.Context;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.apache.commons.lang3.math.NumberUtils;

/** The JSON API for who is in a class: members, rosters, seats and invitations. */
record EnrolmentApi(
    Classes classes, Authenticator authenticator, ClassRequests requests, Invitations invitations)
    implements Routes {
  @Override
  public void register(RoutesConfig routes) {
    routes.post(
        CLASS_PATH + "/members",
        requests.admitting(
            (context, team, instructor) ->
                classes.teams.add(team, Params.fields(context, "login"), instructor.id())));
    routes.delete(CLASS_PATH + "/members/{login}", requests.admitting(this::removeMember));
    routes.post(CLASS_PATH + "/roster", this::previewRoster);
    routes.get(CLASS_PATH + "/seats", this::listSeats);
    routes.post(CLASS_PATH + "/seats", requests.admitting(this::importRoster));
    routes.delete(
        CLASS_PATH + "/seats/{seat}",
        requests.admitting(
            (context, team, instructor) -> classes.seats.delete(seat(context, team))));
    routes.post(CLASS_PATH + "/claims", requests.admitting(this::giveSeat));
    routes.delete(CLASS_PATH + "/claims/{seat}", requests.admitting(this::undoClaim));
    routes.post(CLASS_PATH + "/invitation", this::invite);
    routes.delete(
        CLASS_PATH + "/invitation",
        requests.changing(
            (context, team, instructor) -> classes.table.withdrawInvitation(team.id())));
    routes.post("/api/v1/invitations/{code}", this::join);
  }

  private void removeMember(Context context, ClassTeam team, UserTable.User instructor)
      throws IOException {
    String login = context.pathParam("login");
    classes.teams.remove(team, login, instructor.id());
    classes.seats.claimedBy(team.id(), login).ifPresent(classes.seats::release);
  }

  private void previewRoster(Context context) throws IOException {
    requests.taught(context);
    context.json(requests.roster(context));
  }

  /** A personal link lets its holder into the team, so reading them takes the right to admit. */
  private void listSeats(Context context) throws IOException {
    ClassTeam team = requests.taught(context);
    requests.requireRightToAdmit(context, team);
    SeatList seats = SeatList.of(team, classes, invitations);
    if (Params.query(context, "format").equals("csv")) {
      ClassRequests.download(context, team, "-links.csv")
          .result(seats.linksAsCsv().getBytes(UTF_8));
    } else {
      context.json(seats);
    }
  }

  /** Unless the request names the accounts to admit, those whose match is certain are. */
  private void importRoster(Context context, ClassTeam team, UserTable.User instructor)
      throws IOException {
    Roster roster = requests.roster(context);
    Set<String> ticked = Set.copyOf(Params.fields(context, "account"));
    List<Roster.Row> admitted =
        roster.rows().stream()
            .filter(
                row ->
                    row.account() != null
                        && (ticked.isEmpty()
                            ? row.match().isCertain()
                            : ticked.contains(row.choice())))
            .toList();
    new RosterImport(classes.teams, classes.seats, team, instructor.id()).run(roster, admitted);
  }

  private void giveSeat(Context context, ClassTeam team, UserTable.User instructor) {
    Seat seat = classes.seats.require(team, NumberUtils.toLong(Params.field(context, "seat")));
    if (!classes.seats.claim(
        seat, classes.table.learner(team, Params.field(context, "login")).id())) {
      throw Failure.conflict(
          "That seat is taken, or the learner has another. Undo that claim first.");
    }
  }

  private void undoClaim(Context context, ClassTeam team, UserTable.User instructor)
      throws IOException {
    Seat seat = seat(context, team);
    Optional<String> claimant =
        classes
            .seats
            .claimant(seat)
            .filter(login -> !classes.table.instructors(team.id()).contains(login));
    if (claimant.isPresent()) {
      classes.teams.remove(team, claimant.get(), instructor.id());
    }
    classes.seats.release(seat);
  }

  private Seat seat(Context context, ClassTeam team) {
    return classes.seats.require(team, Params.id(context, "seat"));
  }

  private void invite(Context context) throws IOException {
    ClassTeam team = requests.taught(context);
    requests.requireRightToAdmit(context, team);
    context.json(Map.of("url", invitations.renew(team, authenticator.require(context).id())));
  }

  private void join(Context context) throws IOException {
    ClassTeam team =
        invitations.accept(context.pathParam("code"), authenticator.require(context).id());
    requests.streams().publish(ClassTeam.channel(team.id()));
    context.json(ClassApi.ClassJson.of(team));
  }
}

package dev.repoquest.server.classroom;

import dev.repoquest.base.Urls;
import dev.repoquest.base.text.Messages;
import dev.repoquest.http.EventStreams;
import dev.repoquest.http.Params;
import dev.repoquest.http.Responses;
import dev.repoquest.http.Routes;
import dev.repoquest.run.view.HomePage;
import dev.repoquest.run.view.Site;
import dev.repoquest.server.accounts.Authenticator;
import dev.repoquest.server.accounts.Role;
import dev.repoquest.server.accounts.UserTable;
import dev.repoquest.server.catalog.Catalog;
import dev.repoquest.server.catalog.QuestTable;
import dev.repoquest.server.runs.RunTexts;
import io.javalin.config.RoutesConfig;
import io.javalin.http.Context;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The pages about classes, which are shown inside Forgejo's own. */
public record ClassPages(
    Classes classes,
    Authenticator authenticator,
    ClassRequests requests,
    Invitations invitations,
    Catalog catalog,
    RunTexts texts,
    EventStreams streams,
    Site site)
    implements Routes {
  /** The classes that somebody teaches and attends. */
  public record Overview(
      Site site,
      Messages messages,
      boolean instructor,
      List<ClassTeam> taught,
      List<HomePage.ClassCard> attended) {}

  /**
   * One class.
   *
   * @param grid null while no quest is assigned
   * @param invitation the link; empty if there is none
   */
  public record ClassPage(
      Site site,
      Messages messages,
      ClassTeam team,
      ClassReport report,
      @Nullable ClassGrid grid,
      List<String> instructors,
      List<String> learners,
      List<QuestTable.Listing> quests,
      String invitation) {
    public String api() {
      return site.url() + "/api/v1/classes/" + team.id();
    }

    public String rosterPreviewUrl() {
      return site.url() + "/fragments/classes/" + team.id() + "/roster?lang=" + messages.language();
    }
  }

  /** What importing a roster would do. */
  public record RosterPreview(Messages messages, Roster roster, String membersUrl) {}

  /** The question whether to join a class. */
  public record JoinPage(
      Site site, Messages messages, ClassTeam team, List<String> instructors, String code) {}

  @Override
  public void register(RoutesConfig routes) {
    routes.get("/fragments/classes", requests.signedIn(this::overview));
    routes.get("/fragments/class", requests.signedIn(this::classPage));
    routes.get("/fragments/join", requests.signedIn(this::joinPage));
    routes.post("/fragments/classes/{id}/roster", this::previewRoster);
    routes.get("/classes/{id}/events", this::streamChanges);
    routes.get("/join/{code}", this::followInvitation);
  }

  private void previewRoster(Context context) throws IOException {
    Roster roster = requests.roster(context);
    String membersUrl = site.url() + "/api/v1/classes/" + Params.id(context, "id") + "/members";
    Responses.html(
        context,
        "classroom/roster",
        new RosterPreview(texts.messages(context), roster, membersUrl));
  }

  private void streamChanges(Context context) throws Exception {
    long instructor = authenticator.require(context).id();
    streams.stream(context, instructor, List.of(ClassTeam.channel(requests.taught(context).id())));
  }

  /** Signing in remembers the destination, even through registration. */
  private void followInvitation(Context context) {
    String joinPage = site.home() + "?rq=join&code=" + Urls.segment(context.pathParam("code"));
    context.redirect(site.url() + "/auth/start?to=" + Urls.segment(joinPage));
  }

  private void overview(Context context, UserTable.User user) throws IOException {
    ClassTeams teams = classes.teams;
    List<ClassTeam> taught = teams.taughtBy(user.id());
    Responses.html(
        context,
        "classroom/overview",
        new Overview(
            site,
            texts.messages(context),
            teams.roles().hasByCache(user.id(), Role.INSTRUCTOR),
            taught,
            classes.attendedBy(user.id())));
  }

  private void classPage(Context context, UserTable.User user) throws IOException {
    ClassTable table = classes.table;
    ClassTeam team = classes.teams.taught(Params.number(context, "id"), user);
    Messages text = texts.messages(context);
    ClassReport report = classes.report(team, text);
    ClassGrid grid =
        report.quests().stream()
            .filter(quest -> quest.id() == Params.number(context, "quest"))
            .findFirst()
            .or(() -> report.quests().stream().findFirst())
            .map(
                quest ->
                    ClassGrid.of(
                        quest,
                        Params.query(context, "find"),
                        Params.query(context, "show"),
                        Params.query(context, "sort"),
                        text))
            .orElse(null);
    List<String> learners =
        table.members(team.id()).stream()
            .filter(member -> !member.instructor())
            .map(ClassTable.Member::login)
            .sorted()
            .toList();
    Responses.html(
        context,
        "classroom/classPage",
        new ClassPage(
            site,
            text,
            team,
            report,
            grid,
            table.instructors(team.id()),
            learners,
            catalog.published(),
            table.invitation(team.id()).map(invitations::link).orElse("")));
  }

  private void joinPage(Context context, UserTable.User user) throws IOException {
    ClassTable table = classes.table;
    ClassTable.Invitation invitation = invitations.require(Params.query(context, "code"));
    Responses.html(
        context,
        "classroom/join",
        new JoinPage(
            site,
            texts.messages(context),
            table.find(invitation.team()).orElseThrow(),
            table.instructors(invitation.team()),
            invitation.code()));
  }
}

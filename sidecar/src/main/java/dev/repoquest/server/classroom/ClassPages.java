package dev.repoquest.server.classroom;

import dev.repoquest.base.Urls;
import dev.repoquest.base.text.Messages;
import dev.repoquest.http.Params;
import dev.repoquest.http.Responses;
import dev.repoquest.http.Routes;
import dev.repoquest.run.view.HomePage;
import dev.repoquest.run.view.Site;
import dev.repoquest.server.accounts.Role;
import dev.repoquest.server.accounts.SignInPrompts;
import dev.repoquest.server.accounts.UserTable;
import dev.repoquest.server.catalog.QuestTable;
import dev.repoquest.server.runs.RunTexts;
import io.javalin.config.RoutesConfig;
import io.javalin.http.Context;
import io.javalin.http.Handler;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The pages about classes, which are shown inside Forgejo's own. */
public record ClassPages(ClassApi api, RunTexts texts, SignInPrompts prompts) implements Routes {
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
  }

  /** What importing a roster would do. */
  public record RosterPreview(Roster roster, String membersUrl) {}

  /** The question whether to join a class. */
  public record JoinPage(
      Site site, Messages messages, ClassTeam team, List<String> instructors, String code) {}

  /** A page that needs to know who is looking. */
  interface Page {
    void show(Context context, UserTable.User user) throws IOException;
  }

  @Override
  public void register(RoutesConfig routes) {
    routes.get("/fragments/classes", signedIn(this::overview));
    routes.get("/fragments/class", signedIn(this::classPage));
    routes.get("/fragments/join", signedIn(this::joining));
    routes.post(
        "/fragments/classes/{id}/roster",
        context ->
            Responses.html(
                context,
                "classroom/roster",
                new RosterPreview(
                    api.roster(context),
                    api.site().url()
                        + "/api/v1/classes/"
                        + Params.id(context, "id")
                        + "/members")));
    routes.get(
        "/classes/{id}/events",
        context ->
            api.streams().stream(
                context,
                api.authenticator().require(context).id(),
                List.of(ClassTeam.channel(api.taught(context).id()))));

    // Signing in remembers the destination, even through registration.
    routes.get(
        "/join/{code}",
        context ->
            context.redirect(
                api.site().url()
                    + "/auth/start?to="
                    + Urls.segment(
                        api.site().home()
                            + "?rq=join&code="
                            + Urls.segment(context.pathParam("code")))));
  }

  Handler signedIn(Page page) {
    return context -> {
      Optional<UserTable.User> user = api.authenticator().find(context);
      if (user.isPresent()) {
        page.show(context, user.get());
      } else {
        prompts.sendWelcome(context);
      }
    };
  }

  private void overview(Context context, UserTable.User user) throws IOException {
    ClassTeams teams = api.classes().teams;
    List<ClassTeam> taught = teams.taughtBy(user.id());
    Responses.html(
        context,
        "classroom/overview",
        new Overview(
            api.site(),
            texts.messages(context),
            teams.roles().hasByCache(user.id(), Role.INSTRUCTOR),
            taught,
            api.classes().attendedBy(user.id())));
  }

  private void classPage(Context context, UserTable.User user) throws IOException {
    ClassTable table = api.classes().table;
    ClassTeam team = api.classes().teams.taught(Params.number(context, "id"), user);
    ClassReport report = api.classes().report(team);
    ClassGrid grid =
        report.quests().stream()
            .filter(quest -> quest.id() == Params.number(context, "quest"))
            .findFirst()
            .or(() -> report.quests().stream().findFirst())
            .map(
                quest ->
                    new ClassGrid(
                        quest,
                        Params.query(context, "find"),
                        Params.query(context, "show"),
                        Params.query(context, "sort")))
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
            api.site(),
            team,
            report,
            grid,
            table.instructors(team.id()),
            learners,
            api.catalog().published(),
            table.invitation(team.id()).map(api::link).orElse("")));
  }

  private void joining(Context context, UserTable.User user) throws IOException {
    ClassTable table = api.classes().table;
    ClassTable.Invitation invitation = api.invitation(Params.query(context, "code"));
    Responses.html(
        context,
        "classroom/join",
        new JoinPage(
            api.site(),
            texts.messages(context),
            table.find(invitation.team()).orElseThrow(),
            table.instructors(invitation.team()),
            invitation.code()));
  }
}

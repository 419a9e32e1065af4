package dev.repoquest.server.classroom;

import dev.repoquest.base.Urls;
import dev.repoquest.base.text.Messages;
import dev.repoquest.http.Answers;
import dev.repoquest.http.Routes;
import dev.repoquest.run.view.Home;
import dev.repoquest.run.view.Site;
import dev.repoquest.server.accounts.Role;
import dev.repoquest.server.accounts.SignInPrompts;
import dev.repoquest.server.accounts.UserTable;
import dev.repoquest.server.catalog.QuestTable;
import dev.repoquest.server.runs.Texts;
import io.javalin.config.RoutesConfig;
import io.javalin.http.Context;
import io.javalin.http.Handler;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The pages about classes, which are shown inside Forgejo's own. */
public record ClassPages(ClassApi api, Texts texts, SignInPrompts prompts) implements Routes {
  /** The classes that somebody teaches and attends. */
  public record Overview(
      Site site,
      Messages messages,
      boolean instructor,
      List<Team> taught,
      List<Home.Course> attended) {}

  /**
   * One class.
   *
   * @param grid null while no quest is assigned
   * @param invitation the link; empty if there is none
   */
  public record Room(
      Site site,
      Team team,
      Report report,
      @Nullable Grid grid,
      List<String> instructors,
      List<String> learners,
      List<QuestTable.Listing> quests,
      String invitation) {
    public String api() {
      return site.url() + "/api/v1/classes/" + team.id();
    }
  }

  /** What importing a roster would do. */
  public record Preview(Roster roster, String membersUrl) {}

  /** The question whether to join a class. */
  public record Joining(
      Site site, Messages messages, Team team, List<String> instructors, String code) {}

  /** A page that needs to know who is looking. */
  interface Page {
    void show(Context context, UserTable.User user) throws IOException;
  }

  @Override
  public void register(RoutesConfig routes) {
    routes.get("/fragments/classes", signedIn(this::overview));
    routes.get("/fragments/class", signedIn(this::room));
    routes.get("/fragments/join", signedIn(this::joining));
    routes.post(
        "/fragments/classes/{id}/roster",
        context ->
            Answers.html(
                context,
                "classroom/roster",
                new Preview(
                    api.roster(context),
                    api.site().url()
                        + "/api/v1/classes/"
                        + Answers.id(context, "id")
                        + "/members")));
    routes.get(
        "/classes/{id}/events",
        context ->
            api.events().stream(
                context,
                api.callers().require(context).id(),
                List.of(Team.topic(api.taught(context).id()))));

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
      Optional<UserTable.User> user = api.callers().find(context);
      if (user.isPresent()) {
        page.show(context, user.get());
      } else {
        prompts.sendWelcome(context);
      }
    };
  }

  private void overview(Context context, UserTable.User user) throws IOException {
    Teams teams = api.classes().teams;
    List<Team> taught = teams.taughtBy(user.id());
    Answers.html(
        context,
        "classroom/overview",
        new Overview(
            api.site(),
            texts.messages(context),
            teams.roles().seemsToHave(user.id(), Role.INSTRUCTOR),
            taught,
            api.classes().attendedBy(user.id())));
  }

  private void room(Context context, UserTable.User user) throws IOException {
    ClassTable table = api.classes().table;
    Team team = api.classes().teams.taught(Answers.number(context, "id"), user);
    Report report = api.classes().report(team);
    Grid grid =
        report.quests().stream()
            .filter(quest -> quest.id() == Answers.number(context, "quest"))
            .findFirst()
            .or(() -> report.quests().stream().findFirst())
            .map(
                quest ->
                    new Grid(
                        quest,
                        Answers.query(context, "find"),
                        Answers.query(context, "show"),
                        Answers.query(context, "sort")))
            .orElse(null);
    List<String> learners =
        table.members(team.id()).stream()
            .filter(member -> !member.instructor())
            .map(ClassTable.Member::login)
            .sorted()
            .toList();
    Answers.html(
        context,
        "classroom/room",
        new Room(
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
    ClassTable.Invitation invitation = api.invitation(Answers.query(context, "code"));
    Answers.html(
        context,
        "classroom/join",
        new Joining(
            api.site(),
            texts.messages(context),
            table.find(invitation.team()).orElseThrow(),
            table.instructors(invitation.team()),
            invitation.code()));
  }
}

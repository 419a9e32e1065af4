package dev.repoquest.server.classroom;

import dev.repoquest.base.text.Messages;
import dev.repoquest.http.Params;
import dev.repoquest.http.Responses;
import dev.repoquest.http.Routes;
import dev.repoquest.run.view.HomePage;
import dev.repoquest.run.view.Site;
import dev.repoquest.server.accounts.Authenticator;
import dev.repoquest.server.accounts.Role;
import dev.repoquest.server.accounts.UserTable;
import dev.repoquest.server.runs.RunTexts;
import io.javalin.config.RoutesConfig;
import io.javalin.http.Context;
import java.io.IOException;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The pages on which instructors follow their classes. They are shown inside Forgejo's own. */
public record ClassPages(
    Classes classes, Authenticator authenticator, ClassRequests requests, RunTexts texts, Site site)
    implements Routes {
  /** The classes that somebody teaches, the archived ones last, and those that they attend. */
  public record Overview(
      Site site,
      Messages messages,
      boolean instructor,
      List<ClassTeam> taught,
      List<HomePage.ClassCard> attended) {}

  /**
   * One class.
   *
   * @param shown null while no quest is assigned
   */
  public record ClassPage(
      ClassLinks links,
      Messages messages,
      List<String> instructors,
      long learners,
      long notJoined,
      List<Assignment> assignments,
      @Nullable Shown shown) {}

  /**
   * The assignment that a class's page is on.
   *
   * @param retest null unless everybody is being tested again
   */
  public record Shown(Assignment assignment, ClassGrid grid, @Nullable RetestPreview retest) {}

  @Override
  public void register(RoutesConfig routes) {
    routes.get("/fragments/classes", requests.signedIn(this::overview));
    routes.get("/fragments/class", requests.signedIn(this::classPage));
    routes.get("/fragments/learner", requests.signedIn(this::learnerPage));
    routes.get("/classes/{id}/events", this::streamChanges);
  }

  private void streamChanges(Context context) throws Exception {
    long instructor = authenticator.require(context).id();
    requests.streams().stream(
        context, instructor, List.of(ClassTeam.channel(requests.taught(context).id())));
  }

  private void overview(Context context, UserTable.User user) throws IOException {
    ClassTeams teams = classes.teams;
    List<ClassTeam> taught =
        teams.taughtBy(user.id()).stream()
            .sorted(Comparator.comparing(ClassTeam::archived))
            .toList();
    Responses.html(
        context,
        "classroom/overview",
        new Overview(
            site,
            texts.messages(context),
            teams.roles().hasByCache(user.id(), Role.INSTRUCTOR),
            taught,
            classes.attendedBy(user.id(), true)));
  }

  private void classPage(Context context, UserTable.User user) throws IOException {
    ClassTeam team = classes.teams.taught(Params.number(context, "id"), user);
    List<Assignment> assignments = classes.assignments.ofClass(team.id());
    Optional<Assignment> chosen =
        assignments.stream()
            .filter(each -> each.quest() == Params.number(context, "quest"))
            .findFirst()
            .or(() -> assignments.stream().findFirst());
    List<ClassReport.Enrolled> roster = classes.reports.roster(team.id());
    long notJoined = roster.stream().filter(each -> each.login().isEmpty()).count();
    Responses.html(
        context,
        "classroom/classPage",
        new ClassPage(
            new ClassLinks(site, team),
            texts.messages(context),
            classes.table.instructors(team.id()),
            roster.size() - notJoined,
            notJoined,
            assignments,
            chosen.isEmpty() ? null : show(chosen.get(), context)));
  }

  private Shown show(Assignment assignment, Context context) throws IOException {
    Messages text = texts.messages(context);
    ClassGrid grid =
        ClassGrid.of(
                classes.reports.of(assignment, text),
                Params.query(context, "find"),
                Params.query(context, "show"),
                Params.query(context, "sort"),
                text)
            .atPage(Params.number(context, "page"));
    String proposed = assignment.proposedEdition();
    return new Shown(
        assignment,
        grid,
        proposed == null ? null : RetestPreview.of(assignment, proposed, classes.reports));
  }

  private void learnerPage(Context context, UserTable.User user) throws IOException {
    ClassTeam team = classes.teams.taught(Params.number(context, "id"), user);
    Responses.html(
        context,
        "classroom/learner",
        LearnerPage.read(
            classes.reports,
            new ClassLinks(site, team),
            classes.assignments.require(team, Params.number(context, "quest")),
            classes.table.learner(team, Params.query(context, "login")),
            Params.query(context, "chapter"),
            texts.messages(context)));
  }
}

package dev.repoquest.server.classroom;

import dev.repoquest.base.Failure;
import dev.repoquest.forgejo.Account;
import dev.repoquest.http.Params;
import dev.repoquest.http.Responses;
import dev.repoquest.http.Routes;
import dev.repoquest.run.RepoRef;
import dev.repoquest.run.Run;
import dev.repoquest.run.Ticket;
import dev.repoquest.run.host.HostLinks;
import dev.repoquest.server.accounts.UserTable;
import io.javalin.config.RoutesConfig;
import io.javalin.http.Context;
import io.javalin.http.HttpStatus;
import java.io.IOException;
import java.util.Optional;

/**
 * An instructor's way from a cell of the class page into that learner's repository. An image can
 * make a browser follow a link, so access is given by a page in between, whose script asks for it.
 */
public record RepositoryRoutes(ClassApi api, ClassPages pages, HostLinks links) implements Routes {
  private static final String RUN = "/classes/{id}/runs/{run}";

  /** The page in between. It posts to {@code address}, and then goes there. */
  public record AccessPage(String repository, String address) {}

  @Override
  public void register(RoutesConfig routes) {
    routes.get(RUN, this::follow);
    routes.post(
        RUN,
        context -> {
          admit(context);
          context.status(HttpStatus.NO_CONTENT);
        });
    routes.get("/fragments/open", pages.signedIn(this::opening));
  }

  private void follow(Context context) throws IOException {
    Run run = run(context);
    int pull = Params.number(context, "pull");
    // No image sends a token, and a program runs no script.
    if (api.authenticator().cameWithToken(context)) {
      api.authenticator().requireScope(context, "write:repository");
      admit(context);
    }
    Optional<RepoRef> repository = api.classes().instructorAccess.openTo(run, instructor(context));
    if (repository.isEmpty()) {
      context.redirect(
          api.site().home()
              + "?rq=open&id=%s&run=%s&pull=%s"
                  .formatted(Params.id(context, "id"), run.id(), pull));
    } else if (pull == 0) {
      context.redirect(links.repository(run.with(repository.get())));
    } else {
      context.redirect(
          links.ticket(run.with(repository.get()), new Ticket.Id(Ticket.Kind.PULL, pull)));
    }
  }

  private void opening(Context context, UserTable.User user) throws IOException {
    ClassTeam team = api.classes().teams.taught(Params.number(context, "id"), user);
    Run run = run(team, Params.number(context, "run"));
    String address =
        "/classes/%s/runs/%s?pull=%s"
            .formatted(team.id(), run.id(), Params.number(context, "pull"));
    Responses.html(
        context,
        "classroom/open",
        new AccessPage(run.repository().fullName(), api.site().url() + address));
  }

  private void admit(Context context) throws IOException {
    api.classes().instructorAccess.admit(run(context), instructor(context));
  }

  private Account instructor(Context context) throws IOException {
    return api.classes().teams.account(api.authenticator().require(context).id());
  }

  private Run run(Context context) throws IOException {
    return run(api.taught(context), Params.id(context, "run"));
  }

  private Run run(ClassTeam team, long id) {
    return api.classes().table.runs(team.id()).stream()
        .filter(each -> each.id() == id)
        .findFirst()
        .orElseThrow(() -> Failure.notFound("This class has no run " + id + ". Reload its page."));
  }
}

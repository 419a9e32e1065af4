package dev.repoquest.server.classroom;

import dev.repoquest.base.Failure;
import dev.repoquest.base.text.Messages;
import dev.repoquest.forgejo.Account;
import dev.repoquest.http.Params;
import dev.repoquest.http.Responses;
import dev.repoquest.http.Routes;
import dev.repoquest.run.RepoRef;
import dev.repoquest.run.Run;
import dev.repoquest.run.Ticket;
import dev.repoquest.run.view.Site;
import dev.repoquest.server.accounts.Authenticator;
import dev.repoquest.server.accounts.UserTable;
import dev.repoquest.server.runs.RunTexts;
import io.javalin.config.RoutesConfig;
import io.javalin.http.Context;
import io.javalin.http.HttpStatus;
import java.io.IOException;
import java.util.Optional;

/**
 * An instructor's way from a cell of the class page into that learner's repository. An image can
 * make a browser follow a link, so access is given by a page in between, whose script asks for it.
 */
public record RepositoryRoutes(
    Classes classes, Authenticator authenticator, ClassRequests requests, RunTexts texts, Site site)
    implements Routes {
  private static final String RUN = "/classes/{id}/runs/{run}";

  /** The page in between. It posts to {@code address}, and then goes there. */
  public record AccessPage(Messages messages, String repository, String address) {}

  @Override
  public void register(RoutesConfig routes) {
    routes.get(RUN, this::follow);
    routes.post(
        RUN,
        context -> {
          admit(context);
          context.status(HttpStatus.NO_CONTENT);
        });
    routes.get("/fragments/open", requests.signedIn(this::accessPage));
  }

  private void follow(Context context) throws IOException {
    Run run = run(context);
    int pull = Params.number(context, "pull");
    // No image sends a token, and a program runs no script.
    if (authenticator.cameWithToken(context)) {
      authenticator.requireScope(context, "write:repository");
      admit(context);
    }
    Optional<RepoRef> repository = classes.instructorAccess.openTo(run, instructor(context));
    if (repository.isEmpty()) {
      context.redirect(
          site.home()
              + "?rq=open&id=%s&run=%s&pull=%s"
                  .formatted(Params.id(context, "id"), run.id(), pull));
    } else if (pull == 0) {
      context.redirect(texts.links().repository(run.with(repository.get())));
    } else {
      context.redirect(
          texts.links().ticket(run.with(repository.get()), new Ticket.Id(Ticket.Kind.PULL, pull)));
    }
  }

  private void accessPage(Context context, UserTable.User user) throws IOException {
    ClassTeam team = classes.teams.taught(Params.number(context, "id"), user);
    Run run = run(team, Params.number(context, "run"));
    String address =
        "/classes/%s/runs/%s?pull=%s"
            .formatted(team.id(), run.id(), Params.number(context, "pull"));
    Responses.html(
        context,
        "classroom/open",
        new AccessPage(texts.messages(context), run.repository().fullName(), site.url() + address));
  }

  private void admit(Context context) throws IOException {
    classes.instructorAccess.admit(run(context), instructor(context));
  }

  private Account instructor(Context context) throws IOException {
    return classes.teams.account(authenticator.require(context).id());
  }

  private Run run(Context context) throws IOException {
    return run(requests.taught(context), Params.id(context, "run"));
  }

  private Run run(ClassTeam team, long id) {
    return classes.table.runs(team.id()).stream()
        .filter(each -> each.id() == id)
        .findFirst()
        .orElseThrow(() -> Failure.notFound("This class has no run " + id + ". Reload its page."));
  }
}

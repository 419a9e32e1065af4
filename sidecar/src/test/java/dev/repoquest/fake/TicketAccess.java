package dev.repoquest.fake;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.javalin.http.Context;
import java.time.Instant;

/** The issue or pull request that a request is about, and what its caller may do to it. */
record TicketAccess(Model model, Context context) {
  static final String ISSUES = RepoEndpoints.REPO + "/issues";
  static final String PULLS = RepoEndpoints.REPO + "/pulls";

  FakeTicket ticket() {
    FakeRepo repo = model.repo(context);
    FakeTicket ticket = repo.tickets.get(Integer.valueOf(context.pathParam("number")));
    if (ticket == null
        || (isAboutPulls() && !ticket.isPull())
        || !repo.is(ticket.isPull() ? "has_pull_requests" : "has_issues")) {
      throw Model.refuse(404);
    }
    return ticket;
  }

  FakeRepo writable() {
    FakeRepo repo = model.repo(context);
    if (repo.is("archived")) {
      throw Model.refuse(423);
    }
    return repo;
  }

  /** A post is changed by its author, by whoever may push, and by a team that may write issues. */
  void requireSayOver(FakeUser author) {
    FakeUser caller = model.caller(context);
    FakeRepo repo = writable();
    if (caller != author
        && !repo.isWritableBy(caller)
        && model.data.teams.stream()
            .noneMatch(team -> team.gives(caller, repo.owner, "repo.issues", "write"))) {
      throw Model.refuse(403);
    }
  }

  ObjectNode changed(String event, FakeTicket ticket) {
    ticket.updated = Instant.now();
    model.announce(event, model.repo(context), model.caller(context));
    return ticket.json(model.repo(context));
  }

  boolean isAboutPulls() {
    return context.path().split("/")[6].equals("pulls");
  }
}

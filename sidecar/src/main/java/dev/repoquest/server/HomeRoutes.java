package dev.repoquest.server;

import dev.repoquest.http.Answers;
import dev.repoquest.http.Events;
import dev.repoquest.http.Routes;
import dev.repoquest.run.Run;
import dev.repoquest.run.Status;
import dev.repoquest.run.view.Home;
import dev.repoquest.run.view.RunText;
import dev.repoquest.run.view.Site;
import dev.repoquest.server.accounts.Callers;
import dev.repoquest.server.accounts.Role;
import dev.repoquest.server.accounts.SignInPrompts;
import dev.repoquest.server.accounts.Topics;
import dev.repoquest.server.accounts.UserTable;
import dev.repoquest.server.catalog.QuestTable;
import dev.repoquest.server.runs.Runs;
import dev.repoquest.server.runs.Texts;
import io.javalin.config.RoutesConfig;
import io.javalin.http.Context;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** The list of quests and runs on Forgejo's home page, and the events that keep pages current. */
record HomeRoutes(
    Callers callers,
    SignInPrompts prompts,
    Installation installation,
    Runs runs,
    Texts texts,
    Events events,
    Site site)
    implements Routes {
  @Override
  public void register(RoutesConfig routes) {
    routes.get("/", context -> context.redirect(site.home()));
    routes.get("/fragments/home", this::home);
    routes.get(
        "/events",
        context -> {
          long member = callers.require(context).id();
          events.stream(context, member, List.of(Topics.QUESTS, Topics.user(member)));
        });
  }

  private void home(Context context) throws IOException {
    Optional<UserTable.User> user = callers.find(context);
    if (user.isEmpty()) {
      prompts.sendWelcome(context);
      return;
    }
    long member = user.get().id();
    boolean instructor = installation.roles().seemsToHave(member, Role.INSTRUCTOR);
    List<Home.Card> quests =
        installation.catalog().offeredTo(member).stream()
            .map(quest -> card(quest, instructor))
            .toList();
    Answers.html(
        context,
        "home",
        new Home(
            site,
            texts.messages(context),
            runsOf(member, context),
            List.of(),
            quests,
            installation.classes().attendedBy(member),
            instructor));
  }

  private List<RunText> runsOf(long member, Context context) throws IOException {
    List<RunText> own = new ArrayList<>();
    for (Run run : runs.of(member)) {
      if (run.state() != Status.State.ABANDONED) {
        if (Events.isPageView(context)) {
          runs.viewed(run);
        }
        own.add(texts.of(run, context));
      }
    }
    return own;
  }

  private Home.Card card(QuestTable.Listing quest, boolean instructor) {
    return new Home.Card(
        quest.id(),
        quest.title(),
        quest.author(),
        quest.description(),
        quest.chapters(),
        installation.catalog().variants(quest),
        quest.published(),
        instructor || !quest.published());
  }
}

package dev.repoquest.web;

import dev.repoquest.base.Words;
import dev.repoquest.engine.Run;
import dev.repoquest.engine.RunText;
import dev.repoquest.engine.Status;
import dev.repoquest.forgejo.Forge;
import dev.repoquest.forgejo.Role;
import dev.repoquest.http.Answers;
import dev.repoquest.http.Events;
import dev.repoquest.http.Routes;
import dev.repoquest.service.Accounts;
import dev.repoquest.service.Catalog;
import dev.repoquest.service.Roles;
import dev.repoquest.service.Runs;
import dev.repoquest.store.UserTable;
import dev.repoquest.view.Home;
import dev.repoquest.view.Sidebar;
import dev.repoquest.view.Site;
import dev.repoquest.view.Welcome;
import io.javalin.config.RoutesConfig;
import io.javalin.http.Context;
import io.javalin.http.HttpStatus;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.LongFunction;
import java.util.stream.Stream;

/** The HTML that goes into Forgejo's pages, and the events that keep it current. */
public record FragmentRoutes(
    Callers callers,
    Accounts accounts,
    Roles roles,
    Catalog catalog,
    Runs runs,
    Texts texts,
    Events events,
    Site site,
    CoachRoutes coach,
    LongFunction<List<Home.Course>> classes)
    implements Routes {
  @Override
  public void register(RoutesConfig routes) {
    routes.get("/", context -> context.redirect(site.home()));
    routes.get("/fragments/home", this::home);
    routes.get("/fragments/sidebar", this::sidebar);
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
      Answers.html(context, "welcome", welcome(context));
      return;
    }
    long id = user.get().id();
    List<RunText> own = new ArrayList<>();
    for (Run run : runs.of(id)) {
      if (run.state() != Status.State.ABANDONED) {
        noteView(context, run);
        own.add(texts.of(run, context));
      }
    }
    boolean instructor = roles.seemsToHave(id, Role.INSTRUCTOR);
    List<Home.Card> quests =
        catalog.offeredTo(id).stream()
            .map(
                quest ->
                    new Home.Card(
                        quest.id(),
                        quest.title(),
                        quest.author(),
                        quest.description(),
                        quest.chapters(),
                        catalog.variants(quest),
                        quest.published(),
                        instructor || !quest.published()))
            .toList();
    Answers.html(
        context,
        "home",
        new Home(
            site, texts.messages(context), own, List.of(), quests, classes.apply(id), instructor));
  }

  /**
   * Empty for any repository but that of one of the caller's own runs. Forgejo is asked only about
   * one that was gone.
   */
  private void sidebar(Context context) throws IOException {
    Optional<UserTable.User> user = callers.find(context);
    long viewer = user.map(UserTable.User::id).orElse((long) Answers.number(context, "user"));
    Optional<Run> found =
        runs.inRepository(Answers.number(context, "repo"), viewer)
            .or(
                () ->
                    runs.inRepository(Answers.number(context, "parent"), viewer)
                        .filter(run -> run.place().owner().equals(Forge.BOT)));
    if (found.isEmpty()) {
      context.status(HttpStatus.NO_CONTENT);
    } else if (user.isEmpty()) {
      Answers.html(context, "connect", welcome(context));
    } else {
      Run run = found.get();
      noteView(context, run);
      boolean updatable = !catalog.of(run).edition().equals(run.edition());
      Answers.html(
          context,
          "sidebar",
          new Sidebar(
              texts.of(run, context),
              site,
              commands(run),
              coach.installCommand(run),
              updatable,
              Answers.number(context, "issue")));
    }
  }

  /** A refresh that one of our own events prompted is no reason to look at Forgejo again. */
  private void noteView(Context context, Run run) {
    if (context.queryParam("live") == null) {
      runs.viewed(run);
    }
  }

  private List<String> commands(Run run) throws IOException {
    if (catalog.get(run.edition()).quest().forks()) {
      return Stream.ofNullable(run.facts().get("fork-url"))
          .map(fork -> "git clone " + Words.shell(fork + ".git"))
          .toList();
    }
    return run.current()
        .map(
            stage -> {
              String clone = "git clone " + Words.shell(texts.links().repository(run) + ".git");
              String branch = Words.shell(stage.branch().name());
              String enter =
                  stage.index() == 0
                      ? "cd " + Words.shell(run.place().name().replaceFirst("^-", "./-"))
                      : "git fetch";
              return List.of(
                  clone,
                  enter + " && git switch " + branch,
                  "git add -A && git commit && git push");
            })
        .orElse(List.of());
  }

  public Welcome welcome(Context context) {
    long pageUser = Answers.number(context, "user");
    String forgejo = site.home().replaceFirst("/$", "");
    return new Welcome(
        texts.messages(context),
        forgejo,
        pageUser == 0 ? null : site.url() + "/auth/start",
        accounts.hasConsented(pageUser));
  }
}

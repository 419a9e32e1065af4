package dev.repoquest.server.runs;

import dev.repoquest.base.text.Words;
import dev.repoquest.forgejo.Forge;
import dev.repoquest.http.Answers;
import dev.repoquest.http.Events;
import dev.repoquest.http.Routes;
import dev.repoquest.run.Run;
import dev.repoquest.run.Stage;
import dev.repoquest.run.view.RunText;
import dev.repoquest.run.view.Sidebar;
import dev.repoquest.run.view.Site;
import dev.repoquest.server.accounts.Callers;
import dev.repoquest.server.accounts.SignInPrompts;
import dev.repoquest.server.accounts.UserTable;
import dev.repoquest.server.catalog.Catalog;
import io.javalin.config.RoutesConfig;
import io.javalin.http.Context;
import io.javalin.http.HttpStatus;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The sidebar in the pages of a run's repository. */
public record SidebarRoutes(
    Callers callers,
    SignInPrompts prompts,
    Catalog catalog,
    Runs runs,
    Texts texts,
    CoachRoutes coach,
    Site site)
    implements Routes {
  @Override
  public void register(RoutesConfig routes) {
    routes.get("/fragments/sidebar", this::sidebar);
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
      prompts.sendConnectButton(context);
    } else {
      send(context, found.get());
    }
  }

  private void send(Context context, Run run) throws IOException {
    if (Events.isPageView(context)) {
      runs.viewed(run);
    }
    RunText text = texts.of(run, context);
    List<String> commands =
        switch (text.quest().rules().workflow()) {
          case BRANCH -> run.current().map(stage -> branchCommands(run, stage)).orElse(List.of());
          case FORK -> forkCommands(run);
        };
    boolean updatable = !catalog.of(run).edition().equals(run.edition());
    Answers.html(
        context,
        "sidebar",
        new Sidebar(
            text,
            site,
            commands,
            coach.installCommand(run),
            updatable,
            Answers.number(context, "issue")));
  }

  private List<String> branchCommands(Run run, Stage stage) {
    String clone = "git clone " + Words.shell(texts.links().repository(run) + ".git");
    String branch = Words.shell(stage.branch().name());
    String enter =
        stage.index() == 0
            ? "cd " + Words.shell(run.place().name().replaceFirst("^-", "./-"))
            : "git fetch";
    return List.of(
        clone, enter + " && git switch " + branch, "git add -A && git commit && git push");
  }

  private static List<String> forkCommands(Run run) {
    return Stream.ofNullable(run.facts().get("fork-url"))
        .map(fork -> "git clone " + Words.shell(fork + ".git"))
        .toList();
  }
}

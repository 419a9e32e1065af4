package dev.repoquest.server.runs;

import dev.repoquest.http.Routes;
import dev.repoquest.http.RunApi;
import dev.repoquest.run.Run;
import dev.repoquest.run.view.RunJson;
import dev.repoquest.run.view.Site;
import dev.repoquest.server.accounts.Authenticator;
import dev.repoquest.server.accounts.SignInPrompts;
import dev.repoquest.server.catalog.Catalog;
import io.javalin.config.RoutesConfig;
import io.javalin.http.Context;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** All routes about a learner's own runs: the JSON API, the sidebar, the tests and the coach. */
public record RunRoutes(
    Authenticator authenticator,
    SignInPrompts prompts,
    Catalog catalog,
    Runs runs,
    RunTexts texts,
    RunClasses classes,
    String coachSecret,
    Site site)
    implements Routes {
  public static final String COACH_REPORT = CoachRoutes.REPORT;

  @Override
  public void register(RoutesConfig routes) {
    routes.get("/api/v1/runs", this::list);
    new RunApi(
            context ->
                new LearnerActions(authenticator.require(context).id(), runs, texts, context))
        .register(routes);
    CoachRoutes coach = new CoachRoutes(authenticator, runs, texts, coachSecret, site.url());
    coach.register(routes);
    new TestRoutes(authenticator, prompts, runs, texts, site).register(routes);
    new SidebarRoutes(authenticator, prompts, catalog, runs, texts, classes, coach, site)
        .register(routes);
  }

  private void list(Context context) throws IOException {
    List<RunJson> all = new ArrayList<>();
    for (Run run : runs.of(authenticator.require(context).id())) {
      all.add(RunJson.of(texts.of(run, context)));
    }
    context.json(all);
  }
}

package dev.repoquest.server.runs;

import dev.repoquest.http.Routes;
import dev.repoquest.http.RunApi;
import dev.repoquest.run.Run;
import dev.repoquest.run.view.RunJson;
import dev.repoquest.server.accounts.Authenticator;
import io.javalin.config.RoutesConfig;
import io.javalin.http.Context;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** The API for a signed-in learner's own runs. */
public record RunRoutes(Authenticator authenticator, Runs runs, RunTexts texts) implements Routes {
  @Override
  public void register(RoutesConfig routes) {
    routes.get("/api/v1/runs", this::list);
    new RunApi(
            context ->
                new LearnerActions(authenticator.require(context).id(), runs, texts, context))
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

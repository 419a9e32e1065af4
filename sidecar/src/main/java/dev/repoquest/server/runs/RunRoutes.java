package dev.repoquest.server.runs;

import dev.repoquest.base.text.Messages;
import dev.repoquest.http.Params;
import dev.repoquest.http.Routes;
import dev.repoquest.run.Run;
import dev.repoquest.run.RunRequest;
import dev.repoquest.run.view.RunJson;
import dev.repoquest.server.accounts.Authenticator;
import io.javalin.config.RoutesConfig;
import io.javalin.http.Context;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** The API for a learner's own runs. */
public record RunRoutes(Authenticator authenticator, Runs runs, RunTexts texts) implements Routes {
  private static final String RUN = "/api/v1/runs/{id}";

  @Override
  public void register(RoutesConfig routes) {
    routes.post("/api/v1/quests/{id}/runs", this::start);
    routes.get("/api/v1/runs", this::list);
    routes.get(
        RUN,
        context -> {
          Run run = own(context);
          runs.pageViewed(run);
          answer(context, run);
        });
    routes.post(RUN + "/recheck", context -> answer(context, runs.recheck(own(context))));
    routes.post(RUN + "/hint", context -> answer(context, runs.revealHint(own(context))));
    routes.post(
        RUN + "/answers/{question}",
        context ->
            answer(
                context,
                runs.answer(
                    own(context),
                    context.pathParam("question"),
                    Params.fields(context, "answer"))));
    routes.post(RUN + "/restart", context -> answer(context, runs.restart(own(context))));
    for (RunRequest.Action action : RunRequest.Action.values()) {
      routes.post(
          RUN + "/" + Messages.key(action),
          context ->
              answer(
                  context,
                  runs.request(
                      own(context),
                      action,
                      Params.query(context, "to"),
                      context.queryParam("chapter"))));
    }
  }

  private void start(Context context) throws IOException {
    long learner = authenticator.require(context).id();
    answer(
        context,
        runs.start(
            Params.id(context, "id"),
            learner,
            texts.messages(context).language(),
            Params.field(context, "variant")));
  }

  private void list(Context context) throws IOException {
    List<RunJson> all = new ArrayList<>();
    for (Run run : runs.of(authenticator.require(context).id())) {
      all.add(RunJson.of(texts.of(run, context)));
    }
    context.json(all);
  }

  private Run own(Context context) throws IOException {
    long learner = authenticator.require(context).id();
    return runs.own(Params.id(context, "id"), learner);
  }

  private void answer(Context context, Run run) throws IOException {
    context.json(RunJson.of(texts.of(run, context)));
  }
}

package dev.repoquest.http;

import dev.repoquest.base.text.Messages;
import dev.repoquest.run.RunRequest;
import dev.repoquest.run.view.RunJson;
import dev.repoquest.run.view.RunText;
import io.javalin.config.RoutesConfig;
import io.javalin.http.Context;
import io.javalin.http.Handler;
import java.io.IOException;
import java.util.List;
import org.apache.commons.io.function.IOFunction;
import org.jspecify.annotations.Nullable;

/**
 * The routes by which a learner starts a run and acts on it. The sidecar and the offline player
 * both serve them, so that one sidebar works with either.
 *
 * @param actions finds out who is asking, before anything else of the request is read
 */
public record RunApi(IOFunction<Context, Actions> actions) implements Routes {
  public static final String RUN = "/api/v1/runs/{id}";

  /** What one learner can do with their runs. Each method returns the run as it is afterwards. */
  public interface Actions {
    RunText start(long quest, String variant) throws IOException;

    RunText show(long run) throws IOException;

    RunText recheck(long run) throws IOException;

    RunText revealHint(long run) throws IOException;

    RunText restart(long run) throws IOException;

    RunText answer(long run, String question, List<String> values) throws IOException;

    /** {@code seenChapter} is the chapter that the learner's page showed, if it said so. */
    RunText request(long run, RunRequest.Action action, String target, @Nullable String seenChapter)
        throws IOException;
  }

  /** One route's work. {@code id} is the one in its path. */
  private interface Call {
    RunText make(Actions learner, long id, Context context) throws IOException;
  }

  @Override
  public void register(RoutesConfig routes) {
    routes.post(
        "/api/v1/quests/{id}/runs",
        handler((learner, id, context) -> learner.start(id, Params.field(context, "variant"))));
    routes.get(RUN, handler((learner, id, context) -> learner.show(id)));
    routes.post(RUN + "/recheck", handler((learner, id, context) -> learner.recheck(id)));
    routes.post(RUN + "/hint", handler((learner, id, context) -> learner.revealHint(id)));
    routes.post(RUN + "/restart", handler((learner, id, context) -> learner.restart(id)));
    routes.post(RUN + "/answers/{question}", handler(RunApi::answer));
    for (RunRequest.Action action : RunRequest.Action.values()) {
      routes.post(RUN + "/" + Messages.key(action), handler(request(action)));
    }
  }

  private static RunText answer(Actions learner, long run, Context context) throws IOException {
    return learner.answer(run, context.pathParam("question"), Params.fields(context, "answer"));
  }

  private static Call request(RunRequest.Action action) {
    return (learner, run, context) ->
        learner.request(run, action, Params.query(context, "to"), context.queryParam("chapter"));
  }

  private Handler handler(Call call) {
    return context -> {
      Actions learner = actions.apply(context);
      context.json(RunJson.of(call.make(learner, Params.id(context, "id"), context)));
    };
  }
}

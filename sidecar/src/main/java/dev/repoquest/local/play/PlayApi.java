package dev.repoquest.local.play;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.repoquest.base.Failure;
import dev.repoquest.base.Json;
import dev.repoquest.base.text.Messages;
import dev.repoquest.http.EventStreams;
import dev.repoquest.http.Params;
import dev.repoquest.http.Routes;
import dev.repoquest.http.Uploads;
import dev.repoquest.run.Run;
import dev.repoquest.run.RunRequest;
import dev.repoquest.run.view.RunJson;
import io.javalin.config.RoutesConfig;
import io.javalin.http.Context;
import io.javalin.http.HttpStatus;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Consumer;

/** What the player's buttons do. The routes are the sidecar's, and a few more. */
record PlayApi(PlayCatalog catalog, EventStreams streams) implements Routes {
  private static final String RUN = "/api/v1/runs/{id}";

  private interface Step {
    Run take(Play play, Context context) throws IOException;
  }

  private interface Narrated {
    boolean run(Play play, Consumer<String> output) throws IOException;
  }

  @Override
  public void register(RoutesConfig routes) {
    routes.get("/api/v1/quests", context -> context.json(catalog.cards()));
    routes.post(
        "/api/v1/quests",
        context ->
            context.status(HttpStatus.CREATED).json(catalog.install(Uploads.bundle(context))));
    routes.delete(
        "/api/v1/quests/{id}",
        context -> {
          catalog.remove(Params.id(context, "id"));
          context.status(HttpStatus.NO_CONTENT);
        });
    routes.post(
        "/api/v1/quests/{id}/runs",
        context ->
            answer(
                context,
                catalog.start(Params.id(context, "id"), Params.field(context, "variant")),
                (play, unused) -> play.run()));
    routes.get(RUN, context -> answer(context, open(context), (play, unused) -> play.status()));
    steps()
        .forEach(
            (name, step) ->
                routes.post(RUN + "/" + name, context -> answer(context, open(context), step)));
    routes.post(RUN + "/check", context -> narrate(context, Play::check));
    routes.post(
        RUN + "/next", context -> narrate(context, (play, output) -> next(play, context, output)));
  }

  private Map<String, Step> steps() {
    Map<String, Step> steps = new HashMap<>();
    for (RunRequest.Action action : RunRequest.Action.values()) {
      steps.put(
          Messages.key(action),
          (play, context) ->
              play.request(action, Params.query(context, "to"), context.queryParam("chapter")));
    }
    steps.put(
        "update",
        (play, context) ->
            play.update(catalog.quest(play.run().enrolment().quest()).orElse(play.edition())));
    steps.put(
        "answers/{question}",
        (play, context) ->
            play.answer(context.pathParam("question"), Params.fields(context, "answer")));
    steps.put("recheck", (play, context) -> play.status());
    steps.put("switch", (play, context) -> play.checkOutChapter(play.status()));
    steps.put("hint", (play, context) -> play.revealHint());
    steps.put(
        "commit",
        (play, context) -> {
          play.commit(null);
          return play.status();
        });
    steps.put(
        "restart",
        (play, context) -> {
          try (Play fresh = catalog.restart(play)) {
            return fresh.run();
          }
        });
    return steps;
  }

  /** A page that still shows an earlier chapter finishes none. */
  private static boolean next(Play play, Context context, Consumer<String> output)
      throws IOException {
    if (play.status().current().orElseThrow().label().equals(context.queryParam("chapter"))) {
      play.next(context.queryParam("force") != null, () -> play.check(output));
    }
    return true;
  }

  private Play open(Context context) throws IOException {
    return catalog.open(Params.id(context, "id"));
  }

  private void answer(Context context, Play opened, Step step) throws IOException {
    try (Play play = opened) {
      context.json(RunJson.of(PlayPages.text(play, step.take(play, context))));
    } finally {
      streams.publish(PlayPages.CHANNEL);
    }
  }

  /** Answers with one JSON object a line: each line of output as it comes, then the verdict. */
  private void narrate(Context context, Narrated job) throws IOException {
    try (Play play = open(context)) {
      if (context.queryParam("agreed") != null) {
        play.trust();
      }
      OutputStream out = context.contentType("application/x-ndjson").res().getOutputStream();
      Consumer<Map<String, Object>> send =
          message -> {
            try {
              out.write((Json.write(message) + "\n").getBytes(UTF_8));
              out.flush();
            } catch (IOException e) {
              throw new UncheckedIOException(e);
            }
          };
      try {
        send.accept(Map.of("passed", job.run(play, line -> send.accept(Map.of("line", line)))));
      } catch (Failure e) {
        send.accept(Map.of("line", e.getMessage(), "passed", false));
      }
    } finally {
      streams.publish(PlayPages.CHANNEL);
    }
  }
}

package dev.repoquest.local.play;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.repoquest.base.Failure;
import dev.repoquest.base.Json;
import dev.repoquest.base.text.Templates;
import dev.repoquest.http.EventStreams;
import dev.repoquest.http.Params;
import dev.repoquest.http.Routes;
import dev.repoquest.http.RunApi;
import dev.repoquest.http.Uploads;
import dev.repoquest.run.view.RunJson;
import io.javalin.config.RoutesConfig;
import io.javalin.http.Context;
import io.javalin.http.HttpStatus;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.Map;
import java.util.function.Consumer;
import org.apache.commons.io.function.IOSupplier;

/** The offline player's API: the {@link RunApi}, and the routes that only a folder has. */
record PlayApi(PlayCatalog catalog, EventStreams streams) implements Routes {
  /** Work that may run the tests, and says whether it passed. */
  private interface StreamedJob {
    boolean run(Play play, IOSupplier<Boolean> tests) throws IOException;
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
    PlayActions actions = new PlayActions(catalog, streams);
    new RunApi(context -> actions).register(routes);
    routes.post(
        RunApi.RUN + "/switch",
        context -> context.json(RunJson.of(actions.checkOutChapter(Params.id(context, "id")))));
    routes.post(
        RunApi.RUN + "/commit",
        context -> context.json(RunJson.of(actions.commit(Params.id(context, "id")))));
    routes.post(RunApi.RUN + "/check", context -> stream(context, (play, tests) -> tests.get()));
    routes.post(
        RunApi.RUN + "/next",
        context -> stream(context, (play, tests) -> next(play, context, tests)));
  }

  /** Finishes the chapter, unless the page that asks still shows an earlier one. */
  private static boolean next(Play play, Context context, IOSupplier<Boolean> tests)
      throws IOException {
    if (play.status().current().orElseThrow().label().equals(context.queryParam("chapter"))) {
      play.moves().next(context.queryParam("force") != null, tests);
    }
    return true;
  }

  /**
   * Answers with one JSON object a line: each line of output as it comes, the list of tests as
   * HTML, and the verdict.
   */
  private void stream(Context context, StreamedJob job) throws IOException {
    try (Play play = catalog.open(Params.id(context, "id"))) {
      if (context.queryParam("agreed") != null) {
        play.tests().trust();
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
      IOSupplier<Boolean> tests =
          () ->
              play.tests()
                  .run(
                      line -> send.accept(Map.of("line", line)),
                      list -> send.accept(Map.of("list", Templates.render("play/tests", list))));
      try {
        send.accept(Map.of("passed", job.run(play, tests)));
      } catch (Failure e) {
        send.accept(Map.of("line", e.getMessage(), "passed", false));
      }
    } finally {
      streams.publish(PlayPages.CHANNEL);
    }
  }
}

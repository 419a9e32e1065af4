package dev.repoquest.server.grading;

import com.fasterxml.jackson.core.JsonProcessingException;
import dev.repoquest.base.Crypto;
import dev.repoquest.base.Failure;
import dev.repoquest.base.Json;
import dev.repoquest.base.TempFolder;
import dev.repoquest.grading.GraderProtocol;
import dev.repoquest.http.Params;
import dev.repoquest.http.Routes;
import dev.repoquest.server.catalog.Catalog;
import io.javalin.config.RoutesConfig;
import io.javalin.http.Context;
import io.javalin.http.Handler;
import io.javalin.http.HttpStatus;
import java.io.IOException;
import java.nio.file.Files;
import java.util.Optional;
import java.util.Set;

/**
 * The sidecar's side of the {@link GraderProtocol}.
 *
 * @param token empty if the operator has set none, and then no grader gets in
 */
record GraderRoutes(Optional<String> token, JobQueue queue, JobTable jobs, Catalog catalog)
    implements Routes {
  static final Set<String> PATHS =
      Set.of(
          GraderProtocol.HEARTBEAT, GraderProtocol.JOBS, GraderProtocol.JOB, GraderProtocol.BUNDLE);

  private static final int MAX_BODY_BYTES = 8 << 20;

  @Override
  public void register(RoutesConfig routes) {
    routes.post(GraderProtocol.HEARTBEAT, guarded(this::heartbeat));
    routes.post(GraderProtocol.JOBS, guarded(this::nextJob));
    routes.get(GraderProtocol.JOB, guarded(this::sendCode));
    routes.post(GraderProtocol.JOB, guarded(this::takeResult));
    routes.get(GraderProtocol.BUNDLE, guarded(this::sendBundle));
  }

  private Handler guarded(Handler handler) {
    return context -> {
      String given = context.header("Authorization");
      if (token.filter(expected -> Crypto.secretsMatch("Bearer " + expected, given)).isEmpty()) {
        throw new Failure(
            Failure.Kind.SIGNED_OUT,
            "This is no grader's token. Give the sidecar and the grader the same RQ_GRADER_TOKEN.");
      }
      handler.handle(context);
    };
  }

  private void heartbeat(Context context) throws IOException {
    queue.heartbeat(read(context, GraderProtocol.Heartbeat.class));
    context.status(HttpStatus.NO_CONTENT);
  }

  private void nextJob(Context context) throws InterruptedException {
    queue.awaitJob().ifPresentOrElse(context::json, () -> context.status(HttpStatus.NO_CONTENT));
  }

  private void sendCode(Context context) {
    context.result(
        jobs.code(Params.query(context, "lease"))
            .orElseThrow(() -> Failure.notFound("This job is no longer yours. Take another.")));
  }

  private void takeResult(Context context) throws IOException {
    queue.finish(Params.query(context, "lease"), read(context, GraderProtocol.Result.class));
    context.status(HttpStatus.NO_CONTENT);
  }

  /** It goes through a file, so that a slow grader holds no memory here. */
  private void sendBundle(Context context) throws IOException {
    try (TempFolder temp = TempFolder.create()) {
      catalog.copyBundle(Params.query(context, "edition"), temp.resolve("bundle"));
      Files.copy(
          temp.resolve("bundle"), context.contentType("application/gzip").res().getOutputStream());
    }
  }

  private static <T> T read(Context context, Class<T> type) throws IOException {
    try {
      return Json.MAPPER.readValue(context.bodyInputStream().readNBytes(MAX_BODY_BYTES), type);
    } catch (JsonProcessingException e) {
      throw Failure.badInput(
          "This is not what a grader sends. Use a grader of the same release as the sidecar.");
    }
  }
}

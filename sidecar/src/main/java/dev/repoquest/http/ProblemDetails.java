package dev.repoquest.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.repoquest.base.Failure;
import dev.repoquest.base.Json;
import dev.repoquest.base.text.Escaping;
import io.javalin.config.RoutesConfig;
import io.javalin.http.Context;
import io.javalin.http.HttpResponseException;
import io.javalin.http.HttpStatus;
import java.io.IOException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Answers every failure as {@code application/problem+json}. */
public final class ProblemDetails implements Routes {
  private static final Logger LOG = LoggerFactory.getLogger(ProblemDetails.class);

  private record Problem(String type, String title, int status, String detail) {}

  @Override
  public void register(RoutesConfig routes) {
    routes.exception(
        Failure.class,
        (failure, context) -> answer(context, status(failure.kind()), failure.getMessage()));
    routes.exception(
        HttpResponseException.class,
        (failure, context) ->
            answer(
                context,
                HttpStatus.forStatus(failure.getStatus()),
                String.valueOf(failure.getMessage())));
    routes.exception(
        IOException.class,
        (failure, context) -> {
          LOG.warn(
              "{} {}: {}",
              context.method(),
              Escaping.oneLine(context.path()),
              Escaping.oneLine(failure.toString()));
          answer(
              context,
              HttpStatus.SERVICE_UNAVAILABLE,
              "RepoQuest cannot reach Forgejo or its own files just now. Try again in a moment.");
        });
    routes.exception(
        Exception.class,
        (failure, context) -> {
          LOG.error("{} {} failed", context.method(), Escaping.oneLine(context.path()), failure);
          answer(
              context,
              HttpStatus.INTERNAL_SERVER_ERROR,
              "RepoQuest ran into a fault of its own. Tell the operator: the log has the details.");
        });
  }

  public static HttpStatus status(Failure.Kind kind) {
    return switch (kind) {
      case BAD_INPUT -> HttpStatus.BAD_REQUEST;
      case SIGNED_OUT -> HttpStatus.UNAUTHORIZED;
      case FORBIDDEN -> HttpStatus.FORBIDDEN;
      case NOT_FOUND -> HttpStatus.NOT_FOUND;
      case CONFLICT -> HttpStatus.CONFLICT;
      case TOO_LARGE -> HttpStatus.CONTENT_TOO_LARGE;
      case TOO_FREQUENT -> HttpStatus.TOO_MANY_REQUESTS;
      case UNAVAILABLE -> HttpStatus.SERVICE_UNAVAILABLE;
    };
  }

  private static void answer(Context context, HttpStatus status, String detail) {
    if (status == HttpStatus.TOO_MANY_REQUESTS) {
      context.header("Retry-After", "60");
    }
    Problem problem = new Problem("about:blank", status.getMessage(), status.getCode(), detail);
    context
        .status(status)
        .contentType("application/problem+json")
        .result(Json.write(problem).getBytes(UTF_8));
  }
}

package dev.repoquest.server.community;

import static java.util.Objects.requireNonNullElse;

import dev.repoquest.base.Failure;
import dev.repoquest.base.Urls;
import dev.repoquest.http.Answers;
import dev.repoquest.http.ProblemDetails;
import dev.repoquest.server.accounts.Callers;
import dev.repoquest.server.accounts.UserTable;
import io.javalin.http.Context;
import io.javalin.http.Handler;
import io.javalin.http.HttpStatus;
import java.io.IOException;
import java.time.DateTimeException;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Optional;

/** Frames and sends the site's pages. */
public record Frames(Community community, Addresses at, Callers callers) {
  /** Makes and sends one page. */
  interface Page {
    void show(Context context, Frame frame) throws IOException;
  }

  /** A page that says what went wrong. */
  public record Trouble(Frame frame, String message) {}

  /** A failure becomes a page of the site, not JSON. */
  Handler page(Page page) {
    return context -> {
      context.header(
          "Content-Security-Policy",
          "default-src 'self'; img-src * data:; frame-ancestors 'none'; base-uri 'none'");
      String address =
          at.site().url()
              + context.path()
              + (context.queryString() == null ? "" : "?" + context.queryString());
      Frame frame =
          new Frame(community, at, address, callers.find(context).orElse(null), zone(context));
      try {
        page.show(context, frame);
      } catch (Failure | IOException e) {
        Answers.html(
            context.status(status(e)), "community/trouble", new Trouble(frame, explain(e)));
      }
    };
  }

  static UserTable.User member(Frame frame) {
    return Optional.ofNullable(frame.member())
        .orElseThrow(
            () ->
                new Failure(
                    Failure.Kind.SIGNED_OUT, "You are not signed in. Sign in, then try again."));
  }

  static int status(Exception trouble) {
    return trouble instanceof Failure failure
        ? ProblemDetails.status(failure.kind()).getCode()
        : HttpStatus.SERVICE_UNAVAILABLE.getCode();
  }

  static String explain(Exception trouble) {
    return trouble instanceof Failure
        ? String.valueOf(trouble.getMessage())
        : "Forgejo did not answer. Try again in a moment.";
  }

  /** The reader's, which the site's script leaves in a cookie. */
  private static ZoneId zone(Context context) {
    try {
      return ZoneId.of(Urls.decode(requireNonNullElse(context.cookie("repoquest_zone"), "UTC")));
    } catch (DateTimeException unknown) {
      return ZoneOffset.UTC;
    }
  }
}

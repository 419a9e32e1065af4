package dev.repoquest.server;

import dev.repoquest.base.Failure;
import dev.repoquest.forgejo.Webhook;
import dev.repoquest.http.Routes;
import dev.repoquest.http.WebServer;
import io.javalin.config.RoutesConfig;
import io.javalin.http.Context;
import io.javalin.http.HttpStatus;
import java.io.IOException;
import java.util.concurrent.Semaphore;

/** Where Forgejo reports what has happened. A report only says where to look. */
record WebhookRoutes(String secret, WebhookDispatcher dispatcher) implements Routes {
  static final String PATH = "/webhook";

  /** Room for a report of a large push. */
  private static final int MAX_BYTES = 8 << 20;

  /** A body is read before its signature can be checked, so large ones take turns. */
  private static final Semaphore LARGE_BODIES = new Semaphore(2);

  @Override
  public void register(RoutesConfig routes) {
    routes.post(PATH, this::receive);
  }

  private void receive(Context context) throws IOException {
    boolean large = !WebServer.hasSmallBody(context);
    if (large && !LARGE_BODIES.tryAcquire()) {
      throw new Failure(
          Failure.Kind.TOO_FREQUENT,
          "Other large webhooks are being read. The sweep makes up for this one.");
    }
    try {
      byte[] body = context.bodyInputStream().readNBytes(MAX_BYTES + 1);
      if (body.length > MAX_BYTES) {
        throw Failure.tooLarge("The webhook is larger than 8 MiB. The sweep makes up for it.");
      }
      dispatcher.dispatch(
          Webhook.verify(
              body,
              context.header("X-Forgejo-Event"),
              context.header("X-Forgejo-Signature"),
              secret));
      context.status(HttpStatus.NO_CONTENT);
    } finally {
      if (large) {
        LARGE_BODIES.release();
      }
    }
  }
}

package dev.repoquest.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.repoquest.base.Failure;
import dev.repoquest.base.text.Templates;
import io.javalin.http.Context;
import java.io.IOException;
import java.util.Optional;
import java.util.concurrent.Semaphore;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Renders and sends HTML within a fixed share of the heap, however many ask for large pages and
 * however slowly they read. Ordinary pages wait for none of them.
 */
final class PageSender {
  private static final Logger LOG = LoggerFactory.getLogger(PageSender.class);
  private static final String HTML = "text/html; charset=utf-8";
  private static final int ORDINARY_LENGTH = 96 << 10;
  private static final int MAX_LENGTH = 8 << 20;

  private static final Semaphore RENDERING = new Semaphore(2, true);
  private static final Semaphore BYTES_UNDER_WAY = new Semaphore(32 << 20);

  private PageSender() {}

  static void send(Context context, String template, Object model) {
    Optional<String> ordinary = Templates.render(template, model, ORDINARY_LENGTH);
    if (ordinary.isPresent()) {
      context.contentType(HTML).result(ordinary.get().getBytes(UTF_8));
      return;
    }
    byte[] page = renderLarge(template, model);
    if (!BYTES_UNDER_WAY.tryAcquire(page.length)) {
      throw new Failure(
          Failure.Kind.TOO_FREQUENT, "Many large pages are being sent. Try again in a moment.");
    }
    try {
      context.contentType(HTML).res().getOutputStream().write(page);
    } catch (IOException readerHasLeft) {
      LOG.debug("A page was not read to its end", readerHasLeft);
    } finally {
      BYTES_UNDER_WAY.release(page.length);
    }
  }

  private static byte[] renderLarge(String template, Object model) {
    RENDERING.acquireUninterruptibly();
    try {
      return Templates.render(template, model, MAX_LENGTH)
          .orElseThrow(
              () ->
                  Failure.tooLarge(
                      "This page would be larger than 8 MiB, which is the limit. Tell its author."))
          .getBytes(UTF_8);
    } finally {
      RENDERING.release();
    }
  }
}

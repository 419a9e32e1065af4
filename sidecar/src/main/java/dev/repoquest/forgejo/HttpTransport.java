package dev.repoquest.forgejo;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import dev.repoquest.base.Unavailable;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;

/** Sends requests to one address, each within a time limit. */
public record HttpTransport(String url, Duration timeout) {
  /** It follows no redirects, since a token would follow them too. */
  private static final HttpClient CLIENT =
      HttpClient.newBuilder()
          .version(HttpClient.Version.HTTP_1_1)
          .connectTimeout(Duration.ofSeconds(5))
          .build();

  /** The text at a path, as anybody gets it. */
  public String page(String path) throws IOException {
    return send(request(path).build(), HttpResponse.BodyHandlers.ofString(UTF_8)).body();
  }

  HttpRequest.Builder request(String path) {
    return HttpRequest.newBuilder(URI.create(url + path));
  }

  /** No answer in time, a 429 and a 5xx are all {@link Unavailable}. */
  <T> HttpResponse<T> send(HttpRequest request, HttpResponse.BodyHandler<T> body)
      throws IOException {
    CompletableFuture<HttpResponse<T>> pending = CLIENT.sendAsync(request, body);
    try {
      HttpResponse<T> response = pending.get(timeout.toMillis(), TimeUnit.MILLISECONDS);
      if (response.statusCode() == 429 || response.statusCode() >= 500) {
        String retryAfter = response.headers().firstValue("Retry-After").orElse("0");
        throw new Unavailable(describe(response), Unavailable.retryAfter(retryAfter), null);
      }
      return response;
    } catch (ExecutionException | TimeoutException e) {
      Throwable cause = requireNonNullElse(e.getCause(), e);
      throw new Unavailable(
          "Forgejo does not answer at " + url + " (" + cause.getClass().getSimpleName() + ")",
          Duration.ZERO,
          cause);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException();
    } finally {
      pending.cancel(true);
    }
  }

  static String describe(HttpResponse<?> response) {
    return "Forgejo answered "
        + response.statusCode()
        + " to "
        + response.request().method()
        + " "
        + response.uri().getRawPath();
  }
}

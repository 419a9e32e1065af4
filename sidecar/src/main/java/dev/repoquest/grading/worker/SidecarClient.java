package dev.repoquest.grading.worker;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import dev.repoquest.base.Failure;
import dev.repoquest.base.Json;
import dev.repoquest.base.Urls;
import dev.repoquest.grading.GraderProtocol;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;

/** A grader's calls to its sidecar. */
final class SidecarClient {
  /** It follows no redirects, since the token would follow them too. */
  private static final HttpClient CLIENT =
      HttpClient.newBuilder()
          .version(HttpClient.Version.HTTP_1_1)
          .connectTimeout(Duration.ofSeconds(5))
          .build();

  private static final Duration TIMEOUT = GraderProtocol.WAIT_FOR_JOB.plusSeconds(15);
  private static final Duration DOWNLOAD_TIMEOUT = Duration.ofMinutes(10);

  private final String url;
  private final String token;

  SidecarClient(String url, String token) {
    this.url = url;
    this.token = token;
  }

  void heartbeat(GraderProtocol.Heartbeat heartbeat) throws IOException {
    post(GraderProtocol.HEARTBEAT, heartbeat);
  }

  /** Waits a while for a job. */
  Optional<GraderProtocol.Job> nextJob() throws IOException {
    String answer = post(GraderProtocol.JOBS, Map.of());
    return answer.isEmpty()
        ? Optional.empty()
        : Optional.of(Json.MAPPER.readValue(answer, GraderProtocol.Job.class));
  }

  void report(GraderProtocol.Job job, GraderProtocol.Result result) throws IOException {
    post(pathOf(job), result);
  }

  byte[] code(GraderProtocol.Job job) throws IOException {
    return send(request(pathOf(job)), HttpResponse.BodyHandlers.ofByteArray(), DOWNLOAD_TIMEOUT);
  }

  Path downloadBundle(String edition, Path file) throws IOException {
    return send(
        request(GraderProtocol.BUNDLE + "?edition=" + Urls.segment(edition)),
        HttpResponse.BodyHandlers.ofFile(file),
        DOWNLOAD_TIMEOUT);
  }

  private static String pathOf(GraderProtocol.Job job) {
    return GraderProtocol.JOB + "?lease=" + Urls.segment(job.lease());
  }

  private String post(String path, Object body) throws IOException {
    return send(
        request(path)
            .header("Content-Type", "application/json")
            .POST(HttpRequest.BodyPublishers.ofString(Json.write(body))),
        HttpResponse.BodyHandlers.ofString(UTF_8),
        TIMEOUT);
  }

  private HttpRequest.Builder request(String path) {
    return HttpRequest.newBuilder(URI.create(url + path))
        .header("Authorization", "Bearer " + token);
  }

  /** Throws a {@link Failure} if the token is refused, since trying again would not help. */
  private <T> T send(HttpRequest.Builder request, HttpResponse.BodyHandler<T> body, Duration limit)
      throws IOException {
    CompletableFuture<HttpResponse<T>> pending = CLIENT.sendAsync(request.build(), body);
    try {
      HttpResponse<T> response = pending.get(limit.toMillis(), TimeUnit.MILLISECONDS);
      if (response.statusCode() == 401) {
        throw new Failure(
            Failure.Kind.SIGNED_OUT,
            url
                + " refuses this grader's token. Give the sidecar and the grader the same"
                + " RQ_GRADER_TOKEN.");
      }
      if (response.statusCode() >= 300) {
        throw new IOException(
            url
                + " answered "
                + response.statusCode()
                + ". Is that the sidecar's address, and not Forgejo's?");
      }
      return response.body();
    } catch (ExecutionException | TimeoutException e) {
      String cause = requireNonNullElse(e.getCause(), e).getClass().getSimpleName();
      throw new IOException(url + " does not answer (" + cause + ")", e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("The grader is stopping");
    } finally {
      pending.cancel(true);
    }
  }
}

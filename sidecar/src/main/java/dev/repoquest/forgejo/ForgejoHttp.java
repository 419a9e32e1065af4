package dev.repoquest.forgejo;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import dev.repoquest.base.Failure;
import dev.repoquest.base.Json;
import dev.repoquest.base.Unavailable;
import dev.repoquest.base.Urls;
import dev.repoquest.base.text.Escaping;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpHeaders;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.time.Instant;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Base64;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.apache.commons.io.function.IOSupplier;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;

/** Forgejo's JSON API, as one token sees it. Safe to share between threads. */
public final class ForgejoHttp {
  /**
   * Forgejo's own answer to a call that it understood but would not carry out. The same status from
   * anything else is {@link Unavailable}.
   */
  public static final class Refused extends IOException {
    private final int status;
    private final String movedTo;

    private Refused(String message, HttpResponse<?> response) {
      super(message);
      this.status = response.statusCode();
      this.movedTo = RefusalCheck.movedTo(response).orElse("");
    }

    public int status() {
      return status;
    }

    /** The path that what was asked for has now; empty unless it was renamed. */
    public String movedTo() {
      return movedTo;
    }
  }

  /** An answer, with its size in bytes and the time on Forgejo's clock. */
  public record Response(JsonNode body, HttpHeaders headers, long size) {
    public Instant time() {
      return headers
          .firstValue("Date")
          .map(date -> Instant.from(DateTimeFormatter.RFC_1123_DATE_TIME.parse(date)))
          .orElseGet(Instant::now);
    }
  }

  public static final int PAGE_SIZE = 50;
  static final String ROOT = "/api/v1";

  /** The most that a list of whole items may come to where memory is limited. */
  private static final long LIST_BYTES = 8 << 20;

  private static final Duration DEFAULT_TIMEOUT = Duration.ofSeconds(30);

  /** It follows no redirects, since a token would follow them too. */
  private static final HttpClient CLIENT =
      HttpClient.newBuilder()
          .version(HttpClient.Version.HTTP_1_1)
          .connectTimeout(Duration.ofSeconds(5))
          .build();

  private final String url;
  private final Map<String, String> headers;
  private final Duration timeout;
  private final boolean limited;

  private ForgejoHttp(String url, Map<String, String> headers, Duration timeout, boolean limited) {
    this.url = url;
    this.headers = headers;
    this.timeout = timeout;
    this.limited = limited;
  }

  /** The API of the Forgejo at {@code url}, as a visitor who is not signed in sees it. */
  public static ForgejoHttp at(String url) {
    return new ForgejoHttp(url, Map.of(), DEFAULT_TIMEOUT, false);
  }

  public ForgejoHttp withToken(String token) {
    return new ForgejoHttp(url, Map.of("Authorization", "token " + token), timeout, limited);
  }

  public ForgejoHttp withPassword(String login, String password) {
    String credentials =
        Base64.getEncoder().encodeToString((login + ":" + password).getBytes(UTF_8));
    return new ForgejoHttp(url, Map.of("Authorization", "Basic " + credentials), timeout, limited);
  }

  public ForgejoHttp withTimeout(Duration limit) {
    return new ForgejoHttp(url, headers, limit, limited);
  }

  /**
   * For a process whose heap all members share. A large answer is read without the text of its
   * posts, and one that is too large even so is a {@link Failure}.
   */
  public ForgejoHttp withLimitedMemory() {
    return new ForgejoHttp(url, headers, timeout, true);
  }

  /** Lets an admin's token act as another user, with that user's rights alone. */
  public ForgejoHttp as(String login) {
    Map<String, String> more = new HashMap<>(headers);
    more.put("Sudo", login);
    return new ForgejoHttp(url, more, timeout, limited);
  }

  public String url() {
    return url;
  }

  public Duration timeout() {
    return timeout;
  }

  /** Fills each {@code {}} in a path or query with a value, encoded. */
  public static String path(String pattern, Object... values) {
    Iterator<Object> next = List.of(values).iterator();
    return Pattern.compile("\\{}").matcher(pattern).replaceAll(hole -> segment(next.next()));
  }

  /** A proxy would take dots alone, however they are encoded, for a step up the path. */
  private static String segment(Object value) {
    if (value.toString().matches("\\.\\.?")) {
      throw Failure.badInput("Nothing on Forgejo is named \"" + value + "\". Check the name.");
    }
    return Urls.segment(value);
  }

  public JsonNode get(String path) throws IOException {
    return send("GET", path, null).body();
  }

  /** Like {@link #get}, but empty if there is no such thing. */
  public Optional<JsonNode> find(String path) throws IOException {
    return unless(Set.of(404), () -> get(path));
  }

  /** Every page of a list. */
  public List<JsonNode> list(String path) throws IOException {
    return list(path, item -> item, Integer.MAX_VALUE, limited ? LIST_BYTES : Long.MAX_VALUE);
  }

  /** Every page of a list, of which only what {@code mapper} makes of each item is kept. */
  public <T> List<T> list(String path, Function<JsonNode, T> mapper) throws IOException {
    return first(Integer.MAX_VALUE, path, mapper);
  }

  /** The same, but only as many pages as it takes to have {@code count} items. */
  public <T> List<T> first(int count, String path, Function<JsonNode, T> mapper)
      throws IOException {
    return list(path, mapper, count, Long.MAX_VALUE);
  }

  private <T> List<T> list(String path, Function<JsonNode, T> mapper, int count, long maxBytes)
      throws IOException {
    List<T> all = new ArrayList<>();
    long bytes = 0;
    for (int page = 1; ; page++) {
      Response answer =
          send(
              "GET",
              path + (path.contains("?") ? "&" : "?") + "limit=" + PAGE_SIZE + "&page=" + page,
              null);
      bytes += Math.min(answer.size(), ResponseBody.WHOLE_BYTES);
      if (bytes > maxBytes) {
        throw ResponseBody.tooLarge();
      }
      JsonNode items = items(answer.body(), path);
      items.forEach(item -> all.add(mapper.apply(item)));
      OptionalLong total = answer.headers().firstValueAsLong("X-Total-Count");
      if (items.isEmpty()
          || all.size() >= count
          || (total.isPresent() ? all.size() >= total.getAsLong() : items.size() != PAGE_SIZE)) {
        return all;
      }
    }
  }

  /** The items in an answer that must be a list. Anything else would pass for an empty one. */
  public static JsonNode items(JsonNode body, String path) throws Unavailable {
    JsonNode items = body.isObject() ? body.path("data") : body;
    if (!items.isArray() && !items.isNull()) {
      throw unexpected(path);
    }
    return items;
  }

  /** Something has answered in JSON, but not with what Forgejo has at that path. */
  public static Unavailable unexpected(String path) {
    return new Unavailable("The answer for " + path + " is not Forgejo's", Duration.ZERO, null);
  }

  /** What has an id at a path, such as {@code /teams/7}; empty if there is no such thing. */
  public Optional<JsonNode> find(String collection, long id) throws IOException {
    Optional<JsonNode> found = find(collection + "/" + id);
    if (found.isPresent() && found.get().path("id").asLong() != id) {
      throw unexpected(collection + "/" + id);
    }
    return found;
  }

  /** An answer that must be the thing that was read, made or changed. */
  public static JsonNode item(JsonNode body, String path) throws Unavailable {
    if (!body.has("id")) {
      throw unexpected(path);
    }
    return body;
  }

  public JsonNode post(String path, Object body) throws IOException {
    return send("POST", path, body).body();
  }

  public JsonNode patch(String path, Object body) throws IOException {
    return send("PATCH", path, body).body();
  }

  public JsonNode put(String path, Object body) throws IOException {
    return send("PUT", path, body).body();
  }

  /** Deletes something, if it is there. */
  public void delete(String path) throws IOException {
    if (unless(Set.of(404), () -> send("DELETE", path, null))
        .filter(answer -> answer.size() > 0)
        .isPresent()) {
      throw unexpected(path);
    }
  }

  /** The result of a call; empty if Forgejo refuses it with one of these statuses. */
  public static <T> Optional<T> unless(Set<Integer> statuses, IOSupplier<T> call)
      throws IOException {
    try {
      return Optional.of(call.get());
    } catch (Refused e) {
      if (statuses.contains(e.status())) {
        return Optional.empty();
      }
      throw e;
    }
  }

  public Response send(String method, String path, @Nullable Object body) throws IOException {
    HttpRequest.Builder request = request(ROOT + path).header("Content-Type", "application/json");
    request.method(
        method,
        body == null
            ? HttpRequest.BodyPublishers.noBody()
            : HttpRequest.BodyPublishers.ofString(Json.write(body)));
    try (ResponseBody received = new ResponseBody()) {
      HttpResponse<Void> response = exchange(request.build(), received.handler());
      JsonNode json = received.json(limited);
      int status = response.statusCode();
      if (status >= 300 && RefusalCheck.isForgejos(response, json)) {
        String reason = Escaping.oneLine(json.path("message").asText());
        throw new Refused(
            describe(response) + ": " + StringUtils.abbreviate(reason, 300), response);
      }
      // A merge is the one call that Forgejo answers with 200 and nothing else.
      boolean rightlyEmpty = received.size() == 0 && (status != 200 || path.endsWith("/merge"));
      if (status >= 300 || (json.isMissingNode() && !rightlyEmpty)) {
        throw new Unavailable(
            describe(response)
                + ", but not as Forgejo does. Is "
                + url
                + " its address, and is it up?",
            Duration.ZERO,
            null);
      }
      return new Response(json, response.headers(), received.size());
    }
  }

  /** A request, with this token, for any path of Forgejo. */
  public HttpRequest.Builder request(String path) {
    HttpRequest.Builder request = HttpRequest.newBuilder(URI.create(url + path));
    headers.forEach(request::header);
    return request;
  }

  /** Sends a request. No answer in time, a 429 and a 5xx are all {@link Unavailable}. */
  public HttpResponse<byte[]> exchange(HttpRequest request) throws IOException {
    return exchange(request, HttpResponse.BodyHandlers.ofByteArray());
  }

  private <T> HttpResponse<T> exchange(HttpRequest request, HttpResponse.BodyHandler<T> body)
      throws IOException {
    CompletableFuture<HttpResponse<T>> pending = CLIENT.sendAsync(request, body);
    try {
      HttpResponse<T> response = pending.get(timeout.toMillis(), TimeUnit.MILLISECONDS);
      if (response.statusCode() == 429 || response.statusCode() >= 500) {
        throw new Unavailable(
            describe(response),
            Unavailable.retryAfter(response.headers().firstValue("Retry-After").orElse("0")),
            null);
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

  private static String describe(HttpResponse<?> response) {
    return "Forgejo answered "
        + response.statusCode()
        + " to "
        + response.request().method()
        + " "
        + response.uri().getRawPath();
  }
}

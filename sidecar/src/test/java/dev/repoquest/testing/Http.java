package dev.repoquest.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import dev.repoquest.base.Json;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpHeaders;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ThreadLocalRandom;
import java.util.stream.Stream;
import org.apache.commons.lang3.ArrayUtils;

/** Plain HTTP for tests. */
public final class Http {
  private static final HttpClient CLIENT =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
  private static final Set<Integer> HANDED_OUT = ConcurrentHashMap.newKeySet();

  /** A response. */
  public record Reply(int status, HttpHeaders headers, byte[] bytes) {
    public String text() {
      return new String(bytes, UTF_8);
    }

    public JsonNode json() {
      return Json.read(text(), JsonNode.class);
    }

    public String header(String name) {
      return headers.firstValue(name).orElse("");
    }

    public String detail() {
      return json().path("detail").asText();
    }

    /** The JSON of a response that must be a success. */
    public JsonNode ok() {
      assertThat(status).as(text()).isBetween(200, 299);
      return bytes.length == 0 ? MissingNode.getInstance() : json();
    }
  }

  private Http() {}

  public static Reply send(HttpRequest request) {
    HttpResponse<byte[]> response =
        CLIENT.sendAsync(request, HttpResponse.BodyHandlers.ofByteArray()).join();
    return new Reply(response.statusCode(), response.headers(), response.body());
  }

  /** Headers are names and values in turn. */
  public static Reply send(String method, String url, byte[] body, String... headers) {
    HttpRequest.Builder request =
        HttpRequest.newBuilder(URI.create(url)).timeout(Duration.ofMinutes(2));
    request.method(
        method,
        body.length == 0
            ? HttpRequest.BodyPublishers.noBody()
            : HttpRequest.BodyPublishers.ofByteArray(body));
    return send((headers.length == 0 ? request : request.headers(headers)).build());
  }

  public static Reply get(String url, String... headers) {
    return send("GET", url, new byte[0], headers);
  }

  public static Reply post(String url, String... headers) {
    return send("POST", url, new byte[0], headers);
  }

  /** Posts a form that is encoded already. */
  public static Reply form(String url, String fields, String... headers) {
    return send(
        "POST",
        url,
        fields.getBytes(UTF_8),
        ArrayUtils.addAll(headers, "Content-Type", "application/x-www-form-urlencoded"));
  }

  public static Reply upload(String url, String field, byte[] file, String... headers) {
    ByteArrayOutputStream body = new ByteArrayOutputStream();
    body.writeBytes(
        ("--cut-here\r\nContent-Disposition: form-data; name=\""
                + field
                + "\"; filename=\"file\"\r\n\r\n")
            .getBytes(UTF_8));
    body.writeBytes(file);
    body.writeBytes("\r\n--cut-here--\r\n".getBytes(UTF_8));
    String[] all =
        Stream.concat(
                Stream.of(headers),
                Stream.of("Content-Type", "multipart/form-data; boundary=cut-here"))
            .toArray(String[]::new);
    return send("POST", url, body.toByteArray(), all);
  }

  /**
   * A port below the range that outgoing connections draw from, so that none takes it meanwhile.
   */
  public static int freePort() {
    while (true) {
      int port = ThreadLocalRandom.current().nextInt(12_000, 30_000);
      if (HANDED_OUT.add(port) && isFree(port)) {
        return port;
      }
    }
  }

  public static boolean isFree(int port) {
    try (ServerSocket socket = new ServerSocket(port, 1, InetAddress.getLoopbackAddress())) {
      return socket.isBound();
    } catch (IOException busy) {
      return false;
    }
  }
}

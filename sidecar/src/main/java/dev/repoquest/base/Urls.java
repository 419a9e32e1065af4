package dev.repoquest.base;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URI;
import java.net.URLDecoder;
import java.net.URLEncoder;
import java.util.Base64;
import java.util.Locale;

/** Puts text into URLs so that it stays text. */
public final class Urls {
  private Urls() {}

  /** One path segment, or one value of a query. */
  public static String segment(Object text) {
    return URLEncoder.encode(text.toString(), UTF_8).replace("+", "%20");
  }

  /** A path whose slashes are kept. */
  public static String path(String path) {
    return segment(path).replace("%2F", "/");
  }

  /** The value of an {@code Authorization} header that carries a name and a password. */
  public static String basicAuthorization(String name, String password) {
    return "Basic " + Base64.getEncoder().encodeToString((name + ":" + password).getBytes(UTF_8));
  }

  /** Undoes percent-encoding; a malformed escape leaves the text as it is. */
  public static String decode(String encoded) {
    try {
      return URLDecoder.decode(encoded.replace("+", "%2B"), UTF_8);
    } catch (IllegalArgumentException malformed) {
      return encoded;
    }
  }

  /** The origin as a browser sends it: lower case, and without a default port. */
  public static String origin(String url) {
    URI uri = URI.create(url);
    int usual = "https".equalsIgnoreCase(uri.getScheme()) ? 443 : 80;
    String port = uri.getPort() < 0 || uri.getPort() == usual ? "" : ":" + uri.getPort();
    return (uri.getScheme() + "://" + uri.getHost() + port).toLowerCase(Locale.ROOT);
  }

  /** Whether a text is a plain HTTP address, with no query and no slash at its end. */
  public static boolean isHttp(String text) {
    return text.matches("https?://([A-Za-z0-9.-]+|\\[[\\p{XDigit}:]+])(:\\d{1,5})?(/[\\w.~-]+)*");
  }
}

package dev.repoquest.forgejo;

import com.fasterxml.jackson.databind.JsonNode;
import java.net.http.HttpResponse;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;

/**
 * Tells Forgejo's refusals from those of whatever else answers at its address: a proxy, a sign-on
 * portal, a maintenance page. Only Forgejo's own can mean that something is gone or revoked.
 */
final class RefusalCheck {
  /** The statuses that callers take for "gone" or "revoked". */
  private static final Set<Integer> DENIALS = Set.of(401, 403, 404, 410);

  /** Forgejo turns these accounts away before its API has the call, so with a message alone. */
  private static final Pattern ABOUT_THE_ACCOUNT =
      Pattern.compile(
          "This account is |must change your password|Only signed in user|user/settings/security");

  private RefusalCheck() {}

  /** Whether a response with a status of 300 or more is in the form that Forgejo gives it. */
  static boolean isForgejos(HttpResponse<?> response, JsonNode body) {
    int status = response.statusCode();
    if (status < 400) {
      return (status == 301 || status == 307) && movedTo(response).isPresent();
    }
    if (!DENIALS.contains(status)) {
      return body.isContainerNode();
    }
    return body.path("url").asText().endsWith("/api/swagger")
        || (status == 403 && ABOUT_THE_ACCOUNT.matcher(body.path("message").asText()).find());
  }

  /** The API path that a renamed user or repository has now. */
  static Optional<String> movedTo(HttpResponse<?> response) {
    String asked = StringUtils.substringAfter(response.uri().getRawPath(), ApiPath.ROOT);
    return response
        .headers()
        .firstValue("Location")
        .map(
            location ->
                StringUtils.substringAfter(
                    StringUtils.substringBefore(location, "?"), ApiPath.ROOT))
        .filter(path -> path.startsWith("/") && !path.equals(asked));
  }
}

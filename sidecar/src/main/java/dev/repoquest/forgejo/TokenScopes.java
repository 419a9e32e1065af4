package dev.repoquest.forgejo;

import static java.util.stream.Collectors.toSet;

import com.fasterxml.jackson.databind.JsonNode;
import dev.repoquest.base.Failure;
import dev.repoquest.base.Json;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.apache.commons.lang3.StringUtils;

/**
 * What a personal access token may do.
 *
 * @param names as Forgejo lists them, such as {@code write:repository}
 * @param someRepositories whether it is limited to public repositories, or to chosen ones
 */
public record TokenScopes(Set<String> names, boolean someRepositories) {
  private static final int SHOWN_CHARACTERS = 8;

  /** Asks Forgejo, which lists a user's tokens by their last characters. Empty if it is none. */
  public static Optional<TokenScopes> of(String token, String owner, ForgejoHttp anonymous)
      throws IOException {
    String ending = StringUtils.right(token, SHOWN_CHARACTERS);
    String tokens = ForgejoHttp.path("/users/{}/tokens", owner);
    return ForgejoHttp.unless(Set.of(401, 403, 404), () -> anonymous.withToken(token).list(tokens))
        .orElse(List.of())
        .stream()
        .filter(listed -> listed.path("token_last_eight").asText().equals(ending))
        .findFirst()
        .map(TokenScopes::of);
  }

  private static TokenScopes of(JsonNode token) {
    Set<String> names = Json.elements(token.path("scopes")).map(JsonNode::asText).collect(toSet());
    return new TokenScopes(
        names, names.contains("public-only") || token.hasNonNull("repositories"));
  }

  public boolean allow(String scope) {
    return !someRepositories
        && (names.contains("all")
            || names.contains(scope)
            || names.contains(scope.replace("read:", "write:")));
  }

  /** Throws unless the token has this scope for all of its owner's repositories. */
  public void require(String scope) {
    if (!allow(scope)) {
      throw Failure.forbidden(
          "This needs a token with the scope "
              + scope
              + ", for all repositories, private ones too. Make one under Settings → Applications"
              + " in Forgejo.");
    }
  }
}

package dev.repoquest.forgejo;

import dev.repoquest.base.Failure;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;

/**
 * What a personal access token may do.
 *
 * @param names as Forgejo lists them, such as {@code write:repository}
 * @param someRepositories whether it is limited to public repositories, or to chosen ones
 */
public record TokenScopes(Set<String> names, boolean someRepositories) {
  private static final int SHOWN_CHARACTERS = 8;

  /** {@code repositories} is null unless the token is limited to chosen ones. */
  private record Listed(
      String tokenLastEight, List<String> scopes, @Nullable List<Identified> repositories) {}

  /** Asks Forgejo, which lists a user's tokens by their last characters. Empty if it is none. */
  public static Optional<TokenScopes> of(String token, String owner, ForgejoClient anonymous)
      throws IOException {
    String ending = StringUtils.right(token, SHOWN_CHARACTERS);
    ForgejoHttp http = anonymous.withToken(token).http();
    return Refused.orEmpty(
            () -> http.list(ApiPath.of("/users/{}/tokens", owner), Listed.class),
            Refusal.SIGNED_OUT,
            Refusal.FORBIDDEN,
            Refusal.NOT_FOUND)
        .orElse(List.of())
        .stream()
        .filter(listed -> listed.tokenLastEight().equals(ending))
        .findFirst()
        .map(TokenScopes::of);
  }

  private static TokenScopes of(Listed token) {
    return new TokenScopes(
        Set.copyOf(token.scopes()),
        token.scopes().contains("public-only") || token.repositories() != null);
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

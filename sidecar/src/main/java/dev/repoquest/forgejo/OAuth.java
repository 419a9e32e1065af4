package dev.repoquest.forgejo;

import static java.util.Objects.requireNonNullElse;

import com.nimbusds.oauth2.sdk.AuthorizationCode;
import com.nimbusds.oauth2.sdk.AuthorizationCodeGrant;
import com.nimbusds.oauth2.sdk.AuthorizationGrant;
import com.nimbusds.oauth2.sdk.AuthorizationRequest;
import com.nimbusds.oauth2.sdk.ParseException;
import com.nimbusds.oauth2.sdk.RefreshTokenGrant;
import com.nimbusds.oauth2.sdk.ResponseType;
import com.nimbusds.oauth2.sdk.Scope;
import com.nimbusds.oauth2.sdk.TokenRequest;
import com.nimbusds.oauth2.sdk.TokenResponse;
import com.nimbusds.oauth2.sdk.auth.ClientSecretPost;
import com.nimbusds.oauth2.sdk.auth.Secret;
import com.nimbusds.oauth2.sdk.http.HTTPRequest;
import com.nimbusds.oauth2.sdk.http.HTTPResponse;
import com.nimbusds.oauth2.sdk.id.ClientID;
import com.nimbusds.oauth2.sdk.id.State;
import com.nimbusds.oauth2.sdk.pkce.CodeChallengeMethod;
import com.nimbusds.oauth2.sdk.pkce.CodeVerifier;
import com.nimbusds.oauth2.sdk.token.RefreshToken;
import com.nimbusds.oauth2.sdk.token.Tokens;
import dev.repoquest.base.Unavailable;
import dev.repoquest.base.text.Escaping;
import java.io.IOException;
import java.net.URI;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import java.util.Set;

/** Forgejo's OAuth2 code flow, with PKCE. */
public final class OAuth {
  /** What a user has granted. {@code expiresAt} is in milliseconds since the epoch. */
  public record Grant(String accessToken, String refreshToken, long expiresAt) {
    @Override
    public String toString() {
      return "A grant";
    }
  }

  /** The scopes of a user's first grant stick, so these are all that any feature needs. */
  private static final String[] SCOPES = {
    "read:user", "read:organization", "write:issue", "write:repository"
  };

  /**
   * How Forgejo refuses a code or a refresh token. It has recognised our application by then, so
   * these come from the Forgejo that was set up.
   */
  private static final Set<String> REFUSALS = Set.of("invalid_grant", "unauthorized_client");

  private final Forgejo forgejo;
  private final String clientId;
  private final String clientSecret;
  private final URI callback;

  public OAuth(Forgejo forgejo, String clientId, String clientSecret, String sidecarUrl) {
    this.forgejo = forgejo;
    this.clientId = clientId;
    this.clientSecret = clientSecret;
    this.callback = URI.create(callback(sidecarUrl));
  }

  public static String callback(String sidecarUrl) {
    return sidecarUrl + "/auth/callback";
  }

  /** Where to send a browser for its user's consent. */
  public String consentUrl(String state, String verifier) {
    return new AuthorizationRequest.Builder(ResponseType.CODE, new ClientID(clientId))
        .endpointURI(URI.create(forgejo.publicUrl() + "/login/oauth/authorize"))
        .redirectionURI(callback)
        .scope(new Scope(SCOPES))
        .state(new State(state))
        .codeChallenge(new CodeVerifier(verifier), CodeChallengeMethod.S256)
        .build()
        .toURI()
        .toString();
  }

  /** Empty if Forgejo does not accept the code. */
  public Optional<Grant> redeem(String code, String verifier) throws IOException {
    return request(
        new AuthorizationCodeGrant(
            new AuthorizationCode(code), callback, new CodeVerifier(verifier)));
  }

  /** Empty if the user has revoked the grant, or it has lapsed. */
  public Optional<Grant> refresh(Grant grant) throws IOException {
    return request(new RefreshTokenGrant(new RefreshToken(grant.refreshToken())));
  }

  private Optional<Grant> request(AuthorizationGrant grant) throws IOException {
    URI endpoint = URI.create(forgejo.anonymous().url() + "/login/oauth/access_token");
    ClientSecretPost client =
        new ClientSecretPost(new ClientID(clientId), new Secret(clientSecret));
    HTTPRequest request = new TokenRequest.Builder(endpoint, client, grant).build().toHTTPRequest();
    request.setConnectTimeout((int) forgejo.anonymous().timeout().toMillis());
    request.setReadTimeout((int) forgejo.anonymous().timeout().toMillis());
    request.setFollowRedirects(false);
    HTTPResponse answer = request.send();
    try {
      TokenResponse response = TokenResponse.parse(answer);
      if (!response.indicatesSuccess()) {
        String error =
            requireNonNullElse(response.toErrorResponse().getErrorObject().getCode(), "");
        if (answer.getStatusCode() == 400 && REFUSALS.contains(error)) {
          return Optional.empty();
        }
        throw new Unavailable(
            "A request for a token was answered "
                + (answer.getStatusCode() + " " + Escaping.oneLine(error)).strip(),
            Duration.ZERO,
            null);
      }
      Tokens tokens = response.toSuccessResponse().getTokens();
      Instant expiry = Instant.now().plusSeconds(tokens.getAccessToken().getLifetime());
      return Optional.of(
          new Grant(
              tokens.getAccessToken().getValue(),
              tokens.getRefreshToken().getValue(),
              expiry.toEpochMilli()));
    } catch (ParseException e) {
      throw new Unavailable(
          "Forgejo's answer to a request for a token was not understood", Duration.ZERO, e);
    }
  }
}

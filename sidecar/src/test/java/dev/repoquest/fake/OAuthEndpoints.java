package dev.repoquest.fake;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.repoquest.base.Crypto;
import io.javalin.http.Context;
import io.javalin.http.HttpResponseException;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.codec.digest.DigestUtils;

/** The OAuth2 provider. Whoever asks for consent with a token has given it. */
final class OAuthEndpoints {
  private static final String APPLICATIONS = "/user/applications/oauth2";

  private record Consent(Model.Token grant, String challenge) {}

  private final Model model;
  private final Map<String, Consent> codes = new HashMap<>();

  OAuthEndpoints(Model model) {
    this.model = model;
  }

  void register(Endpoints api) {
    api.get(APPLICATIONS, context -> Model.page(context, model.data.applications.stream()));
    api.add(
        "POST " + APPLICATIONS,
        201,
        context -> {
          ObjectNode application = Model.body(context).put("id", model.nextId("application"));
          model.data.applications.add(
              application
                  .put("client_id", Crypto.randomToken())
                  .put("client_secret", Crypto.randomToken()));
          return application;
        });
    api.add(
        "DELETE " + APPLICATIONS + "/{id}",
        204,
        context ->
            model.data.applications.removeIf(
                each -> each.path("id").asLong() == Model.id(context)));
    api.add("GET /login/oauth/authorize", 303, this::consent);
    api.add("POST /login/oauth/access_token", 200, this::issue);
  }

  private Object consent(Context context) {
    String code = Crypto.randomToken();
    List<String> scopes = List.of(context.queryParam("scope").split(" "));
    Model.Token grant = new Model.Token(model.caller(context), scopes, model.nextId("grant"));
    codes.put(code, new Consent(grant, context.queryParam("code_challenge")));
    context.header(
        "Location",
        context.queryParam("redirect_uri")
            + "?code="
            + code
            + "&state="
            + context.queryParam("state"));
    return Map.of();
  }

  /** Access tokens are short-lived here, so that every use of one goes through a refresh. */
  private Object issue(Context context) {
    if (model.data.applications.stream()
        .noneMatch(
            application ->
                application
                    .path("client_secret")
                    .asText()
                    .equals(context.formParam("client_secret")))) {
      throw new HttpResponseException(400, "invalid_client");
    }
    Model.Token grant = model.data.refreshTokens.remove(context.formParam("refresh_token"));
    Consent consent = codes.remove(context.formParam("code"));
    if (consent != null
        && consent.challenge().equals(challenge(context.formParam("code_verifier")))) {
      grant = consent.grant();
    }
    if (grant == null) {
      throw new HttpResponseException(400, "invalid_grant");
    }
    String refreshToken = Crypto.randomToken();
    model.data.refreshTokens.put(refreshToken, grant);
    return Map.of(
        "access_token",
        model.addToken(grant),
        "token_type",
        "bearer",
        "expires_in",
        60,
        "refresh_token",
        refreshToken);
  }

  private static String challenge(String verifier) {
    return Base64.getUrlEncoder().withoutPadding().encodeToString(DigestUtils.sha256(verifier));
  }
}

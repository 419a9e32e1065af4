package dev.repoquest.server.accounts;

import dev.repoquest.base.Crypto;
import dev.repoquest.base.Json;
import dev.repoquest.forgejo.OAuth;
import dev.repoquest.http.Params;
import dev.repoquest.http.Routes;
import dev.repoquest.run.view.Site;
import io.javalin.config.RoutesConfig;
import io.javalin.http.Context;
import io.javalin.http.HttpStatus;
import java.io.IOException;
import java.time.Duration;
import java.util.Optional;

/** The way to Forgejo's consent page and back. */
record SignInRoutes(
    Accounts accounts, Authenticator authenticator, OAuth oauth, Encryptor encryptor, Site site)
    implements Routes {
  private static final String ATTEMPT = "attempt";

  /** How long a sign-in may take, which is long enough to register on the way. */
  private static final Duration PATIENCE = Duration.ofHours(1);

  /** A sign-in under way. It waits in the browser, sealed, so any sidecar can finish it. */
  record Attempt(String state, String verifier, String destination) {}

  @Override
  public void register(RoutesConfig routes) {
    routes.get("/auth/start", this::start);
    routes.get("/auth/callback", this::finish);
    routes.post(
        "/auth/sign-out",
        context -> {
          authenticator.require(context);
          authenticator.signOut(context);
          context.status(HttpStatus.NO_CONTENT);
        });
  }

  private void start(Context context) {
    String wanted = Params.query(context, "to");
    boolean ours =
        wanted.matches("[\\x21-\\x7E]{1,1500}")
            && (wanted.startsWith(site.home()) || wanted.startsWith(site.url() + "/"));
    Attempt attempt =
        new Attempt(Crypto.randomToken(), Crypto.randomToken(), ours ? wanted : site.home());
    authenticator.setCookie(
        context, ATTEMPT, encryptor.seal(Json.write(attempt), ATTEMPT), PATIENCE);
    context.redirect(oauth.consentUrl(attempt.state(), attempt.verifier()));
  }

  private void finish(Context context) throws IOException {
    Optional<Attempt> attempt =
        authenticator
            .cookie(context, ATTEMPT)
            .flatMap(text -> encryptor.open(text, ATTEMPT))
            .map(json -> Json.read(json, Attempt.class))
            .filter(begun -> Crypto.secretsMatch(begun.state(), context.queryParam("state")));
    String code = Params.query(context, "code");
    // Someone who declined, or whose attempt has lapsed, finds the Connect button again.
    if (attempt.isPresent() && !code.isBlank()) {
      authenticator.setCookie(
          context,
          "session",
          accounts.signIn(code, attempt.get().verifier()),
          Accounts.SESSION_LENGTH);
      authenticator.setCookie(context, ATTEMPT, "", Duration.ZERO);
    }
    context.redirect(attempt.map(Attempt::destination).orElse(site.home()));
  }
}

package dev.repoquest.server.accounts;

import dev.repoquest.base.text.Languages;
import dev.repoquest.forgejo.Forgejo;
import dev.repoquest.forgejo.OAuth;
import dev.repoquest.http.Routes;
import dev.repoquest.run.view.Site;
import dev.repoquest.server.config.Secrets;
import dev.repoquest.server.config.Settings;
import dev.repoquest.server.db.Database;
import dev.repoquest.server.host.LearnerAccounts;
import io.javalin.config.RoutesConfig;
import java.time.Duration;
import java.util.Set;
import org.apache.commons.lang3.ObjectUtils;

/** Wires the parts of signing in, and hands out those that the other features need. */
public final class SignIn implements Routes {
  /** The longest pause between asking Forgejo whether a signed-in user still may be. */
  private static final Duration SESSION_RECHECK = Duration.ofSeconds(20);

  private final Accounts accounts;
  private final Authenticator authenticator;
  private final SignInRoutes signInRoutes;

  /** {@code pathsWithSecrets} are the routes that check a secret of their own. */
  public SignIn(
      Settings settings,
      Secrets secrets,
      Forgejo forgejo,
      Database database,
      UserIdentities identities,
      Site site,
      Set<String> pathsWithSecrets) {
    Encryptor encryptor = new Encryptor(secrets.get(Secrets.VAULT_KEY));
    OAuth oauth =
        new OAuth(
            forgejo,
            secrets.get(Secrets.CLIENT_ID),
            secrets.get(Secrets.CLIENT_SECRET),
            site.url());
    UserTable users = new UserTable(database);
    Grants grants = new Grants(forgejo.anonymous(), oauth, users, encryptor);
    Duration recheck = ObjectUtils.min(settings.sweepInterval(), SESSION_RECHECK);
    accounts = new Accounts(forgejo.anonymous(), identities, grants, users, recheck);
    authenticator =
        new Authenticator(accounts, settings.forgejoUrl(), site.url(), pathsWithSecrets);
    signInRoutes = new SignInRoutes(accounts, authenticator, oauth, encryptor, site);
  }

  public Authenticator authenticator() {
    return authenticator;
  }

  public LearnerAccounts learners() {
    return accounts;
  }

  public SignInPrompts prompts(Languages languages, Site site) {
    return new SignInPrompts(accounts, languages, site);
  }

  /** These must come before all other routes, since the authenticator checks every request. */
  @Override
  public void register(RoutesConfig routes) {
    authenticator.register(routes);
    signInRoutes.register(routes);
  }
}

package dev.repoquest.server.accounts;

import com.github.benmanes.caffeine.cache.AsyncLoadingCache;
import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import dev.repoquest.base.Crypto;
import dev.repoquest.base.Failure;
import dev.repoquest.base.Threads;
import dev.repoquest.forgejo.Account;
import dev.repoquest.forgejo.ForgejoClient;
import dev.repoquest.forgejo.OAuth;
import dev.repoquest.forgejo.Refusal;
import dev.repoquest.forgejo.Refused;
import dev.repoquest.forgejo.TokenScopes;
import dev.repoquest.server.host.LearnerAccounts;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Finds the user behind a cookie or a token, and the tokens with which RepoQuest may act for them.
 * Each credential is checked with Forgejo, so one that is revoked there stops working here.
 */
final class Accounts implements LearnerAccounts {
  static final Duration SESSION_LENGTH = Duration.ofDays(30);

  /** How long a request waits to hear whether its cookie still counts. */
  private static final Duration PATIENCE = Duration.ofSeconds(2);

  private static final Logger LOG = LoggerFactory.getLogger(Accounts.class);

  /** A caller who came with a personal access token. */
  record TokenHolder(UserTable.User user, String token, TokenScopes scopes) {
    @Override
    public String toString() {
      return "A token of " + user.login();
    }
  }

  private final ForgejoClient anonymous;
  private final UserIdentities identities;
  private final Grants grants;
  private final UserTable users;

  /** A personal token is borrowed to push for its owner, but never written down. */
  private final Cache<Long, String> personalTokens =
      Caffeine.newBuilder().expireAfterWrite(Duration.ofDays(1)).maximumSize(100_000).build();

  /** By the token's hash. Forgejo never changes a token's scopes. */
  private final Cache<String, TokenScopes> scopes =
      Caffeine.newBuilder().maximumSize(10_000).build();

  /** Whether each user may sign in. Those who are busy are checked ahead of time. */
  private final AsyncLoadingCache<Long, Boolean> allowedIn;

  /** Forgejo is asked about a busy user every {@code recheck}, and believed for twice that. */
  Accounts(
      ForgejoClient anonymous,
      UserIdentities identities,
      Grants grants,
      UserTable users,
      Duration recheck) {
    this.anonymous = anonymous;
    this.identities = identities;
    this.grants = grants;
    this.users = users;
    this.allowedIn =
        Caffeine.newBuilder()
            .executor(Executors.newCachedThreadPool(Threads.daemons("accounts")))
            .refreshAfterWrite(recheck)
            .expireAfterWrite(recheck.multipliedBy(2))
            .buildAsync(this::askWhetherMaySignIn);
  }

  /** Finishes the OAuth2 flow, and returns the value of the new session's cookie. */
  String signIn(String code, String verifier) throws IOException {
    OAuth.Grant grant =
        grants
            .redeem(code, verifier)
            .orElseThrow(
                () ->
                    new Failure(
                        Failure.Kind.SIGNED_OUT,
                        "Forgejo did not accept this sign-in. Go back to Forgejo and connect"
                            + " again."));
    UserTable.User user = identify(grant.accessToken());
    grants.keep(user.id(), grant);
    allowedIn.put(user.id(), CompletableFuture.completedFuture(true));
    String cookie = Crypto.randomToken();
    users.openSession(Crypto.sha256(cookie), user.id(), Instant.now().plus(SESSION_LENGTH));
    return cookie;
  }

  void signOut(String cookie) {
    users.closeSession(Crypto.sha256(cookie));
  }

  Optional<UserTable.User> byCookie(String cookie) {
    String hash = Crypto.sha256(cookie);
    // Asking may end the session.
    return users
        .inSession(hash)
        .filter(user -> maySignIn(user.id()))
        .flatMap(user -> users.inSession(hash));
  }

  /** Whether a user may sign in, as far as is known. While Forgejo is away, they may. */
  boolean maySignIn(long user) {
    return user > 0
        && allowedIn
            .get(user)
            .copy()
            .completeOnTimeout(true, PATIENCE.toMillis(), TimeUnit.MILLISECONDS)
            .join();
  }

  /** The owner of a personal access token. Tokens of applications and of Actions are refused. */
  TokenHolder byToken(String token) throws IOException {
    UserTable.User user = identify(token);
    String hash = Crypto.sha256(token);
    TokenScopes allowed = scopes.getIfPresent(hash);
    if (allowed == null) {
      allowed = TokenScopes.of(token, user.login(), anonymous).orElseThrow(Accounts::notPersonal);
      scopes.put(hash, allowed);
    }
    if (allowed.allow("write:repository")) {
      personalTokens.put(user.id(), token);
    }
    return new TokenHolder(user, token, allowed);
  }

  /** Whether signing in again would pass Forgejo's consent page unseen. */
  boolean hasConsented(long user) {
    return grants.has(user);
  }

  /** The token of a user's grant, for what they ask for with its cookie. */
  Optional<String> grantedToken(long user) throws IOException {
    return grants.accessToken(user);
  }

  @Override
  public Optional<Account> account(long learner) throws IOException {
    return identities.account(learner);
  }

  @Override
  public List<String> tokens(long learner) throws IOException {
    List<String> tokens = new ArrayList<>();
    grants.accessToken(learner).ifPresent(tokens::add);
    String personal = personalTokens.getIfPresent(learner);
    if (personal != null) {
      tokens.add(personal);
    }
    return tokens;
  }

  /** The sessions of someone who is suspended end, so that an outage does not let them back in. */
  private boolean askWhetherMaySignIn(long user) {
    try {
      Optional<Account> account = identities.account(user);
      if (account.filter(Account::suspended).isPresent()) {
        users.closeSessionsOf(user);
        return false;
      }
      if (account.isPresent()) {
        // This finds out whether the grant was revoked.
        grants.accessToken(user);
      }
      return true;
    } catch (IOException | Failure e) {
      LOG.debug("Forgejo did not say whether user {} may sign in", user, e);
      return true;
    }
  }

  private UserTable.User identify(String token) throws IOException {
    Account owner;
    try {
      if (!token.matches("[\\x21-\\x7E]+")) {
        throw unknownToken();
      }
      owner = anonymous.withToken(token).users().me();
    } catch (Refused e) {
      if (e.isAnyOf(Refusal.FORBIDDEN)) {
        throw Failure.forbidden(
            "Forgejo does not let this token in. It needs the scope read:user, and an account that"
                + " may sign in.");
      }
      if (e.isAnyOf(Refusal.SIGNED_OUT)) {
        throw unknownToken();
      }
      throw e;
    }
    // Actions and the ghost have negative ids.
    if (owner.id() <= 0) {
      throw notPersonal();
    }
    return identities.recognize(owner);
  }

  private static Failure unknownToken() {
    return new Failure(
        Failure.Kind.SIGNED_OUT,
        "Forgejo does not accept this token. Make one with the scopes read:user and"
            + " write:repository.");
  }

  private static Failure notPersonal() {
    return Failure.forbidden(
        "This is no personal access token. Make one under Settings → Applications in Forgejo, with"
            + " the scopes read:user and write:repository.");
  }
}

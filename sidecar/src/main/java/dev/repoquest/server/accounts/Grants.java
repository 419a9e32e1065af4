package dev.repoquest.server.accounts;

import dev.repoquest.base.Json;
import dev.repoquest.forgejo.Account;
import dev.repoquest.forgejo.ForgejoClient;
import dev.repoquest.forgejo.OAuth;
import dev.repoquest.forgejo.Refusal;
import dev.repoquest.forgejo.Refused;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The OAuth2 grants with which users have let RepoQuest act for them. They are stored sealed. */
final class Grants {
  private static final Logger LOG = LoggerFactory.getLogger(Grants.class);
  private static final Duration REFRESH_MARGIN = Duration.ofMinutes(2);

  private final ForgejoClient anonymous;
  private final OAuth oauth;
  private final UserTable users;
  private final Encryptor encryptor;

  Grants(ForgejoClient anonymous, OAuth oauth, UserTable users, Encryptor encryptor) {
    this.anonymous = anonymous;
    this.oauth = oauth;
    this.users = users;
    this.encryptor = encryptor;
  }

  Optional<OAuth.Grant> redeem(String code, String verifier) throws IOException {
    return oauth.redeem(code, verifier);
  }

  void keep(long user, OAuth.Grant grant) {
    users.setSealedGrant(user, encryptor.seal(Json.write(grant), purpose(user)));
  }

  boolean has(long user) {
    return users.sealedGrant(user).isPresent();
  }

  /**
   * An access token that Forgejo takes for this user's now. A token names its grant by an id, which
   * may have gone to somebody else.
   */
  Optional<String> accessToken(long user) throws IOException {
    Optional<OAuth.Grant> grant = stored(user);
    if (grant.filter(Grants::isLapsing).isPresent()) {
      grant = refresh(user, grant.get());
    }
    Optional<Account> owner = ownerOf(grant);
    if (grant.isPresent() && owner.isEmpty()) {
      grant = refresh(user, grant.get());
      owner = ownerOf(grant);
    }
    if (owner.isPresent() && !isOwner(user, owner.get())) {
      forget(user, "is somebody else's now");
      return Optional.empty();
    }
    return owner.isPresent() ? grant.map(OAuth.Grant::accessToken) : Optional.empty();
  }

  private boolean isOwner(long user, Account account) {
    return account.id() == user
        && UserIdentities.isCertainly(users.find(user).orElse(null), account);
  }

  private Optional<Account> ownerOf(Optional<OAuth.Grant> grant) throws IOException {
    return grant.isEmpty()
        ? Optional.empty()
        : Refused.orEmpty(
            anonymous.withToken(grant.get().accessToken()).users()::me,
            Refusal.SIGNED_OUT,
            Refusal.FORBIDDEN);
  }

  /** A refresh token works once, so one user's refreshes take turns. */
  private Optional<OAuth.Grant> refresh(long user, OAuth.Grant stale) throws IOException {
    return users.withGrant(
        user,
        () -> {
          Optional<OAuth.Grant> current = stored(user);
          if (!current.equals(Optional.of(stale))) {
            return current;
          }
          Optional<OAuth.Grant> fresh = oauth.refresh(stale);
          fresh.ifPresentOrElse(
              grant -> keep(user, grant), () -> forget(user, "was revoked, or has lapsed"));
          return fresh;
        });
  }

  /** Erases a grant, and ends the user's sessions, which depend on it. */
  private void forget(long user, String reason) {
    users.setSealedGrant(user, null);
    users.closeSessionsOf(user);
    LOG.info("Erased the grant of user {}, which {}", user, reason);
  }

  private Optional<OAuth.Grant> stored(long user) {
    return users
        .sealedGrant(user)
        .flatMap(text -> encryptor.open(text, purpose(user)))
        .map(json -> Json.read(json, OAuth.Grant.class));
  }

  private static boolean isLapsing(OAuth.Grant grant) {
    return Instant.ofEpochMilli(grant.expiresAt()).isBefore(Instant.now().plus(REFRESH_MARGIN));
  }

  private static String purpose(long user) {
    return "grant of " + user;
  }
}

package dev.repoquest.server.accounts;

import static java.util.stream.Collectors.toCollection;
import static java.util.stream.Collectors.toSet;

import dev.repoquest.forgejo.Account;
import dev.repoquest.forgejo.Forgejo;
import dev.repoquest.forgejo.UserApi;
import dev.repoquest.server.db.Database;
import dev.repoquest.server.db.MissingRecords;
import java.io.IOException;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Matches stored users with accounts on Forgejo; no other class may. An id is not enough, since a
 * Forgejo that was put back to an older copy gives ids out again. A user whose account is gone, or
 * whose id is somebody else's now, is set aside, and brought back if the account returns.
 */
public final class UserIdentities {
  /**
   * No webhook tells of a deletion, so all are compared this often, and when their number falls.
   */
  private static final Duration FULL_LOOK = Duration.ofHours(1);

  private final Forgejo forgejo;
  private final UserApi accounts;
  private final ForgejoIdentity forgejoIdentity;
  private final UserTable users;

  private final MissingRecords missing;
  private final Clock clock;
  private long lastCount;
  private Instant lastLook = Instant.EPOCH;

  public UserIdentities(Forgejo forgejo, Database database, Clock clock) {
    this.clock = clock;
    this.forgejo = forgejo;
    this.accounts = forgejo.admin().users();
    this.forgejoIdentity = new ForgejoIdentity(forgejo.admin(), database);
    this.users = new UserTable(database);

    this.missing = new MissingRecords(database);
  }

  public ForgejoIdentity forgejoIdentity() {
    return forgejoIdentity;
  }

  /** A stored user's account as it is now; empty if Forgejo no longer has that very account. */
  public Optional<Account> account(long id) throws IOException {
    forgejoIdentity.confirm();
    Optional<UserTable.Identity> stored = users.find(id).filter(user -> id > 0);
    if (stored.isEmpty()) {
      return Optional.empty();
    }
    Optional<Account> seen = accounts.withId(id);
    if (seen.isPresent() && isSame(stored.get(), seen.get())) {
      recognize(seen.get());
      return seen;
    }
    return missing.exclusively(
        MissingRecords.Kind.USER,
        () -> {
          if (users.find(id).equals(stored)) {
            setAside(id);
          }
          return Optional.empty();
        });
  }

  /** Makes the user that is stored under an account's id be that account. */
  public UserTable.User recognize(Account seen) throws IOException {
    forgejoIdentity.confirm();
    UserTable.Identity identity = new UserTable.Identity(seen.id(), seen.login(), seen.createdAt());
    if (!users.find(seen.id()).equals(Optional.of(identity))) {
      missing.exclusively(
          MissingRecords.Kind.USER,
          () -> {
            makeRoomFor(seen);
            users.remember(identity);
            return identity;
          });
    }
    return new UserTable.User(seen.id(), seen.login());
  }

  /** Compares all stored users with Forgejo's accounts, if that is due. */
  public void compareIfDue() throws IOException {
    long count = accounts.count();
    if (count < lastCount || lastLook.plus(FULL_LOOK).isBefore(clock.instant())) {
      compare();
      lastLook = clock.instant();
    }
    lastCount = count;
  }

  public void compare() throws IOException {
    forgejoIdentity.confirm();
    Set<Long> unseen =
        users.present().stream().map(UserTable.Identity::id).collect(toCollection(HashSet::new));
    Set<Long> awaited =
        missing.all(MissingRecords.Kind.USER).stream()
            .map(MissingRecords.Missing::formerId)
            .collect(toSet());
    for (Account account : accounts.all()) {
      if (unseen.remove(account.id()) || awaited.contains(account.id())) {
        recognize(account);
      }
    }
    // The pages of a list shift while they are read, so not being on it proves nothing.
    for (long id : unseen) {
      account(id);
    }
  }

  /** Sets aside whoever had the account's id, and brings back the account's own user. */
  private void makeRoomFor(Account seen) throws IOException {
    Optional<UserTable.Identity> stored = users.find(seen.id());
    if (stored.isPresent()) {
      if (isSame(stored.get(), seen)) {
        return;
      }
      setAside(seen.id());
    }
    for (MissingRecords.Missing user : missing.all(MissingRecords.Kind.USER)) {
      if (user.formerId() == seen.id() && isSame(users.find(user.id()).orElseThrow(), seen)) {
        missing.bringBack(user);
        return;
      }
    }
  }

  private void setAside(long id) throws IOException {
    forgejo.requireFullView();
    missing.setAside(MissingRecords.Kind.USER, id);
  }

  /**
   * A user who was stored without the time may have been renamed since. Then Forgejo remembers the
   * name, or the account is older than the user's first run, and so had the id all along.
   */
  private boolean isSame(UserTable.Identity stored, Account seen) throws IOException {
    if (isCertainly(stored, seen)) {
      return true;
    }
    Instant created = Instant.ofEpochSecond(seen.createdAt() + 1);
    return stored.createdAt() == 0
        && (users.startedRunAfter(stored.id(), created) || accounts.wasNamed(seen, stored.login()));
  }

  /** Whether a user and an account that have or had one id are known to be the same. */
  static boolean isCertainly(UserTable.@Nullable Identity stored, Account seen) {
    return stored != null
        && (stored.createdAt() == 0
            ? stored.login().equalsIgnoreCase(seen.login())
            : stored.createdAt() == seen.createdAt());
  }
}

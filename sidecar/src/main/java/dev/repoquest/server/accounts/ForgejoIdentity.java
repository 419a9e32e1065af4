package dev.repoquest.server.accounts;

import static java.util.stream.Collectors.toMap;

import dev.repoquest.base.Failure;
import dev.repoquest.forgejo.Account;
import dev.repoquest.forgejo.Forgejo;
import dev.repoquest.forgejo.ForgejoClient;
import dev.repoquest.server.db.Database;
import java.io.IOException;
import java.time.Duration;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;

/**
 * Makes sure that the Forgejo which answers is the one that the database is about. A new, empty one
 * says of every user that there is none, and means nothing by it.
 *
 * <p>It is the same if it has any account that the database knows: the admin's, the bot's, or a
 * member's.
 */
public final class ForgejoIdentity {
  private static final String OWN_ACCOUNTS = "accounts of the set-up";

  private final ForgejoClient admin;
  private final Database database;

  /** One check is enough, since no other Forgejo would accept the admin's token afterwards. */
  private volatile boolean confirmed;

  public ForgejoIdentity(ForgejoClient admin, Database database) {
    this.admin = admin;
    this.database = database;
  }

  /** Throws a {@link Failure} if Forgejo is another, and an exception if it is away. */
  public void confirm() throws IOException {
    confirmWithin(admin.timeout());
  }

  /** The same, with another time limit for each call. */
  public void confirmWithin(Duration timeout) throws IOException {
    if (confirmed) {
      return;
    }
    ForgejoClient client = admin.withTimeout(timeout);
    Set<String> own = new TreeSet<>(Set.of(key(client.users().me())));
    client.users().named(Forgejo.BOT).ifPresent(bot -> own.add(key(bot)));
    boolean hasOwn =
        database.property(OWN_ACCOUNTS).stream().flatMap(String::lines).anyMatch(own::contains);
    if (!hasOwn && !hasAMember(client)) {
      throw Failure.conflict(
          "The Forgejo at "
              + admin.url()
              + " has none of the accounts in RepoQuest's database, so it is not the one that was"
              + " set up. Nothing was erased. Put Forgejo's data back, or correct its address. To"
              + " begin afresh or to restore a backup, use a new RQ_DATA and a new database.");
    }
    database.setProperty(OWN_ACCOUNTS, String.join("\n", own));
    confirmed = true;
  }

  /** A database without members has nothing to lose. */
  private boolean hasAMember(ForgejoClient client) throws IOException {
    Map<Long, UserTable.Identity> stored =
        new UserTable(database)
            .present().stream().collect(toMap(UserTable.Identity::id, user -> user));
    return stored.isEmpty()
        || client.users().all().stream()
            .anyMatch(account -> UserIdentities.isCertainly(stored.get(account.id()), account));
  }

  private static String key(Account account) {
    return account.id() + " " + account.createdAt();
  }
}

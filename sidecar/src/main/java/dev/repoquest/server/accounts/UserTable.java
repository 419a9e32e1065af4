package dev.repoquest.server.accounts;

import dev.repoquest.run.RunDocument;
import dev.repoquest.server.db.Database;
import java.io.IOException;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.apache.commons.io.function.IOSupplier;
import org.jdbi.v3.core.mapper.RowMapper;
import org.jspecify.annotations.Nullable;

/** The people who have signed in, their sessions and their sealed grants. */
public final class UserTable {
  /** A Forgejo user. The login is as last seen. */
  public record User(long id, String login) {}

  /**
   * Who a stored user is on Forgejo.
   *
   * @param createdAt of the account, in seconds since the epoch; 0 until that has been checked
   */
  public record Identity(long id, String login, long createdAt) {}

  private static final RowMapper<Identity> IDENTITY =
      (row, context) ->
          new Identity(row.getLong("id"), row.getString("login"), row.getLong("created_at"));

  private final Database database;

  public UserTable(Database database) {
    this.database = database;
  }

  /** Only for an account that is known to be the one stored under its id, if any is. */
  public void remember(Identity user) {
    database.update(
        """
        INSERT INTO users (id, login, created_at) VALUES (?, ?, ?)
        ON CONFLICT (id) DO UPDATE SET login = excluded.login, created_at = excluded.created_at
        """,
        user.id(),
        user.login(),
        user.createdAt());
  }

  public Optional<Identity> find(long id) {
    return database.first("SELECT * FROM users WHERE id = ?", IDENTITY, id);
  }

  /** All who have not been set aside. */
  public List<Identity> present() {
    return database.query("SELECT * FROM users WHERE id > 0", IDENTITY);
  }

  /** Whether a user has started any run after a time. */
  public boolean startedRunAfter(long user, Instant time) {
    return database
        .query(
            "SELECT document FROM runs WHERE learner_id = ?",
            (row, context) -> RunDocument.read(row.getString(1)),
            user)
        .stream()
        .anyMatch(run -> run.enrolment().startedAt() > time.toEpochMilli());
  }

  /** Works on a user's grant while no other thread or sidecar does. */
  public <T> T withGrant(long user, IOSupplier<T> work) throws IOException {
    return database.leases().under("grant " + user, work);
  }

  public Optional<String> sealedGrant(long user) {
    return database.first(
        "SELECT sealed_grant FROM users WHERE id = ? AND sealed_grant IS NOT NULL",
        (row, context) -> row.getString(1),
        user);
  }

  public void setSealedGrant(long user, @Nullable String grant) {
    database.update("UPDATE users SET sealed_grant = ? WHERE id = ?", grant, user);
  }

  public void openSession(String cookieHash, long user, Instant expiry) {
    database.update("DELETE FROM sessions WHERE expires_at < ?", System.currentTimeMillis());
    database.update(
        "INSERT INTO sessions (cookie_hash, user_id, expires_at) VALUES (?, ?, ?)",
        cookieHash,
        user,
        expiry.toEpochMilli());
  }

  public Optional<User> inSession(String cookieHash) {
    return database.first(
        "SELECT id, login FROM sessions JOIN users ON users.id = user_id WHERE cookie_hash = ? AND"
            + " expires_at > ? AND id > 0",
        (row, context) -> new User(row.getLong(1), row.getString(2)),
        cookieHash,
        System.currentTimeMillis());
  }

  public void closeSession(String cookieHash) {
    database.update("DELETE FROM sessions WHERE cookie_hash = ?", cookieHash);
  }

  public void closeSessionsOf(long user) {
    database.update("DELETE FROM sessions WHERE user_id = ?", user);
  }
}

package dev.repoquest.server.db;

import dev.repoquest.base.text.Messages;
import java.io.IOException;
import java.time.Instant;
import java.util.List;
import org.apache.commons.io.function.IOSupplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The users and classes that Forgejo no longer has. Each is set aside under a negative id, with all
 * that refers to it, until it is brought back or erased.
 */
public record MissingRecords(Database database) {
  private static final Logger LOG = LoggerFactory.getLogger(MissingRecords.class);

  /** What can go missing: its table, the column that names it, and its other columns. */
  public enum Kind {
    USER("users", "login", "sealed_grant, created_at"),
    CLASS("classes", "name", "organization, managed, team_key, title, archived");

    private final String table;
    private final String name;
    private final String others;

    Kind(String table, String name, String others) {
      this.table = table;
      this.name = name;
      this.others = others;
    }
  }

  /**
   * Something that has been set aside.
   *
   * @param id the negative one that it has meanwhile
   * @param formerId the one that it had on Forgejo
   */
  public record Missing(Kind kind, long id, long formerId, String name, Instant since) {
    @Override
    public String toString() {
      return Messages.key(kind) + " " + name;
    }
  }

  /** Works on identities while no other thread or sidecar does. */
  public <T> T exclusively(Kind kind, IOSupplier<T> work) throws IOException {
    return database.leases().under("identities of " + kind.table, work);
  }

  public void setAside(Kind kind, long id) {
    long aside = Math.min(0, database.number("SELECT COALESCE(MIN(id), 0) FROM " + kind.table)) - 1;
    move(kind, id, aside, id, System.currentTimeMillis());
    all(kind).stream()
        .filter(missing -> missing.id() == aside)
        .forEach(missing -> LOG.warn("The {} is missing from Forgejo, and set aside", missing));
  }

  public void bringBack(Missing missing) {
    move(missing.kind(), missing.id(), missing.formerId(), null, null);
    LOG.info("Forgejo has the {} again", missing);
  }

  /** Removes it with all that refers to it. */
  public void erase(Missing missing) {
    database.update("DELETE FROM " + missing.kind().table + " WHERE id = ?", missing.id());
    LOG.warn("Erased the {}, missing from Forgejo since {}", missing, missing.since());
  }

  /** Longest missing first. */
  public List<Missing> all(Kind kind) {
    return database.query(
        "SELECT id, former_id, %s, missing_since FROM %s WHERE id < 0 ORDER BY missing_since"
            .formatted(kind.name, kind.table),
        (row, context) ->
            new Missing(
                kind,
                row.getLong(1),
                row.getLong(2),
                row.getString(3),
                Instant.ofEpochMilli(row.getLong(4))));
  }

  /** How many are not missing. */
  public long countPresent(Kind kind) {
    return database.number("SELECT COUNT(*) FROM " + kind.table + " WHERE id > 0");
  }

  private void move(Kind kind, long from, long to, @Nullable Long formerId, @Nullable Long since) {
    String copy =
        """
        INSERT INTO %1$s (id, former_id, missing_since, %2$s, %3$s)
        SELECT ?, CAST(? AS BIGINT), CAST(? AS BIGINT), %2$s, %3$s FROM %1$s WHERE id = ?
        """
            .formatted(kind.table, kind.name, kind.others);
    database.inTransaction(
        () -> {
          database.update(copy, to, formerId, since, from);
          for (Column column : database.referringTo(kind.table)) {
            database.update(
                "UPDATE %1$s SET %2$s = ? WHERE %2$s = ?".formatted(column.table(), column.name()),
                to,
                from);
          }
          return database.update("DELETE FROM " + kind.table + " WHERE id = ?", from);
        });
  }
}

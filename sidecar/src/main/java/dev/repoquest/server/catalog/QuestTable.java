package dev.repoquest.server.catalog;

import static java.util.Objects.requireNonNullElse;

import dev.repoquest.quest.Edition;
import dev.repoquest.quest.Quest;
import dev.repoquest.server.db.Database;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Installed quests, and the bundles of all their editions. */
public final class QuestTable {
  /**
   * An installed quest.
   *
   * @param owner who installed it for themselves; null when it is published to everyone
   * @param edition its latest
   */
  public record Listing(
      long id,
      @Nullable Long owner,
      String name,
      String title,
      String author,
      String description,
      int chapters,
      String edition,
      boolean removed) {
    public boolean published() {
      return owner == null;
    }

    public boolean isOfferedTo(long user) {
      return !removed && (owner == null || owner == user);
    }
  }

  /** What some editions take up: on disk, packed and unpacked, and in memory, as text. */
  public record Usage(long editions, long diskBytes, long textBytes) {}

  private final Database database;

  public QuestTable(Database database) {
    this.database = database;
  }

  /**
   * Stores an edition. It is a new version of the owner's quest with the same repository name and
   * either the same title or the same author; otherwise it is a new quest.
   */
  public Listing install(Edition edition, byte[] bundle, @Nullable Long owner) {
    Quest.About about = edition.quest().about();
    int chapters = edition.quest().chapters().size();
    return database.inTransaction(
        () -> {
          database.update(
              "INSERT INTO editions (id, bundle) VALUES (?, ?) ON CONFLICT DO NOTHING",
              edition.id(),
              bundle);
          Optional<Listing> earlier =
              select(
                      "COALESCE(owner_id, 0) = ? AND name = ? AND (title = ? OR author = ?)",
                      requireNonNullElse(owner, 0L),
                      about.repositoryName(),
                      about.title(),
                      about.author())
                  .stream()
                  .findFirst();
          long id =
              earlier.isPresent()
                  ? earlier.get().id()
                  : insert(owner, about.repositoryName(), edition.id());
          database.update(
              "UPDATE quests SET title = ?, author = ?, description = ?, chapters = ?, edition = ?,"
                  + " removed = FALSE WHERE id = ?",
              about.title(),
              about.author(),
              about.description(),
              chapters,
              edition.id(),
              id);
          return find(id).orElseThrow();
        });
  }

  public Optional<Listing> find(long id) {
    return select("id = ?", id).stream().findFirst();
  }

  public List<Listing> offeredTo(long user) {
    return select("NOT removed AND (owner_id IS NULL OR owner_id = ?)", user);
  }

  /** Takes a quest off the list. Its runs go on. */
  public void remove(long id) {
    database.update("UPDATE quests SET removed = TRUE WHERE id = ?", id);
  }

  /** The editions that a user has installed, for themselves or for everyone. */
  public List<String> editionsOf(long user) {
    return database.query(
        "SELECT edition FROM uploads WHERE user_id = ?", (row, context) -> row.getString(1), user);
  }

  /** What a user's editions take up, apart from one. */
  public Usage usageOf(long user, String except) {
    return database
        .first(
            "SELECT COUNT(*), COALESCE(SUM(disk_bytes), 0), COALESCE(SUM(text_bytes), 0) FROM"
                + " uploads WHERE user_id = ? AND edition <> ?",
            (row, context) -> new Usage(row.getLong(1), row.getLong(2), row.getLong(3)),
            user,
            except)
        .orElseThrow();
  }

  /** Counts an edition towards a user's quota. */
  public void charge(long user, String edition, Usage usage) {
    database.update(
        "INSERT INTO uploads (edition, user_id, disk_bytes, text_bytes) VALUES (?, ?, ?, ?) ON"
            + " CONFLICT DO NOTHING",
        edition,
        user,
        usage.diskBytes(),
        usage.textBytes());
  }

  /** Deletes the quests that a user has removed from their own list, and has no run of. */
  public void deleteRemoved(long owner) {
    database.update(
        "DELETE FROM quests WHERE owner_id = ? AND removed AND NOT EXISTS (SELECT 1 FROM runs WHERE"
            + " quest_id = quests.id)",
        owner);
  }

  /**
   * Deletes a bundle unless a quest, a run or a verdict still needs it, and says whether it did.
   */
  public boolean discard(String edition) {
    String sql =
        """
        DELETE FROM editions WHERE id = ?
        AND NOT EXISTS (SELECT 1 FROM quests WHERE edition = editions.id)
        AND NOT EXISTS (SELECT 1 FROM test_jobs WHERE edition = editions.id AND run_id IS NOT NULL)
        AND NOT EXISTS (SELECT 1 FROM runs WHERE document LIKE '%' || editions.id || '%')
        """;
    return database.update(sql, edition) == 1;
  }

  public boolean has(String edition) {
    return database.number("SELECT COUNT(*) FROM editions WHERE id = ?", edition) > 0;
  }

  public Optional<byte[]> bundle(String edition) {
    return database.first(
        "SELECT bundle FROM editions WHERE id = ?", (row, context) -> row.getBytes(1), edition);
  }

  private long insert(@Nullable Long owner, String name, String edition) {
    return database
        .first(
            """
            INSERT INTO quests (owner_id, name, title, author, description, chapters, edition)
            VALUES (?, ?, '', '', '', 0, ?) RETURNING id
            """,
            (row, context) -> row.getLong(1),
            owner,
            name,
            edition)
        .orElseThrow();
  }

  private List<Listing> select(String condition, Object... arguments) {
    return database.query(
        "SELECT * FROM quests WHERE " + condition + " ORDER BY id",
        (row, context) -> listing(row),
        arguments);
  }

  private static Listing listing(ResultSet row) throws SQLException {
    Long owner = row.getObject("owner_id") == null ? null : row.getLong("owner_id");
    return new Listing(
        row.getLong("id"),
        owner,
        row.getString("name"),
        row.getString("title"),
        row.getString("author"),
        row.getString("description"),
        row.getInt("chapters"),
        row.getString("edition"),
        row.getBoolean("removed"));
  }
}

package dev.repoquest.server.grading;

import dev.repoquest.server.db.Database;
import java.time.Duration;
import java.util.List;

/** The graders that are alive. While there is none, tests are off. */
public record GraderTable(Database database) {
  /** A grader that is being restarted is back within this time. */
  static final Duration SILENCE = Duration.ofMinutes(2);

  /** What each says of itself. */
  public List<String> descriptions() {
    return database.query(
        "SELECT description FROM graders ORDER BY id", (row, context) -> row.getString(1));
  }

  boolean anyAlive() {
    return database.number("SELECT COUNT(*) FROM graders") > 0;
  }

  /** Notes that a grader has been heard from, and says whether for the first time. */
  boolean heardFrom(String id, String description, long now) {
    return database.update("UPDATE graders SET seen_at = ? WHERE id = ?", now, id) == 0
        && database.update(
                "INSERT INTO graders (id, description, seen_at) VALUES (?, ?, ?) ON CONFLICT DO"
                    + " NOTHING",
                id,
                description,
                now)
            == 1;
  }

  /** Says whether there were any. */
  boolean forgetSilent(long now) {
    return database.update("DELETE FROM graders WHERE seen_at < ?", now - SILENCE.toMillis()) > 0;
  }
}

package dev.repoquest.server.classroom;

import static java.util.stream.Collectors.toMap;

import dev.repoquest.server.db.Database;
import java.time.Instant;
import java.util.List;
import java.util.Map;

/** The later deadlines that single learners have been given. */
record ExtensionTable(Database database) {
  /** By learner, of whom there must be at least one. */
  Map<Long, Instant> of(Assignment assignment, List<Long> learners) {
    String sql =
        "SELECT user_id, due_at FROM extensions WHERE class_id = ? AND quest_id = ? AND user_id IN"
            + " (%s)";
    return database
        .query(
            sql.formatted(Database.marks(learners)),
            (row, context) -> Map.entry(row.getLong(1), Instant.ofEpochMilli(row.getLong(2))),
            Database.arguments(List.of(assignment.classId(), assignment.quest()), learners))
        .stream()
        .collect(toMap(Map.Entry::getKey, Map.Entry::getValue));
  }

  void set(Assignment assignment, long learner, Instant due) {
    database.update(
        """
        INSERT INTO extensions (class_id, quest_id, user_id, due_at) VALUES (?, ?, ?, ?)
        ON CONFLICT (class_id, quest_id, user_id) DO UPDATE SET due_at = excluded.due_at
        """,
        assignment.classId(),
        assignment.quest(),
        learner,
        due.toEpochMilli());
  }

  void delete(Assignment assignment, long learner) {
    database.update(
        "DELETE FROM extensions WHERE class_id = ? AND quest_id = ? AND user_id = ?",
        assignment.classId(),
        assignment.quest(),
        learner);
  }
}

package dev.repoquest.server.classroom;

import com.fasterxml.jackson.databind.JsonNode;
import dev.repoquest.base.Failure;
import dev.repoquest.base.Json;
import dev.repoquest.server.db.Database;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.time.ZoneId;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Assignments in the database. */
record AssignmentTable(Database database) {

  /** The soonest due first. */
  List<Assignment> ofClass(long team) {
    return select("class_id = ?", team);
  }

  Optional<Assignment> find(long team, long quest) {
    return select("class_id = ? AND quest_id = ?", team, quest).stream().findFirst();
  }

  Assignment require(ClassTeam team, long quest) {
    return find(team.id(), quest)
        .orElseThrow(
            () ->
                Failure.notFound(
                    "The quest "
                        + quest
                        + " is not assigned to "
                        + team.title()
                        + ". Assign it first."));
  }

  /**
   * The assignments of a quest whose switches hold for a user. A learner who leaves the team is
   * still bound by their seat. A class's own quest is found nowhere else, so its locks also hold
   * after the class is archived, and for a learner who has left it altogether.
   */
  List<Assignment> binding(long user, long quest) {
    return select(
        """
        quest_id = ? AND (for_classes OR NOT archived) AND class_id IN (
          SELECT class_id FROM members WHERE user_id = ?
          UNION SELECT class_id FROM seats WHERE user_id = ?
          UNION SELECT class_id FROM class_quests WHERE quest_id = ? AND NOT EXISTS (
            SELECT 1 FROM members JOIN class_quests its ON its.class_id = members.class_id
            WHERE user_id = ? AND its.quest_id = class_quests.quest_id))
        AND class_id NOT IN (SELECT class_id FROM members WHERE user_id = ? AND instructor)
        """,
        quest,
        user,
        user,
        quest,
        user,
        user);
  }

  /** A new assignment is scored by the quest's latest edition. One that exists keeps its own. */
  void save(long team, long quest, Schedule schedule, Assignment.Switches switches) {
    Map<String, Long> chapters = new TreeMap<>();
    schedule.chapters().forEach((label, due) -> chapters.put(label, due.toEpochMilli()));
    database.inTransaction(
        () -> {
          int added =
              database.update(
                  """
                  INSERT INTO assignments (class_id, quest_id, edition)
                  SELECT ?, id, edition FROM quests WHERE id = ? ON CONFLICT DO NOTHING
                  """,
                  team,
                  quest);
          if (added > 0) {
            recheckSubmissions(team, quest);
          }
          return database.update(
              """
              UPDATE assignments SET zone = ?, opens_at = CAST(? AS BIGINT), due_at = CAST(? AS BIGINT),
                chapter_due_at = ?, solutions = ?,
                skipping = CAST(? AS BOOLEAN), gate = CAST(? AS BOOLEAN)
              WHERE class_id = ? AND quest_id = ?
              """,
              schedule.zone().getId(),
              millis(schedule.opens()),
              millis(schedule.due()),
              Json.write(chapters),
              switches.solutions().name(),
              switches.skipping(),
              switches.gate(),
              team,
              quest);
        });
  }

  void setEditions(Assignment assignment, String scored, @Nullable String proposed) {
    database.inTransaction(
        () -> {
          recheckSubmissions(assignment.classId(), assignment.quest());
          return database.update(
              "UPDATE assignments SET edition = ?, proposed_edition = ? WHERE class_id = ? AND"
                  + " quest_id = ?",
              scored,
              proposed,
              assignment.classId(),
              assignment.quest());
        });
  }

  void delete(long team, long quest) {
    database.update("DELETE FROM assignments WHERE class_id = ? AND quest_id = ?", team, quest);
  }

  /** Has the {@link ScoringQueue} look at each of them again. */
  private void recheckSubmissions(long team, long quest) {
    database.update(
        """
        UPDATE submissions SET unchecked = unchecked + 1 WHERE complete AND run_id IN (
          SELECT id FROM members JOIN runs ON learner_id = user_id WHERE class_id = ? AND quest_id = ?)
        """,
        team,
        quest);
  }

  private List<Assignment> select(String condition, Object... arguments) {
    String sql =
        """
        SELECT assignments.*, quests.title, quests.edition AS latest_edition FROM assignments
        JOIN quests ON quests.id = quest_id JOIN classes ON classes.id = class_id
        WHERE class_id > 0 AND %s ORDER BY archived, due_at NULLS LAST, quest_id
        """;
    return database.query(sql.formatted(condition), (row, context) -> assignment(row), arguments);
  }

  private static Assignment assignment(ResultSet row) throws SQLException {
    Map<String, Instant> chapters = new HashMap<>();
    Json.read(row.getString("chapter_due_at"), JsonNode.class)
        .properties()
        .forEach(due -> chapters.put(due.getKey(), Instant.ofEpochMilli(due.getValue().asLong())));
    return new Assignment(
        row.getLong("class_id"),
        row.getLong("quest_id"),
        row.getString("title"),
        row.getString("edition"),
        row.getString("proposed_edition"),
        row.getString("latest_edition"),
        new Schedule(
            ZoneId.of(row.getString("zone")), time(row, "opens_at"), time(row, "due_at"), chapters),
        new Assignment.Switches(
            Assignment.Solutions.valueOf(row.getString("solutions")),
            truth(row, "skipping"),
            truth(row, "gate")));
  }

  private static @Nullable Instant time(ResultSet row, String column) throws SQLException {
    return row.getObject(column) == null ? null : Instant.ofEpochMilli(row.getLong(column));
  }

  private static @Nullable Boolean truth(ResultSet row, String column) throws SQLException {
    return row.getObject(column) == null ? null : row.getBoolean(column);
  }

  private static @Nullable Long millis(@Nullable Instant time) {
    return time == null ? null : time.toEpochMilli();
  }
}

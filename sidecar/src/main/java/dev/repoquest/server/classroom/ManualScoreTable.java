package dev.repoquest.server.classroom;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.mapping;
import static java.util.stream.Collectors.toList;

import dev.repoquest.server.db.Database;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The scores and comments that instructors have given. None is ever overwritten. */
record ManualScoreTable(Database database) {
  /** {@code points} is null if the tests' score holds, as after one has been taken back. */
  record ManualScore(
      String chapter, @Nullable Double points, String comment, String givenBy, Instant givenAt) {}

  /** By learner, of whom there must be at least one, and oldest first. */
  Map<Long, List<ManualScore>> of(Assignment assignment, List<Long> learners) {
    String sql =
        "SELECT * FROM manual_scores WHERE class_id = ? AND quest_id = ? AND user_id IN (%s) ORDER"
            + " BY id";
    return database
        .query(
            sql.formatted(Database.marks(learners)),
            (row, context) ->
                Map.entry(
                    row.getLong("user_id"),
                    new ManualScore(
                        row.getString("chapter"),
                        row.getObject("hundredths") == null
                            ? null
                            : row.getLong("hundredths") / 100.0,
                        row.getString("comment"),
                        row.getString("given_by"),
                        Instant.ofEpochMilli(row.getLong("given_at")))),
            Database.arguments(List.of(assignment.classId(), assignment.quest()), learners))
        .stream()
        .collect(groupingBy(Map.Entry::getKey, mapping(Map.Entry::getValue, toList())));
  }

  void add(Assignment assignment, long learner, ManualScore score) {
    database.update(
        """
        INSERT INTO manual_scores (class_id, quest_id, user_id, chapter, hundredths, comment, given_by, given_at)
        VALUES (?, ?, ?, ?, CAST(? AS BIGINT), ?, ?, ?)
        """,
        assignment.classId(),
        assignment.quest(),
        learner,
        score.chapter(),
        score.points() == null ? null : Math.round(score.points() * 100),
        score.comment(),
        score.givenBy(),
        score.givenAt().toEpochMilli());
  }
}

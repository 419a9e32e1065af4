package dev.repoquest.server.classroom;

import dev.repoquest.run.Run;
import dev.repoquest.server.db.Database;
import dev.repoquest.server.runs.RunTable;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jdbi.v3.core.mapper.RowMapper;
import org.jspecify.annotations.Nullable;

/** Classes, their members, assignments and invitations in the database. */
record ClassTable(Database database) {
  record Member(long id, String login, String fullName, boolean instructor) {}

  record Assignment(long quest, String title, String edition, @Nullable Instant due) {}

  record Invitation(long team, long inviter, String code) {}

  private static final RowMapper<ClassTeam> TEAM =
      (row, context) ->
          new ClassTeam(
              row.getLong("id"),
              row.getString("organization"),
              row.getString("name"),
              row.getBoolean("managed"),
              row.getString("team_key"));
  private static final RowMapper<Invitation> INVITATION =
      (row, context) ->
          new Invitation(row.getLong("class_id"), row.getLong("user_id"), row.getString("code"));

  /**
   * Only for a team that is known to be the one stored under its id, if any is. That keeps its key.
   */
  void remember(ClassTeam team) {
    database.update(
        """
        INSERT INTO classes (id, organization, name, managed, team_key) VALUES (?, ?, ?, ?, ?)
        ON CONFLICT (id) DO UPDATE SET organization = excluded.organization, name = excluded.name
        """,
        team.id(),
        team.organization(),
        team.name(),
        team.managed(),
        team.key());
  }

  Optional<ClassTeam> find(long team) {
    return database.first("SELECT * FROM classes WHERE id = ?", TEAM, team);
  }

  /** All that have not been set aside. */
  List<ClassTeam> all() {
    return database.query("SELECT * FROM classes WHERE id > 0 ORDER BY id", TEAM);
  }

  List<ClassTeam> attendedBy(long learner) {
    return database.query(
        "SELECT classes.* FROM classes JOIN members ON class_id = id WHERE user_id = ? AND NOT"
            + " instructor AND id > 0 ORDER BY id",
        TEAM,
        learner);
  }

  List<Member> members(long team) {
    return database.query(
        "SELECT id, login, full_name, instructor FROM members JOIN users ON id = user_id WHERE"
            + " class_id = ? ORDER BY id",
        (row, context) ->
            new Member(row.getLong(1), row.getString(2), row.getString(3), row.getBoolean(4)),
        team);
  }

  List<String> instructors(long team) {
    return database.query(
        "SELECT login FROM members JOIN users ON id = user_id WHERE class_id = ? AND instructor"
            + " ORDER BY login",
        (row, context) -> row.getString(1),
        team);
  }

  /** Replaces the members, who must be stored users, and says whether that changed anything. */
  boolean setMembers(long team, List<Member> members) {
    if (Set.copyOf(members).equals(Set.copyOf(members(team)))) {
      return false;
    }
    return database.inTransaction(
        () -> {
          database.update("DELETE FROM members WHERE class_id = ?", team);
          for (Member member : members) {

            database.update(
                "INSERT INTO members (class_id, user_id, full_name, instructor) VALUES (?, ?, ?, ?)"
                    + " ON CONFLICT DO NOTHING",
                team,
                member.id(),
                member.fullName(),
                member.instructor());
          }
          return true;
        });
  }

  List<Assignment> assignments(long team) {
    return database.query(
        "SELECT id, title, edition, due_at FROM assignments JOIN quests ON id = quest_id WHERE"
            + " class_id = ? ORDER BY due_at NULLS LAST, id",
        (row, context) ->
            new Assignment(
                row.getLong(1),
                row.getString(2),
                row.getString(3),
                row.getObject(4) == null ? null : Instant.ofEpochMilli(row.getLong(4))),
        team);
  }

  void assign(long team, long quest, @Nullable Instant due) {
    database.update(
        """
        INSERT INTO assignments (class_id, quest_id, due_at) VALUES (?, ?, CAST(? AS BIGINT))
        ON CONFLICT (class_id, quest_id) DO UPDATE SET due_at = excluded.due_at
        """,
        team,
        quest,
        due == null ? null : due.toEpochMilli());
  }

  void unassign(long team, long quest) {
    database.update("DELETE FROM assignments WHERE class_id = ? AND quest_id = ?", team, quest);
  }

  /** The runs that a class's learners have made of the quests assigned to it. */
  List<Run> runs(long team) {
    return database.query(
        """
        SELECT runs.* FROM members JOIN runs ON learner_id = user_id
        JOIN assignments ON assignments.class_id = members.class_id AND assignments.quest_id = runs.quest_id
        WHERE members.class_id = ? AND NOT instructor ORDER BY runs.id
        """,
        RunTable.ROW,
        team);
  }

  Optional<Invitation> invitation(long team) {
    return database.first("SELECT * FROM invitations WHERE class_id = ?", INVITATION, team);
  }

  Optional<Invitation> invitation(String code) {
    return code.matches("[\\w-]+")
        ? database.first(
            "SELECT * FROM invitations WHERE code = ? AND class_id > 0", INVITATION, code)
        : Optional.empty();
  }

  /** A class has one invitation at a time. */
  void invite(Invitation invitation) {
    database.update(
        """
        INSERT INTO invitations (class_id, user_id, code) VALUES (?, ?, ?)
        ON CONFLICT (class_id) DO UPDATE SET user_id = excluded.user_id, code = excluded.code
        """,
        invitation.team(),
        invitation.inviter(),
        invitation.code());
  }

  void withdrawInvitation(long team) {
    database.update("DELETE FROM invitations WHERE class_id = ?", team);
  }
}

package dev.repoquest.server.classroom;

import dev.repoquest.base.Failure;
import dev.repoquest.run.Run;
import dev.repoquest.server.db.Database;
import dev.repoquest.server.runs.RunTable;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jdbi.v3.core.mapper.RowMapper;

/** Classes, their members and invitations in the database. */
record ClassTable(Database database) {
  /** {@code createdAt} is that of the account, in seconds. */
  record Member(
      long id, long createdAt, String login, String fullName, String email, boolean instructor) {}

  record Invitation(long team, long inviter, String code) {}

  private static final RowMapper<ClassTeam> TEAM =
      (row, context) ->
          new ClassTeam(
              row.getLong("id"),
              row.getString("organization"),
              row.getString("name"),
              row.getBoolean("managed"),
              row.getString("team_key"),
              row.getString("title"),
              row.getBoolean("archived"));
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
        """
        SELECT id, created_at, login, full_name, email, instructor FROM members JOIN users ON id = user_id
        WHERE class_id = ? ORDER BY id
        """,
        (row, context) ->
            new Member(
                row.getLong(1),
                row.getLong(2),
                row.getString(3),
                row.getString(4),
                row.getString(5),
                row.getBoolean(6)),
        team);
  }

  List<Member> learners(long team) {
    return members(team).stream().filter(member -> !member.instructor()).toList();
  }

  Member learner(ClassTeam team, String login) {
    return learners(team.id()).stream()
        .filter(member -> member.login().equalsIgnoreCase(login.strip()))
        .findFirst()
        .orElseThrow(
            () ->
                Failure.notFound(
                    team.title()
                        + " has no learner \""
                        + login
                        + "\". Give a user name from its grid."));
  }

  void setTitle(long team, String title) {
    database.update("UPDATE classes SET title = ? WHERE id = ?", title, team);
  }

  void setArchived(long team, boolean archived) {
    database.update("UPDATE classes SET archived = ? WHERE id = ?", archived, team);
  }

  /** Publishes one class's own quests to another too. */
  void shareQuests(long from, long to) {
    database.update(
        "INSERT INTO class_quests (class_id, quest_id) SELECT ?, quest_id FROM class_quests WHERE"
            + " class_id = ?",
        to,
        from);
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
                "INSERT INTO members (class_id, user_id, full_name, email, instructor) VALUES (?,"
                    + " ?, ?, ?, ?) ON CONFLICT DO NOTHING",
                team,
                member.id(),
                member.fullName(),
                member.email(),
                member.instructor());
          }
          return true;
        });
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

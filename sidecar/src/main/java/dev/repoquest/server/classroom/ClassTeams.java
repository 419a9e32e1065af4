package dev.repoquest.server.classroom;

import dev.repoquest.base.Failure;
import dev.repoquest.forgejo.Account;
import dev.repoquest.forgejo.Forgejo;
import dev.repoquest.forgejo.ForgejoClient;
import dev.repoquest.forgejo.Refusal;
import dev.repoquest.forgejo.Refused;
import dev.repoquest.forgejo.Team;
import dev.repoquest.forgejo.TeamApi;
import dev.repoquest.server.accounts.Role;
import dev.repoquest.server.accounts.RoleTeams;
import dev.repoquest.server.accounts.Roles;
import dev.repoquest.server.accounts.UserIdentities;
import dev.repoquest.server.accounts.UserTable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Classes as Forgejo has them. Every decision on who may see one asks Forgejo. */
record ClassTeams(
    Forgejo forgejo,
    RoleTeams roleTeams,
    Roles roles,
    UserIdentities users,
    TeamIdentities identities,
    ClassTable table) {
  /** The classes that a user is an instructor of. */
  List<ClassTeam> taughtBy(long user) throws IOException {
    Optional<Account> account = users.account(user);
    if (account.isEmpty() || !roles.has(user, Role.INSTRUCTOR)) {
      return List.of();
    }
    return forgejo.admin().actingAs(account.get().login()).teams().mine().stream()
        .map(identities::read)
        .filter(this::isClass)
        .toList();
  }

  /** A class that the user teaches. Any other is reported as not found. */
  ClassTeam taught(long id, UserTable.User user) throws IOException {
    ClassTeam team =
        taughtBy(user.id()).stream()
            .filter(each -> each.id() == id)
            .findFirst()
            .orElseThrow(
                () ->
                    Failure.notFound(
                        "You teach no class " + id + ". See Classes for those that you do."));
    ClassTeam stored = identities.recognize(team);
    if (table.instructors(id).isEmpty()) {
      refresh(id);
    }
    return stored;
  }

  ClassTeam create(String name, UserTable.User instructor) throws IOException {
    if (!roles.has(instructor.id(), Role.INSTRUCTOR)) {
      throw Failure.forbidden("Only instructors create classes. Ask an admin for the role.");
    }
    String plain = name.strip().replaceAll("\\s+", "-");
    if (!plain.matches("[A-Za-z0-9][\\w.-]{0,29}")
        || !isClass(new ClassTeam(0, roleTeams.organization(), plain, true, ""))) {
      throw Failure.badInput(
          "\""
              + name
              + "\" cannot name a class. Use up to 30 of the letters A to Z, digits, dots and"
              + " dashes, and no role's name.");
    }
    TeamApi teams = forgejo.admin().teams();
    Team created =
        Refused.orEmpty(
                () ->
                    teams.create(
                        roleTeams.organization(),
                        plain,
                        TeamIdentities.newDescription(),
                        TeamApi.Rights.NONE),
                Refusal.CONFLICT,
                Refusal.INVALID)
            .orElseThrow(
                () ->
                    Failure.conflict(
                        "There is a team \"" + plain + "\" already. Choose another name."));
    ClassTeam team = identities.recognize(identities.read(created));
    add(team, List.of(account(instructor.id()).login()), instructor.id());
    return team;
  }

  /**
   * Adds learners. A team that RepoQuest did not create may give access to repositories, so it is
   * changed with the instructor's own rights.
   */
  void add(ClassTeam team, List<String> logins, long instructor) throws IOException {
    TeamApi teams = clientFor(team, instructor).teams();
    try {
      for (String login : logins) {
        teams.addMember(team.id(), login);
      }
    } catch (Refused e) {
      throw refusal(team, e);
    } finally {
      refresh(team.id());
    }
  }

  void remove(ClassTeam team, String login, long instructor) throws IOException {
    try {
      clientFor(team, instructor).teams().removeMember(team.id(), login);
    } catch (Refused e) {
      throw refusal(team, e);
    }
    refresh(team.id());
  }

  /** Copies a team's name and members, and says whether the members have changed. */
  boolean refresh(long id) throws IOException {
    if (!identities.confirm(id)) {
      return true;
    }
    TeamApi teams = forgejo.admin().teams();
    Set<Long> instructors = new HashSet<>();
    for (Role role : List.of(Role.INSTRUCTOR, Role.ADMIN)) {
      Optional<Long> holders = roleTeams.findTeam(role, forgejo.admin());
      if (holders.isPresent()) {
        teams.members(holders.get()).forEach(account -> instructors.add(account.id()));
      }
    }
    List<ClassTable.Member> members = new ArrayList<>();
    for (Account account : teams.members(id)) {
      UserTable.User user = users.recognize(account);
      members.add(
          new ClassTable.Member(
              user.id(),
              user.login(),
              account.fullName(),
              account.admin() || instructors.contains(user.id())));
    }
    return table.setMembers(id, members);
  }

  Account account(long user) throws IOException {
    return users
        .account(user)
        .orElseThrow(() -> Failure.notFound("That account no longer exists. Sign in again."));
  }

  private ForgejoClient clientFor(ClassTeam team, long instructor) throws IOException {
    return team.managed() ? forgejo.admin() : forgejo.admin().actingAs(account(instructor).login());
  }

  private static Failure refusal(ClassTeam team, Refused refused) {
    return team.managed() && refused.isAnyOf(Refusal.NOT_FOUND)
        ? Failure.notFound(
            "Forgejo does not know one of those users. Check the names; those before it were"
                + " added.")
        : Failure.forbidden(
            "Only an owner of "
                + team.organization()
                + " can change the members of "
                + team.name()
                + ". Ask one, or create the class on the Classes page.");
  }

  private boolean isClass(ClassTeam team) {
    boolean givesRole =
        team.organization().equalsIgnoreCase(roleTeams.organization())
            && roleTeams.teams().values().stream().anyMatch(team.name()::equalsIgnoreCase);
    return !givesRole && !team.name().equalsIgnoreCase("Owners");
  }
}

package dev.repoquest.server.classroom;

import dev.repoquest.base.Crypto;
import dev.repoquest.base.Failure;
import dev.repoquest.base.text.Escaping;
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
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.apache.commons.lang3.StringUtils;

/**
 * Classes as Forgejo has them. Every decision on who may see one asks Forgejo.
 *
 * @param addressesVerified whether Forgejo makes its users prove that an address is theirs
 */
record ClassTeams(
    Forgejo forgejo,
    RoleTeams roleTeams,
    Roles roles,
    UserIdentities users,
    TeamIdentities identities,
    ClassTable table,
    boolean addressesVerified) {
  private static final int MAX_TITLE = 200;
  private static final int MAX_TEAM_NAME = 30;

  /** The classes that a user is an instructor of. */
  List<ClassTeam> taughtBy(long user) throws IOException {
    Optional<Account> account = users.account(user);
    if (account.isEmpty() || !roles.has(user, Role.INSTRUCTOR)) {
      return List.of();
    }
    return forgejo.admin().actingAs(account.get().login()).teams().mine().stream()
        .map(identities::read)
        .filter(this::isClass)
        .map(this::withTitle)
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

  /** Its team gets the nearest name that Forgejo allows and has free. */
  ClassTeam create(String name, UserTable.User instructor) throws IOException {
    if (!roles.has(instructor.id(), Role.INSTRUCTOR)) {
      throw Failure.forbidden("Only instructors create classes. Ask an admin for the role.");
    }
    String title = requireFreeTitle(name, 0, instructor.id());
    ClassTeam team = identities.recognize(identities.read(createTeam(title)));
    table.setTitle(team.id(), title);
    add(team, List.of(account(instructor.id()).login()), instructor.id());
    return table.find(team.id()).orElseThrow();
  }

  /** The team keeps its name, by which scripts may know the class. */
  void rename(ClassTeam team, String name, long instructor) throws IOException {
    table.setTitle(team.id(), requireFreeTitle(name, team.id(), instructor));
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
    List<Account> accounts = teams.members(id);
    for (Account account : accounts) {
      UserTable.User user = users.recognize(account);
      members.add(
          new ClassTable.Member(
              user.id(),
              account.createdAt(),
              user.login(),
              account.fullName(),
              account.email(),
              account.admin() || instructors.contains(user.id())));
    }
    if (addressesVerified) {
      new SeatTable(table.database()).claimByAddress(id, accounts);
    }
    return table.setMembers(id, members);
  }

  Account account(long user) throws IOException {
    return users
        .account(user)
        .orElseThrow(() -> Failure.notFound("That account no longer exists. Sign in again."));
  }

  private String requireFreeTitle(String name, long except, long instructor) throws IOException {
    String title = Escaping.oneLine(name).strip();
    if (title.isEmpty() || title.length() > MAX_TITLE) {
      throw Failure.badInput(
          "A class needs a name of 1 to " + MAX_TITLE + " characters. Give it one.");
    }
    if (taughtBy(instructor).stream()
        .anyMatch(
            team ->
                team.id() != except && !team.archived() && team.title().equalsIgnoreCase(title))) {
      throw Failure.conflict("You teach a class \"" + title + "\" already. Choose another name.");
    }
    return title;
  }

  private Team createTeam(String title) throws IOException {
    String plain =
        StringUtils.stripAccents(title).replaceAll("[^\\w.-]+", "-").replaceFirst("^[._-]+", "");
    String stem =
        StringUtils.defaultIfEmpty(
            StringUtils.stripEnd(StringUtils.left(plain, MAX_TEAM_NAME), "-"), "class");
    String unique = stem + "-" + HexFormat.of().formatHex(Crypto.randomBytes(3));
    for (String name : List.of(stem, unique)) {
      Optional<Team> created =
          givesRights(roleTeams.organization(), name)
              ? Optional.empty()
              : Refused.orEmpty(
                  () ->
                      forgejo
                          .admin()
                          .teams()
                          .create(
                              roleTeams.organization(),
                              name,
                              TeamIdentities.newDescription(),
                              TeamApi.Rights.NONE),
                  Refusal.CONFLICT,
                  Refusal.INVALID);
      if (created.isPresent()) {
        return created.get();
      }
    }
    throw Failure.conflict(
        "Forgejo has refused to create the team \"" + unique + "\". Try again, or ask its admin.");
  }

  /** Under its id another team may be stored, which Forgejo no longer has. */
  private ClassTeam withTitle(ClassTeam seen) {
    return table
        .find(seen.id())
        .filter(stored -> stored.key().equals(seen.key()))
        .map(
            stored ->
                new ClassTeam(
                    seen.id(),
                    seen.organization(),
                    seen.name(),
                    seen.managed(),
                    seen.key(),
                    stored.givenTitle(),
                    stored.archived()))
        .orElse(seen);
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
    return !givesRights(team.organization(), team.name());
  }

  private boolean givesRights(String organization, String team) {
    boolean givesRole =
        organization.equalsIgnoreCase(roleTeams.organization())
            && roleTeams.teams().values().stream().anyMatch(team::equalsIgnoreCase);
    return givesRole || team.equalsIgnoreCase("Owners");
  }
}

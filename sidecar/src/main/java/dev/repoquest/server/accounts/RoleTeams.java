package dev.repoquest.server.accounts;

import static java.util.Objects.requireNonNull;

import dev.repoquest.base.Failure;
import dev.repoquest.forgejo.Account;
import dev.repoquest.forgejo.Forgejo;
import dev.repoquest.forgejo.ForgejoClient;
import dev.repoquest.forgejo.Refusal;
import dev.repoquest.forgejo.Refused;
import dev.repoquest.forgejo.Team;
import dev.repoquest.forgejo.TeamApi;
import dev.repoquest.server.config.Setting;
import dev.repoquest.server.config.Settings;
import java.io.IOException;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** The Forgejo teams, all in one organisation, whose members hold each role. */
public record RoleTeams(String organization, Map<Role, String> teams) {
  public static RoleTeams of(Settings settings) {
    return new RoleTeams(
        settings.find(Setting.ORGANIZATION).orElse("repoquest"),
        Map.of(
            Role.INSTRUCTOR,
            settings.find(Setting.INSTRUCTOR_TEAM).orElse("instructors"),
            Role.MODERATOR,
            settings.find(Setting.MODERATOR_TEAM).orElse("moderators"),
            Role.ADMIN,
            settings.find(Setting.ADMIN_TEAM).orElse("admins")));
  }

  /** A user's roles as of now. Site admins are admins. */
  public Set<Role> rolesOf(Account user, Forgejo forgejo) throws IOException {
    if (user.admin()) {
      return EnumSet.allOf(Role.class);
    }
    Set<Role> roles = EnumSet.noneOf(Role.class);
    for (Team team : forgejo.admin().actingAs(user.login()).teams().mine()) {
      if (team.organization().name().equalsIgnoreCase(organization)) {
        Arrays.stream(Role.values())
            .filter(role -> team(role).equalsIgnoreCase(team.name()))
            .forEach(roles::add);
      }
    }
    return roles.contains(Role.ADMIN) ? EnumSet.allOf(Role.class) : roles;
  }

  /** Instructors may keep repositories in the organisation; moderators may close its issues. */
  public void createTeam(Role role, ForgejoClient admin) throws IOException {
    TeamApi.Rights rights =
        new TeamApi.Rights(true, role != Role.INSTRUCTOR, role != Role.MODERATOR);
    admin.teams().create(organization, team(role), "", rights);
  }

  public void grant(String login, Role role, ForgejoClient admin) throws IOException {
    if (Refused.orEmpty(() -> admin.users().named(login), Refusal.MOVED)
        .flatMap(found -> found)
        .isEmpty()) {
      throw Failure.notFound(
          "Forgejo has no user \"" + login + "\". Check the name, or have them register first.");
    }
    long team =
        findTeam(role, admin)
            .orElseThrow(
                () ->
                    Failure.notFound(
                        "Forgejo has no team "
                            + organization
                            + "/"
                            + team(role)
                            + ". Run \"repo-quest setup\" to create it."));
    admin.teams().addMember(team, login);
  }

  public String team(Role role) {
    return requireNonNull(teams.get(role));
  }

  public Optional<Long> findTeam(Role role, ForgejoClient admin) throws IOException {
    return admin.teams().in(organization).stream()
        .filter(team -> team.name().equalsIgnoreCase(team(role)))
        .map(TeamApi.Listed::id)
        .findFirst();
  }
}

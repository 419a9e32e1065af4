package dev.repoquest.server.accounts;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import dev.repoquest.base.Failure;
import dev.repoquest.forgejo.Directory;
import dev.repoquest.forgejo.Forgejo;
import dev.repoquest.forgejo.ForgejoHttp;
import dev.repoquest.server.config.Setting;
import dev.repoquest.server.config.Settings;
import java.io.IOException;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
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
  public Set<Role> rolesOf(Directory.Account user, Forgejo forgejo) throws IOException {
    if (user.admin()) {
      return EnumSet.allOf(Role.class);
    }
    ForgejoHttp asUser = forgejo.admin().as(user.login());
    Set<Role> roles = EnumSet.noneOf(Role.class);
    for (JsonNode team : asUser.list("/user/teams")) {
      if (team.path("organization").path("username").asText().equalsIgnoreCase(organization)) {
        Arrays.stream(Role.values())
            .filter(role -> team(role).equalsIgnoreCase(team.path("name").asText()))
            .forEach(roles::add);
      }
    }
    return roles.contains(Role.ADMIN) ? EnumSet.allOf(Role.class) : roles;
  }

  public boolean hasOrganization(ForgejoHttp admin) throws IOException {
    return admin.find(ForgejoHttp.path("/orgs/{}", organization)).isPresent();
  }

  public void createOrganization(ForgejoHttp admin) throws IOException {
    admin.post("/orgs", Map.of("username", organization, "visibility", "public"));
  }

  /** Instructors may keep repositories in the organisation; moderators may close its issues. */
  public void createTeam(Role role, ForgejoHttp admin) throws IOException {
    Map<String, String> units =
        Map.of("repo.code", "read", "repo.issues", role == Role.INSTRUCTOR ? "read" : "write");
    admin.post(
        ForgejoHttp.path("/orgs/{}/teams", organization),
        Map.of(
            "name",
            team(role),
            "permission",
            "read",
            "units_map",
            units,
            "includes_all_repositories",
            true,
            "can_create_org_repo",
            role != Role.MODERATOR));
  }

  public void grant(String login, Role role, ForgejoHttp admin) throws IOException {
    if (ForgejoHttp.unless(
            Set.of(301, 307, 404), () -> admin.get(ForgejoHttp.path("/users/{}", login)))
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
    admin.put(ForgejoHttp.path("/teams/{}/members/{}", team, login), Map.of());
  }

  public String team(Role role) {
    return requireNonNull(teams.get(role));
  }

  public Optional<Long> findTeam(Role role, ForgejoHttp admin) throws IOException {
    return ForgejoHttp.unless(
            Set.of(404), () -> admin.list(ForgejoHttp.path("/orgs/{}/teams", organization)))
        .orElse(List.of())
        .stream()
        .filter(team -> team.path("name").asText().equalsIgnoreCase(team(role)))
        .map(team -> team.path("id").asLong())
        .findFirst();
  }
}

package dev.repoquest.forgejo;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Organisations and their teams. */
public record TeamApi(ForgejoHttp http) {
  /** A team in an organisation's own list, which does not repeat the organisation. */
  public record Listed(long id, String name) {}

  /**
   * What a new team may do in its organisation.
   *
   * @param allRepositories whether it reaches all, or only those that it is added to
   */
  public record Rights(boolean allRepositories, boolean writeIssues, boolean createRepositories) {
    public static final Rights NONE = new Rights(false, false, false);
  }

  /** The teams that the caller is in. */
  public List<Team> mine() throws IOException {
    return http.pages("/user/teams").summarize(Team.class, team -> team);
  }

  public Optional<Team> withId(long id) throws IOException {
    Optional<Team> found = http.find("/teams/" + id, Team.class);
    if (found.isPresent() && found.get().id() != id) {
      throw ForgejoJson.unexpected("/teams/" + id);
    }
    return found;
  }

  /** None if there is no such organisation. */
  public List<Listed> in(String organization) throws IOException {
    return Refused.orEmpty(
            () -> http.list(ApiPath.of("/orgs/{}/teams", organization), Listed.class),
            Refusal.NOT_FOUND)
        .orElse(List.of());
  }

  /** Creates a team that may read code. */
  public Team create(String organization, String name, String description, Rights rights)
      throws IOException {
    Map<String, String> units =
        Map.of("repo.code", "read", "repo.issues", rights.writeIssues() ? "write" : "read");
    Map<String, Object> options =
        Map.of(
            "name",
            name,
            "description",
            description,
            "permission",
            "read",
            "units_map",
            units,
            "includes_all_repositories",
            rights.allRepositories(),
            "can_create_org_repo",
            rights.createRepositories());
    return http.post(ApiPath.of("/orgs/{}/teams", organization), options, Team.class);
  }

  public void delete(long team) throws IOException {
    http.delete("/teams/" + team);
  }

  public List<Account> members(long team) throws IOException {
    return http.pages("/teams/" + team + "/members").summarize(Account.class, account -> account);
  }

  public void addMember(long team, String login) throws IOException {
    http.put(ApiPath.of("/teams/{}/members/{}", team, login), Map.of());
  }

  /** Refused if there is no such user. */
  public void removeMember(long team, String login) throws IOException {
    http.send("DELETE", ApiPath.of("/teams/{}/members/{}", team, login), null);
  }

  public boolean hasOrganization(String name) throws IOException {
    return http.find(ApiPath.of("/orgs/{}", name), Identified.class).isPresent();
  }

  public void createOrganization(String name) throws IOException {
    http.post("/orgs", Map.of("username", name, "visibility", "public"));
  }

  public void deleteOrganization(String name) throws IOException {
    http.delete(ApiPath.of("/orgs/{}", name));
  }
}

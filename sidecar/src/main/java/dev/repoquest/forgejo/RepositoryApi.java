package dev.repoquest.forgejo;

import dev.repoquest.base.text.Messages;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** One repository: its settings, who may use it, and the statuses on its commits. */
public record RepositoryApi(ForgejoHttp http, String path) {
  /** The name of the status that shows the verdict of a quest's tests. */
  public static final String TESTS_CONTEXT = "repoquest/tests";

  /** What a collaborator may do. */
  public enum Access {
    READ,
    WRITE
  }

  /**
   * What a tool has said about a commit.
   *
   * @param context the tool's name
   * @param status pending, success, warning, error or failure
   */
  public record CommitStatus(String context, String status) {}

  private record CombinedStatus(List<CommitStatus> statuses) {}

  public IssueApi issues() {
    return new IssueApi(http, path);
  }

  public PullApi pulls() {
    return new PullApi(http, path + "/pulls");
  }

  public ContentApi contents() {
    return new ContentApi(http, path);
  }

  public ActivityApi activity() {
    return new ActivityApi(http, path + "/activities/feeds");
  }

  public RepoInfo get() throws IOException {
    return http.get(path, RepoInfo.class);
  }

  public Optional<RepoInfo> find() throws IOException {
    return http.find(path, RepoInfo.class);
  }

  public void delete() throws IOException {
    http.delete(path);
  }

  /**
   * Sets the description, has a pull request count as merged once its commits are pushed to its
   * base, and switches off what a quest has no use for.
   */
  public void setUpForQuest(String description) throws IOException {
    Map<String, Object> settings = new HashMap<>();
    settings.put("description", description);
    settings.put("has_pull_requests", true);
    settings.put("autodetect_manual_merge", true);
    settings.put("has_issues", true);
    settings.put(
        "internal_tracker",
        Map.of("enable_time_tracker", false, "enable_issue_dependencies", false));
    List.of("has_wiki", "has_projects", "has_packages").forEach(unit -> settings.put(unit, false));
    http.patch(path, settings);
  }

  public void setTopics(List<String> topics) throws IOException {
    http.put(path + "/topics", Map.of("topics", topics));
  }

  /** A private fork is listed only to those who may read it, and an admin does not count as one. */
  public List<RepoInfo> forks() throws IOException {
    return http.list(path + "/forks", RepoInfo.class);
  }

  /** Those to whom an issue can be assigned. */
  public List<UserRef> assignees() throws IOException {
    return http.getList(path + "/assignees", UserRef.class);
  }

  public boolean hasCollaborator(String login) throws IOException {
    return http.find(collaborator(login)).isPresent();
  }

  /** Says whether Forgejo agreed. It does not if the owner has blocked that user. */
  public boolean addCollaborator(String login, Access access) throws IOException {
    return Refused.succeeds(
        () -> http.put(collaborator(login), Map.of("permission", Messages.key(access))),
        Refusal.FORBIDDEN,
        Refusal.INVALID);
  }

  public void removeCollaborator(String login) throws IOException {
    http.delete(collaborator(login));
  }

  /** The latest of each tool; none if the commit or the repository is out of reach. */
  public List<CommitStatus> statuses(String commit) throws IOException {
    return Refused.orEmpty(
            () -> http.get(path + ApiPath.of("/commits/{}/status", commit), CombinedStatus.class),
            Refusal.MOVED,
            Refusal.BAD_REQUEST,
            Refusal.FORBIDDEN,
            Refusal.NOT_FOUND)
        .map(CombinedStatus::statuses)
        .orElse(List.of());
  }

  /** {@code link} is where the status leads; it may be empty. */
  public void setStatus(String commit, CommitStatus status, String description, String link)
      throws IOException {
    Map<String, String> options =
        Map.of(
            "context",
            status.context(),
            "state",
            status.status(),
            "description",
            description,
            "target_url",
            link);
    http.post(path + ApiPath.of("/statuses/{}", commit), options, Identified.class);
  }

  private String collaborator(String login) {
    return path + ApiPath.of("/collaborators/{}", login);
  }
}

package dev.repoquest.run;

/**
 * A run's repository. The id and the time of its creation identify it; the names are as last seen.
 *
 * @param id 0 until the repository exists, while {@code name} is the one about to be tried
 * @param createdAt in seconds since the epoch; 0 offline, and until a run from document 1 has had a
 *     pass
 * @param sshUrl empty where there is no SSH
 */
public record RepoRef(
    long id, long createdAt, String owner, String name, String defaultBranch, String sshUrl) {
  public static RepoRef planned(String name) {
    return new RepoRef(0, 0, "", name, "main", "");
  }

  public boolean exists() {
    return id != 0;
  }

  public String fullName() {
    return owner + "/" + name;
  }
}

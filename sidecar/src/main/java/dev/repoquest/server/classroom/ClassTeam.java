package dev.repoquest.server.classroom;

/**
 * The Forgejo team that a class is.
 *
 * @param managed whether RepoQuest created it, and so adds members on its own authority
 * @param key random, and kept in the description of a team that RepoQuest creates; otherwise empty
 */
public record ClassTeam(long id, String organization, String name, boolean managed, String key) {
  public String fullName() {
    return organization + "/" + name;
  }

  /** What the pages that show this class listen to. */
  static String channel(long id) {
    return "class " + id;
  }
}

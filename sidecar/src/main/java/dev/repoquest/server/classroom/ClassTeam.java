package dev.repoquest.server.classroom;

/**
 * The Forgejo team that a class is.
 *
 * @param managed whether RepoQuest created it, and so adds members on its own authority
 * @param key random, and kept in the description of a team that RepoQuest creates; otherwise empty
 * @param givenTitle empty while it goes by its team's name
 */
public record ClassTeam(
    long id,
    String organization,
    String name,
    boolean managed,
    String key,
    String givenTitle,
    boolean archived) {
  /** What people call it. */
  public String title() {
    return givenTitle.isEmpty() ? name : givenTitle;
  }

  public String fullName() {
    return organization + "/" + name;
  }

  /** What the pages that show this class listen to. */
  static String channel(long id) {
    return "class " + id;
  }
}

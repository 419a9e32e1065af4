package dev.repoquest.run.view;

/**
 * The addresses that every fragment needs.
 *
 * @param url RepoQuest's own, with no slash at the end
 * @param home the page that lists quests
 */
public record Site(String url, String home) {
  public String events() {
    return url + "/events";
  }
}

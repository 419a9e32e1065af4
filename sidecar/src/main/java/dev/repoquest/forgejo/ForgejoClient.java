package dev.repoquest.forgejo;

import java.time.Duration;

/**
 * Forgejo's API as one credential sees it, in typed calls grouped by what they are about. A call
 * throws {@link Refused} if Forgejo will not carry it out, and {@link Unavailable} if anything else
 * goes wrong.
 */
public record ForgejoClient(ForgejoHttp http) {
  /** The Forgejo at {@code url}, as a visitor who is not signed in sees it. */
  public static ForgejoClient at(String url) {
    return new ForgejoClient(ForgejoHttp.at(url));
  }

  public ForgejoClient withToken(String token) {
    return new ForgejoClient(http.withToken(token));
  }

  public ForgejoClient withPassword(String login, String password) {
    return new ForgejoClient(http.withPassword(login, password));
  }

  public ForgejoClient withTimeout(Duration limit) {
    return new ForgejoClient(http.withTimeout(limit));
  }

  /**
   * For a process whose heap all members share. A large answer is read without the text of its
   * posts, and one that is too large even so is a {@link Failure}.
   */
  public ForgejoClient withLimitedMemory() {
    return new ForgejoClient(http.withLimitedMemory());
  }

  /** Lets an admin's token act as another user, with that user's rights alone. */
  public ForgejoClient actingAs(String login) {
    return new ForgejoClient(http.as(login));
  }

  public String url() {
    return http.url();
  }

  public Duration timeout() {
    return http.timeout();
  }

  public SiteApi site() {
    return new SiteApi(http);
  }

  public UserApi users() {
    return new UserApi(http);
  }

  public TeamApi teams() {
    return new TeamApi(http);
  }

  public RepositoriesApi repositories() {
    return new RepositoriesApi(http);
  }

  public RepositoryApi repository(String owner, String name) {
    return new RepositoryApi(http, ApiPath.of("/repos/{}/{}", owner, name));
  }

  public RepositoryApi repository(RepoInfo repository) {
    return repository(repository.owner().login(), repository.name());
  }
}

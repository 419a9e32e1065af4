package dev.repoquest.forgejo;

/** The owner of a repository, or the author of a post. */
public record UserRef(long id, String login) {
  public boolean isBot() {
    return login.equals(Forgejo.BOT);
  }
}

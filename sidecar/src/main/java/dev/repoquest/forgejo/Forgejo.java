package dev.repoquest.forgejo;

import java.io.IOException;

/**
 * One Forgejo, and RepoQuest's two accounts on it.
 *
 * @param publicUrl where browsers reach it
 * @param anonymous its API, where the sidecar reaches it
 * @param adminToken only for provisioning and for reading; nothing is pushed or posted with it
 * @param botToken writes the issues and pull requests, as a collaborator of each run's repository
 */
public record Forgejo(
    String publicUrl, ForgejoClient anonymous, String adminToken, String botToken) {
  public static final String ADMIN = "repoquest-admin";
  public static final String BOT = "repoquest-bot";

  /** See {@link ForgejoClient#withLimitedMemory}. */
  public Forgejo withLimitedMemory() {
    return new Forgejo(publicUrl, anonymous.withLimitedMemory(), adminToken, botToken);
  }

  public ForgejoClient admin() {
    return anonymous.withToken(adminToken);
  }

  public ForgejoClient bot() {
    return anonymous.withToken(botToken);
  }

  /**
   * To be called before concluding that something is gone. An account that is no longer a site
   * admin gets the same 404 for what it merely may not see.
   */
  public void requireFullView() throws IOException {
    admin().users().count();
  }

  /** Keeps the tokens out of logs. */
  @Override
  public String toString() {
    return "Forgejo at " + publicUrl;
  }
}

package dev.repoquest.forgejo;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.time.OffsetDateTime;

/**
 * One Forgejo, and RepoQuest's two accounts on it.
 *
 * @param publicUrl where browsers reach it
 * @param anonymous its API, where the sidecar reaches it
 * @param adminToken only for provisioning and for reading; nothing is pushed or posted with it
 * @param botToken writes the issues and pull requests, as a collaborator of each run's repository
 */
public record Forgejo(String publicUrl, ForgejoHttp anonymous, String adminToken, String botToken) {
  public static final String ADMIN = "repoquest-admin";
  public static final String BOT = "repoquest-bot";

  /** See {@link ForgejoHttp#withLimitedMemory}. */
  public Forgejo withLimitedMemory() {
    return new Forgejo(publicUrl, anonymous.withLimitedMemory(), adminToken, botToken);
  }

  public ForgejoHttp admin() {
    return anonymous.withToken(adminToken);
  }

  public ForgejoHttp bot() {
    return anonymous.withToken(botToken);
  }

  /**
   * To be called before concluding that something is gone. An account that is no longer a site
   * admin gets the same 404 for what it merely may not see.
   */
  public void requireFullView() throws IOException {
    ForgejoHttp.items(admin().get("/admin/users?limit=1"), "/admin/users");
  }

  /** One of Forgejo's times, in seconds since the epoch. */
  public static long seconds(JsonNode time) {
    return OffsetDateTime.parse(time.asText()).toEpochSecond();
  }

  /** Keeps the tokens out of logs. */
  @Override
  public String toString() {
    return "Forgejo at " + publicUrl;
  }
}

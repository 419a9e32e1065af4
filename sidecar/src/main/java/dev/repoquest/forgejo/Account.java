package dev.repoquest.forgejo;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.time.Instant;

/**
 * A user. Forgejo fills in {@code admin}, {@code prohibitLogin} and {@code active} only for an
 * admin or the user themselves.
 *
 * @param fullName may be empty
 */
public record Account(
    long id,
    Instant created,
    String login,
    String fullName,
    String email,
    @JsonProperty("is_admin") boolean admin,
    boolean prohibitLogin,
    boolean active) {
  /** In seconds since the epoch. It tells this account from others that have had its id. */
  public long createdAt() {
    return created.getEpochSecond();
  }

  /** Whether it may not sign in. */
  public boolean suspended() {
    return prohibitLogin || !active;
  }

  /**
   * Names an account through renames, and never another that is given its id. No spreadsheet takes
   * it for a number.
   */
  public static String lastingId(long id, long createdAt) {
    return "u" + id + "-" + createdAt;
  }
}

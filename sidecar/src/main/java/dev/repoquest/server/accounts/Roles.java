package dev.repoquest.server.accounts;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import dev.repoquest.forgejo.Account;
import dev.repoquest.forgejo.Forgejo;
import java.io.IOException;
import java.time.Duration;
import java.util.Optional;
import java.util.Set;

/** Who holds which role. Pages may go by a recent answer; a decision always asks Forgejo. */
public final class Roles {
  private final Forgejo forgejo;
  private final RoleTeams roleTeams;
  private final UserIdentities users;
  private final Cache<Long, Set<Role>> recent =
      Caffeine.newBuilder().expireAfterWrite(Duration.ofSeconds(10)).build();

  public Roles(Forgejo forgejo, RoleTeams roleTeams, UserIdentities users) {
    this.users = users;
    this.forgejo = forgejo;
    this.roleTeams = roleTeams;
  }

  public boolean has(long user, Role role) throws IOException {
    Optional<Account> account = users.account(user).filter(found -> !found.suspended());
    Set<Role> roles = account.isPresent() ? roleTeams.rolesOf(account.get(), forgejo) : Set.of();
    recent.put(user, roles);
    return roles.contains(role);
  }

  /** Like {@link #has}, but by a recent answer. It is only for choosing what a page shows. */
  public boolean hasByCache(long user, Role role) {
    Set<Role> roles = recent.getIfPresent(user);
    try {
      return roles == null ? has(user, role) : roles.contains(role);
    } catch (IOException forgejoIsAway) {
      return false;
    }
  }
}

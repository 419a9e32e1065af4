package dev.repoquest.forgejo;

import com.fasterxml.jackson.databind.JsonNode;
import dev.repoquest.base.Json;
import java.io.IOException;
import java.util.List;
import java.util.Optional;

/** Forgejo's accounts, as its admin sees them. */
public record Directory(ForgejoHttp admin) {
  /**
   * A user.
   *
   * @param createdAt in seconds since the epoch; tells this account from others that had its id
   * @param fullName may be empty
   * @param suspended whether it may not sign in; known only if the admin asked
   */
  public record Account(
      long id,
      long createdAt,
      String login,
      String fullName,
      String email,
      boolean admin,
      boolean suspended) {
    public static Account of(JsonNode user) {
      return new Account(
          user.path("id").asLong(),
          Forgejo.seconds(user.path("created")),
          user.path("login").asText(),
          user.path("full_name").asText(),
          user.path("email").asText(),
          user.path("is_admin").asBoolean(),
          user.path("prohibit_login").asBoolean() || !user.path("active").asBoolean());
    }
  }

  /** The account that an API's token belongs to. */
  public static Account ownerOf(ForgejoHttp api) throws IOException {
    return Account.of(ForgejoHttp.item(api.get("/user"), "/user"));
  }

  /** Whoever has this id now, who need not be who had it before. */
  public Optional<Account> withId(long id) throws IOException {
    String path = ForgejoHttp.path("/users/search?uid={}", id);
    return Json.elements(ForgejoHttp.items(admin.get(path), path))
        .map(Account::of)
        .filter(account -> account.id() == id)
        .findFirst();
  }

  /** Whether Forgejo remembers that an account once had this name. */
  public boolean wasNamed(Account account, String login) throws IOException {
    try {
      admin.get(ForgejoHttp.path("/users/{}", login));
      return false;
    } catch (ForgejoHttp.Refused e) {
      return e.movedTo().equalsIgnoreCase(ForgejoHttp.path("/users/{}", account.login()));
    }
  }

  public List<Account> all() throws IOException {
    return admin.list("/admin/users", Account::of);
  }

  public List<Account> membersOf(long team) throws IOException {
    return admin.list("/teams/" + team + "/members", Account::of);
  }

  /** How many there are, in one call. */
  public long count() throws IOException {
    return admin
        .send("GET", "/admin/users?limit=1", null)
        .headers()
        .firstValueAsLong("X-Total-Count")
        .orElse(0);
  }
}

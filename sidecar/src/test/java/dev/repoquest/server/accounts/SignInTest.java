package dev.repoquest.server.accounts;

import static org.assertj.core.api.Assertions.assertThat;

import dev.repoquest.server.config.Secrets;
import dev.repoquest.server.db.Database;
import dev.repoquest.testing.Http;
import dev.repoquest.testing.Person;
import dev.repoquest.testing.Playthrough;
import dev.repoquest.testing.World;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class SignInTest {
  private World world;
  private Person learner;

  @BeforeEach
  void register() throws IOException {
    world = World.fake();
    learner = world.learner();
  }

  @Test
  void theCookieIsHiddenFromScriptsAndOtherSites() {
    Http.Reply signedIn = learner.signIn("");

    assertThat(signedIn.header("Set-Cookie"))
        .contains("repoquest_session", "HttpOnly", "SameSite=Lax");
    assertThat(
            Http.get(world.sidecarUrl() + "/api/v1/runs", "Cookie", Person.cookie(signedIn))
                .status())
        .isEqualTo(200);
  }

  @Test
  void aSignInReturnsOnlyToOurOwnPages() {
    String page = world.forgejoUrl() + "/some/page";

    assertThat(learner.signIn(page).header("Location")).isEqualTo(page);
    assertThat(learner.signIn(world.forgejoUrl() + ".example.invalid/").header("Location"))
        .isEqualTo(world.forgejoUrl() + "/");
  }

  @Test
  void aCallbackThatThisBrowserDidNotStartSignsNobodyIn() {
    Http.Reply mine = Http.get(world.sidecarUrl() + "/auth/start");
    Http.Reply theirs = Http.get(world.sidecarUrl() + "/auth/start");
    String callback =
        Http.get(theirs.header("Location"), learner.authorization()).header("Location");

    assertThat(Http.get(callback, "Cookie", Person.cookie(mine)).header("Set-Cookie")).isEmpty();
  }

  @Test
  void theCookieChangesThingsOnlyFromForgejosOrigin() {
    String cookie = Person.cookie(learner.signIn(""));
    String start =
        world.sidecarUrl() + "/api/v1/quests/" + learner.shipped("interpreter") + "/runs";

    assertThat(Http.post(start, "Cookie", cookie).status()).isEqualTo(403);
    for (String origin : List.of("null", "http://localhost:1")) {
      Http.Reply refused = Http.post(start, "Cookie", cookie, "Origin", origin);
      assertThat(refused.status()).isEqualTo(403);
      assertThat(refused.header("Access-Control-Allow-Origin")).isEmpty();
    }
    Http.Reply allowed = Http.post(start, "Cookie", cookie, "Origin", world.forgejoUrl());
    assertThat(allowed.header("Access-Control-Allow-Origin")).isEqualTo(world.forgejoUrl());
    new Playthrough(learner, allowed.ok().path("id").asLong()).awaitChapter("tokens");
  }

  @Test
  void aPageThatBelongsToSomeoneElseIsToldToDropTheCookieButAGetDoesNot() {
    String cookie = Person.cookie(learner.signIn(""));
    String home = world.sidecarUrl() + "/fragments/home?user=";

    Http.Reply visitors = Http.get(home + 0, "Cookie", cookie);
    Http.get(world.sidecarUrl() + "/community?user=0", "Cookie", cookie);

    assertThat(Http.get(home + learner.id(), "Cookie", cookie).text()).contains("Your quests");
    assertThat(visitors.text()).contains("Register to begin");
    assertThat(visitors.header("RepoQuest-Other-User")).isEqualTo("true");
    Http.post(world.sidecarUrl() + "/auth/sign-out", "Cookie", cookie, "Origin", world.forgejoUrl())
        .ok();
    assertThat(Http.get(home + learner.id(), "Cookie", cookie).text())
        .contains("Connect RepoQuest");
  }

  @Test
  void grantsAreStoredEncrypted() throws IOException {
    learner.signIn("");

    try (Database database = world.database()) {
      String sealed = new UserTable(database).sealedGrant(learner.id()).orElseThrow();
      Encryptor encryptor = new Encryptor(world.secret(Secrets.VAULT_KEY));
      assertThat(encryptor.open(sealed, "grant of " + learner.id()).orElseThrow())
          .contains("refreshToken");
      assertThat(encryptor.open(sealed, "grant of 0")).isEmpty();
      assertThat(new Encryptor("another key").open(sealed, "grant of " + learner.id())).isEmpty();
    }
  }
}

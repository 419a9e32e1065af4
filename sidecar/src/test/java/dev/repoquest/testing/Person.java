package dev.repoquest.testing;

import static org.assertj.core.api.Assertions.assertThat;

import dev.repoquest.base.Json;
import dev.repoquest.base.Urls;
import dev.repoquest.forgejo.ForgejoHttp;
import dev.repoquest.server.db.Database;
import java.io.IOException;
import java.util.List;
import java.util.Map;

/** Somebody with a Forgejo account and a token. */
public record Person(World world, long id, String login, String token) {
  public static final String PASSWORD = "correct-horse-9";

  public static Person register(World world, String login) throws IOException {
    world
        .admin()
        .post(
            "/admin/users",
            Map.of(
                "username",
                login,
                "email",
                login + "@example.invalid",
                "password",
                PASSWORD,
                "must_change_password",
                false));
    return existing(world, login);
  }

  public static Person existing(World world, String login) throws IOException {
    String token = newToken(world, login, "all");
    return new Person(
        world, world.api().withToken(token).get("/user").path("id").asLong(), login, token);
  }

  /** The same person, with a token that has only these scopes. */
  public Person withScopes(String... scopes) throws IOException {
    return new Person(world, id, login, newToken(world, login, scopes));
  }

  private static String newToken(World world, String login, String... scopes) throws IOException {
    Map<String, Object> options =
        Map.of("name", World.uniqueName("test"), "scopes", List.of(scopes));
    return world
        .api()
        .withPassword(login, PASSWORD)
        .post("/users/" + login + "/tokens", options)
        .path("sha1")
        .asText();
  }

  /** A browser that is signed in to the sidecar, on a page of Forgejo's. */
  public Session session() throws IOException {
    try (Database database = world.database()) {
      return new Session(world, world.session(database, id, login)[1]);
    }
  }

  public ForgejoHttp forgejo() {
    return world.api().withToken(token);
  }

  public String[] authorization() {
    return new String[] {"Authorization", "token " + token};
  }

  /** Asks the sidecar. */
  public Http.Reply get(String path) {
    return Http.get(world.direct() + path, authorization());
  }

  public Http.Reply post(String path) {
    return Http.post(world.direct() + path, authorization());
  }

  public Http.Reply delete(String path) {
    return Http.send("DELETE", world.direct() + path, new byte[0], authorization());
  }

  public Http.Reply upload(byte[] bundle) {
    return Http.upload(world.direct() + "/api/v1/quests", "quest-bundle", bundle, authorization());
  }

  public long install(SampleQuest quest) throws IOException {
    return upload(quest.bundle()).ok().path("id").asLong();
  }

  public long shipped(String name) {
    return Json.elements(get("/api/v1/quests").ok())
        .filter(quest -> quest.path("name").asText().equals(name))
        .findFirst()
        .orElseThrow()
        .path("id")
        .asLong();
  }

  /** Presses Start, and does not wait. */
  public Playthrough press(long quest) {
    return new Playthrough(
        this, post("/api/v1/quests/" + quest + "/runs").ok().path("id").asLong());
  }

  /** Starts a quest, and waits for its first chapter. */
  public Playthrough start(long quest) {
    Playthrough run = press(quest);
    Patience.eventually(() -> assertThat(run.json().path("state").asText()).isEqualTo("active"));
    return run;
  }

  public Playthrough start(SampleQuest quest) throws IOException {
    return start(install(quest));
  }

  /** A clone in which git pushes as this person. */
  public Clone cloneOf(String fullName) throws IOException {
    return Clone.of(gitUrl(fullName), world.newFolder());
  }

  public String gitUrl(String fullName) {
    return world.api().url().replace("://", "://token:" + token + "@") + "/" + fullName + ".git";
  }

  /** Goes through the OAuth2 flow on the fake, and returns the sidecar's last answer. */
  public Http.Reply signIn(String destination) {
    Http.Reply started =
        Http.get(world.sidecarUrl() + "/auth/start?to=" + Urls.segment(destination));
    String callback = Http.get(started.header("Location"), authorization()).header("Location");
    return Http.get(callback, "Cookie", cookie(started));
  }

  public static String cookie(Http.Reply reply) {
    return reply.header("Set-Cookie").replaceFirst(";.*", "");
  }
}

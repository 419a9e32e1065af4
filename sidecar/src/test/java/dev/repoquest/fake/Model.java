package dev.repoquest.fake;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.repoquest.base.Crypto;
import dev.repoquest.base.Json;
import dev.repoquest.base.Threads;
import dev.repoquest.forgejo.Webhook;
import dev.repoquest.testing.Http;
import io.javalin.http.Context;
import io.javalin.http.HttpResponseException;
import java.io.Serializable;
import java.net.URI;
import java.net.http.HttpRequest;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.stream.Stream;
import org.apache.commons.lang3.ObjectUtils;

/** All that the fake Forgejo knows. Whoever touches it holds its lock. */
final class Model {
  /** A personal token, or with a grant one that an application was given. */
  record Token(FakeUser user, List<String> scopes, long grant) implements Serializable {}

  /** What Forgejo keeps on disk, and so what a copy of it holds. */
  static final class Data implements Serializable {
    final List<FakeUser> users = new ArrayList<>();
    final Map<String, Token> tokens = new HashMap<>();
    final List<FakeTeam> teams = new ArrayList<>();
    final List<FakeRepo> repos = new ArrayList<>();
    final Map<String, String> redirects = new HashMap<>();
    final Map<Long, ObjectNode> hooks = new HashMap<>();
    final List<ObjectNode> applications = new ArrayList<>();
    final Map<String, Token> refreshTokens = new HashMap<>();
    private final Map<String, Long> lastIds = new HashMap<>();
  }

  final String url;
  Data data = new Data();
  boolean partialFetch = true;

  private final ExecutorService deliveries =
      Executors.newSingleThreadExecutor(Threads.daemons("fake-webhooks"));
  private Instant lastCreation = Instant.EPOCH;
  private Instant earliestCreation = Instant.EPOCH;

  /** {@code url} is where browsers reach it. */
  Model(String url) {
    this.url = url;
  }

  /** Each kind of thing is numbered by itself. */
  long nextId(String kind) {
    return data.lastIds.merge(kind, 1L, Long::sum);
  }

  /** The time to stamp on a new user or repository. */
  Instant creationTime() {
    lastCreation = ObjectUtils.max(Instant.now().truncatedTo(ChronoUnit.SECONDS), earliestCreation);
    return lastCreation;
  }

  /** Putting a real Forgejo back takes seconds, so nothing new is as old as what was lost. */
  void putBack(Data copy) {
    data = copy;
    earliestCreation = lastCreation.plusSeconds(1);
  }

  FakeUser addUser(String login, String email, String password) {
    if (findUser(login).isPresent()) {
      throw refuse(422);
    }
    FakeUser user = new FakeUser();
    user.id = nextId("user");
    user.created = creationTime();
    user.pages = url;
    user.login = login;
    user.email = email;
    user.password = password;
    data.users.add(user);
    return user;
  }

  String addToken(Token token) {
    String value = (token.grant() == 0 ? "" : "jwt.") + Crypto.randomToken();
    data.tokens.put(value, token);
    return value;
  }

  Optional<FakeUser> findUser(String login) {
    return data.users.stream().filter(user -> user.login.equalsIgnoreCase(login)).findFirst();
  }

  FakeUser user(String login) {
    return findUser(login).orElseThrow(() -> refuse(404));
  }

  /** Null for a visitor. */
  FakeUser viewer(Context context) {
    return new Credentials(this, context).user();
  }

  FakeUser caller(Context context) {
    FakeUser user = viewer(context);
    if (user == null) {
      throw refuse(401);
    }
    return user;
  }

  FakeUser admin(Context context) {
    if (!caller(context).admin) {
      throw refuse(403);
    }
    return caller(context);
  }

  Optional<FakeRepo> findRepo(String fullName) {
    return data.repos.stream()
        .filter(repo -> repo.fullName().equalsIgnoreCase(fullName))
        .findFirst();
  }

  /** The repository in a request's path, if the caller may see it. */
  FakeRepo repo(Context context) {
    FakeUser viewer = viewer(context);
    String fullName =
        context.pathParam("owner") + "/" + context.pathParam("repo").replaceFirst("\\.git$", "");
    boolean git = !context.path().startsWith("/api/");
    return findRepo(fullName)
        .filter(repo -> repo.isReadableBy(viewer))
        .orElseThrow(() -> git && viewer == null ? refuse(401) : missing(context, fullName));
  }

  /** The answer for a name that nothing has: a redirect, if something had it. */
  HttpResponseException missing(Context context, String name) {
    String newName = data.redirects.get(name);
    if (newName == null) {
      return refuse(404);
    }
    context.header("Location", context.path().replace("/" + name, "/" + newName));
    return refuse(307);
  }

  void announce(String event, FakeRepo repo, FakeUser sender) {
    byte[] body =
        Json.write(Map.of("repository", repo.json(sender), "sender", sender.json()))
            .getBytes(UTF_8);
    for (ObjectNode hook : data.hooks.values()) {
      HttpRequest request =
          HttpRequest.newBuilder(URI.create(hook.at("/config/url").asText()))
              .header("X-Forgejo-Event", event)
              .header("X-Forgejo-Signature", Webhook.sign(body, hook.at("/config/secret").asText()))
              .POST(HttpRequest.BodyPublishers.ofByteArray(body))
              .build();
      deliveries.submit(() -> Http.send(request));
    }
  }

  static HttpResponseException refuse(int status) {
    return new HttpResponseException(status, "refused");
  }

  static ObjectNode body(Context context) {
    return Json.read(context.body(), ObjectNode.class);
  }

  static long id(Context context) {
    return Long.parseLong(context.pathParam("id"));
  }

  /** One page of a list: never more than 50, whatever the limit says. */
  static <T> List<T> page(Context context, Stream<T> all) {
    List<T> items = all.toList();
    int limit = Math.min(50, context.queryParamAsClass("limit", Integer.class).getOrDefault(30));
    int page = context.queryParamAsClass("page", Integer.class).getOrDefault(1);
    context.header("X-Total-Count", String.valueOf(items.size()));
    return items.stream().skip((long) (page - 1) * limit).limit(limit).toList();
  }
}

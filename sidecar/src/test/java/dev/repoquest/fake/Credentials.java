package dev.repoquest.fake;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import io.javalin.http.Context;
import io.javalin.http.HandlerType;
import io.javalin.http.HttpResponseException;
import java.util.Base64;
import java.util.List;

/** What one request says about who is making it, and whether the fake lets them. */
record Credentials(Model model, Context context) {
  /** Null for a visitor. */
  FakeUser user() {
    String[] header = requireNonNullElse(context.header("Authorization"), "").split(" ");
    if (header.length < 2) {
      return null;
    }
    FakeUser user = header[0].equals("Basic") ? byPassword(header[1]) : byToken(header[1]);
    if (user.prohibited || !user.active) {
      throw new HttpResponseException(403, "This account is prohibited from signing in");
    }
    if (user.mustChangePassword) {
      throw new HttpResponseException(403, "You must change your password");
    }
    return user.admin && context.header("Sudo") != null ? model.user(context.header("Sudo")) : user;
  }

  private FakeUser byPassword(String encoded) {
    String[] pair = new String(Base64.getDecoder().decode(encoded), UTF_8).split(":", 2);
    return model
        .findUser(pair[0])
        .filter(named -> pair[1].equals(named.password))
        .orElseGet(() -> byToken(pair[1]));
  }

  private FakeUser byToken(String value) {
    Model.Token token = model.data.tokens.get(value);
    if (token == null) {
      throw Model.refuse(401);
    }
    boolean reads = context.method() == HandlerType.GET || context.path().endsWith("upload-pack");
    List<String> enough =
        List.of("all", "write:" + category(), reads ? "read:" + category() : "all");
    if (token.scopes().stream().noneMatch(enough::contains)
        && !context.path().endsWith("/version")) {
      throw Model.refuse(403);
    }
    return token.user();
  }

  private String category() {
    String path = context.path().replaceFirst("^/api/v1", "");
    if (path.matches("/repos/(.+/)?(issues|labels)(/.*)?")) {
      return "issue";
    }
    return switch (path.split("/")[1]) {
      case "user", "users", "login" -> "user";
      case "orgs", "teams" -> "organization";
      case "admin" -> "admin";
      default -> "repository";
    };
  }
}

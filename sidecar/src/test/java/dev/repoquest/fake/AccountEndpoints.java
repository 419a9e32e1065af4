package dev.repoquest.fake;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.repoquest.base.Json;
import io.javalin.http.Context;
import java.time.OffsetDateTime;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;

/** Users, their tokens and variables, and webhooks. */
record AccountEndpoints(Model model) {
  void register(Endpoints api) {
    api.get("/version", context -> Map.of("version", "15.0.0+gitea-1.22.0"));
    api.get("/user", context -> model.caller(context).json());
    api.get(
        "/users/search",
        context ->
            Map.of(
                "data",
                people()
                    .filter(user -> String.valueOf(user.id).equals(context.queryParam("uid")))
                    .map(FakeUser::json)
                    .toList()));
    api.get("/users/{name}", context -> named(context).json());
    api.get(
        "/admin/users",
        context -> {
          model.admin(context);
          return Model.page(context, people().map(FakeUser::json));
        });
    api.add("POST /admin/users", 201, this::create);
    api.add("PATCH /admin/users/{name}", 200, this::edit);
    api.add("POST /admin/users/{name}/rename", 204, this::rename);
    api.add("DELETE /admin/users/{name}", 204, this::purge);
    api.add("POST /users/{name}/tokens", 201, this::createToken);
    api.get("/users/{name}/tokens", this::listTokens);
    variables(api);
    hooks(api);
  }

  private void variables(Endpoints api) {
    String variables = "/user/actions/variables";
    api.get(
        variables,
        context ->
            Model.page(
                context,
                model.caller(context).variables.stream().map(name -> Map.of("name", name))));
    api.add(
        "POST " + variables + "/{name}",
        204,
        context -> model.caller(context).variables.add(context.pathParam("name")));
    api.add(
        "DELETE " + variables + "/{name}",
        204,
        context -> model.caller(context).variables.remove(context.pathParam("name")));
  }

  private void hooks(Endpoints api) {
    api.add(
        "POST /admin/hooks",
        201,
        context -> {
          model.admin(context);
          ObjectNode hook = Model.body(context).put("id", model.nextId("hook"));
          model.data.hooks.put(hook.path("id").asLong(), hook);
          return hook;
        });
    api.get(
        "/admin/hooks",
        context -> {
          model.admin(context);
          return List.copyOf(model.data.hooks.values());
        });
    api.get(
        "/admin/hooks/{id}",
        context ->
            Optional.ofNullable(model.data.hooks.get(Model.id(context)))
                .orElseThrow(() -> Model.refuse(404)));
    api.add("DELETE /admin/hooks/{id}", 204, context -> model.data.hooks.remove(Model.id(context)));
  }

  private Object create(Context context) {
    model.admin(context);
    JsonNode body = Model.body(context);
    FakeUser user =
        model.addUser(
            body.path("username").asText(),
            body.path("email").asText(),
            body.path("password").asText());
    user.mustChangePassword = body.path("must_change_password").asBoolean();
    if (body.hasNonNull("created_at")) {
      user.created = OffsetDateTime.parse(body.path("created_at").asText()).toInstant();
    }
    return user.json();
  }

  private Object edit(Context context) {
    model.admin(context);
    JsonNode body = Model.body(context);
    FakeUser user = named(context);
    user.password = body.path("password").asText(user.password);
    user.mustChangePassword = body.path("must_change_password").asBoolean(user.mustChangePassword);
    user.prohibited = body.path("prohibit_login").asBoolean(user.prohibited);
    user.active = body.path("active").asBoolean(user.active);
    user.admin = body.path("admin").asBoolean(user.admin);
    return user.json();
  }

  private Object rename(Context context) {
    model.admin(context);
    FakeUser user = named(context);
    String newName = Model.body(context).path("new_username").asText();
    model.data.redirects.put(user.login, newName);
    model.data.repos.stream()
        .filter(repo -> repo.owner == user)
        .forEach(repo -> model.data.redirects.put(repo.fullName(), newName + "/" + repo.name()));
    user.login = newName;
    return user;
  }

  private Object purge(Context context) {
    model.admin(context);
    FakeUser user = named(context);
    model.data.repos.removeIf(repo -> repo.owner == user);
    model.data.teams.forEach(team -> team.members().remove(user));
    model.data.tokens.values().removeIf(token -> token.user() == user);
    model.data.refreshTokens.values().removeIf(token -> token.user() == user);
    return model.data.users.remove(user);
  }

  private Object createToken(Context context) {
    if (!context.header("Authorization").startsWith("Basic")) {
      throw Model.refuse(401);
    }
    List<String> scopes =
        Json.elements(Model.body(context).path("scopes")).map(JsonNode::asText).toList();
    return Map.of("sha1", model.addToken(new Model.Token(model.caller(context), scopes, 0)));
  }

  private Object listTokens(Context context) {
    FakeUser caller = model.caller(context);
    return Model.page(
        context,
        model.data.tokens.entrySet().stream()
            .filter(token -> token.getValue().user() == caller && token.getValue().grant() == 0)
            .map(
                token ->
                    Map.of(
                        "token_last_eight",
                        StringUtils.right(token.getKey(), 8),
                        "scopes",
                        token.getValue().scopes())));
  }

  private Stream<FakeUser> people() {
    return model.data.users.stream().filter(user -> !user.isOrganization());
  }

  private FakeUser named(Context context) {
    String name = context.pathParam("name");
    return model.findUser(name).orElseThrow(() -> model.missing(context, name));
  }
}

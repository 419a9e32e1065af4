package dev.repoquest.fake;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.javalin.http.Context;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;

/** Organisations and teams. Here only the admin owns organisations. */
record TeamEndpoints(Model model) {
  void register(Endpoints api) {
    for (String all : List.of("/orgs", "/admin/orgs")) {
      api.get(
          all,
          context ->
              Model.page(
                  context,
                  model.data.users.stream().filter(FakeUser::isOrganization).map(FakeUser::json)));
    }
    api.get("/orgs/{name}", context -> named(context).json());
    api.add("POST /orgs", 201, this::createOrganization);
    api.add(
        "DELETE /orgs/{name}",
        204,
        context -> {
          FakeUser organization = named(context);
          model.data.teams.removeIf(team -> team.organization() == organization);
          return model.data.users.remove(organization);
        });
    api.get(
        "/orgs/{name}/teams",
        context -> {
          FakeUser organization = named(context);
          return teams(context, team -> team.organization() == organization);
        });
    api.add(
        "POST /orgs/{name}/teams", 201, context -> add(named(context), Model.body(context)).json());
    api.get(
        "/user/teams",
        context -> teams(context, team -> team.members().contains(model.caller(context))));
    api.get("/teams/{id}", context -> team(context).json());
    api.add(
        "PATCH /teams/{id}",
        200,
        context -> ownTeam(context).settings().setAll(Model.body(context)));
    api.add("DELETE /teams/{id}", 204, context -> model.data.teams.remove(ownTeam(context)));
    api.get("/teams/{id}/repos", context -> List.of());
    api.get(
        "/teams/{id}/members",
        context -> Model.page(context, team(context).members().stream().map(FakeUser::json)));
    api.add(
        "PUT /teams/{id}/members/{name}",
        204,
        context ->
            ownTeam(context).members().contains(named(context))
                || team(context).members().add(named(context)));
    api.add(
        "DELETE /teams/{id}/members/{name}",
        204,
        context -> ownTeam(context).members().remove(named(context)));
  }

  private Object createOrganization(Context context) {
    FakeUser organization = model.addUser(Model.body(context).path("username").asText(), "", null);
    add(organization, JsonNodeFactory.instance.objectNode().put("name", "Owners"))
        .members()
        .add(model.caller(context));
    return organization.json();
  }

  private FakeTeam add(FakeUser organization, ObjectNode settings) {
    if (model.data.teams.stream()
        .anyMatch(
            team ->
                team.organization() == organization
                    && team.settings().path("name").equals(settings.path("name")))) {
      throw Model.refuse(422);
    }
    FakeTeam team = new FakeTeam(model.nextId("team"), organization, settings, new ArrayList<>());
    model.data.teams.add(team);
    return team;
  }

  private Object teams(Context context, Predicate<FakeTeam> wanted) {
    return Model.page(context, model.data.teams.stream().filter(wanted).map(FakeTeam::json));
  }

  private FakeTeam ownTeam(Context context) {
    model.admin(context);
    return team(context);
  }

  private FakeTeam team(Context context) {
    return model.data.teams.stream()
        .filter(team -> team.id() == Model.id(context))
        .findFirst()
        .orElseThrow(() -> Model.refuse(404));
  }

  private FakeUser named(Context context) {
    return model.user(context.pathParam("name"));
  }
}

package dev.repoquest.fake;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.javalin.http.Context;
import java.io.IOException;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.eclipse.jgit.lib.Constants;
import org.eclipse.jgit.lib.ObjectId;

/** Repositories, their forks and their settings. */
record RepoEndpoints(Model model) {
  static final String REPO = "/repos/{owner}/{repo}";

  void register(Endpoints api) {
    collections(api);
    settings(api);
    collaborators(api);
    branches(api);
    api.get(
        "/repos/{owner}/{repo}/activities/feeds",
        context -> Model.page(context, model.repo(context).activities.stream()));
  }

  private void collections(Endpoints api) {
    for (String forAnother : List.of("POST /admin/users/{name}/repos", "POST /orgs/{name}/repos")) {
      api.add(
          forAnother,
          201,
          context ->
              create(
                      Model.body(context),
                      model.admin(context),
                      model.user(context.pathParam("name")))
                  .json(model.caller(context)));
    }
    api.add(
        "POST /user/repos",
        201,
        context ->
            create(Model.body(context), model.caller(context), model.caller(context))
                .json(model.caller(context)));
    api.get(
        "/user/repos",
        context ->
            list(
                context,
                visible(context)
                    .filter(
                        repo ->
                            repo.owner == model.caller(context)
                                || repo.collaborators.containsKey(model.caller(context)))));
    api.get(
        "/orgs/{name}/repos",
        context ->
            list(
                context,
                visible(context)
                    .filter(repo -> repo.owner.login.equals(context.pathParam("name")))));
    api.get(
        "/repositories/{id}",
        context ->
            visible(context)
                .filter(repo -> repo.id == Model.id(context))
                .findFirst()
                .orElseThrow(() -> Model.refuse(404))
                .json(model.caller(context)));
    api.get(
        "/repos/search",
        context -> {
          Comparator<FakeRepo> order =
              "updated".equals(context.queryParam("sort"))
                  ? Comparator.comparing((FakeRepo repo) -> repo.updated).reversed()
                  : Comparator.comparingLong(repo -> repo.id);
          return Map.of("data", list(context, visible(context).sorted(order)));
        });
    api.get(
        "/repos/issues/search",
        context -> {
          Instant since = Instant.parse(context.queryParam("since"));
          return Model.page(
              context,
              visible(context)
                  .flatMap(
                      repo ->
                          repo.tickets.values().stream()
                              .filter(ticket -> !ticket.updated.isBefore(since))
                              .map(ticket -> ticket.json(repo))));
        });
  }

  private void settings(Endpoints api) {
    api.get(
        REPO,
        context -> {
          FakeRepo repo = model.repo(context);
          repo.seemsEmpty &= repo.branches().isEmpty();
          return repo.json(model.viewer(context));
        });
    api.add("PATCH " + REPO, 200, this::edit);
    api.add("PUT " + REPO + "/topics", 204, this::edit);
    api.add(
        "DELETE " + REPO,
        204,
        context -> {
          model.announce("repository", model.repo(context), model.caller(context));
          return model.data.repos.remove(model.repo(context));
        });
    api.add("POST " + REPO + "/transfer", 202, this::transfer);
    api.add("POST " + REPO + "/forks", 202, this::fork);
    api.get(
        REPO + "/forks",
        context -> {
          FakeRepo parent = model.repo(context);
          return list(context, visible(context).filter(repo -> repo.parent == parent));
        });
  }

  private void collaborators(Endpoints api) {
    String one = REPO + "/collaborators/{name}";
    api.get(
        REPO + "/collaborators",
        context ->
            Model.page(
                context, model.repo(context).collaborators.keySet().stream().map(FakeUser::json)));
    api.add(
        "PUT " + one,
        204,
        context ->
            model
                .repo(context)
                .collaborators
                .put(
                    model.user(context.pathParam("name")),
                    Model.body(context).path("permission").asText("write")));
    api.add(
        "DELETE " + one,
        204,
        context -> model.repo(context).collaborators.remove(model.user(context.pathParam("name"))));
    api.add("GET " + one, 204, this::permission);
    api.get(one + "/permission", this::permission);
    api.get(
        REPO + "/assignees",
        context ->
            Stream.concat(
                    Stream.of(model.repo(context).owner),
                    model.repo(context).collaborators.keySet().stream())
                .map(FakeUser::json)
                .toList());
  }

  private void branches(Endpoints api) {
    api.add(
        "POST " + REPO + "/branch_protections",
        201,
        context -> {
          model.repo(context).protections.add(Model.body(context).path("rule_name").asText());
          return Model.body(context);
        });
    api.add(
        "DELETE " + REPO + "/branch_protections/{name}",
        204,
        context -> model.repo(context).protections.remove(context.pathParam("name")));
    api.add(
        "DELETE " + REPO + "/branches/{name}",
        204,
        context -> {
          if (context.pathParam("name").equals(model.repo(context).defaultBranch())) {
            throw Model.refuse(403);
          }
          model.repo(context).setRef(Constants.R_HEADS + context.pathParam("name"), null);
          model.repo(context).branchesMoved();
          model.announce("delete", model.repo(context), model.caller(context));
          return true;
        });
    api.add(
        "PATCH " + REPO + "/branches/{name}",
        204,
        context -> {
          model
              .repo(context)
              .renameBranch(context.pathParam("name"), Model.body(context).path("name").asText());
          model.announce("create", model.repo(context), model.caller(context));
          return true;
        });
  }

  private Object permission(Context context) {
    String permission =
        model.repo(context).collaborators.get(model.user(context.pathParam("name")));
    if (permission == null) {
      throw Model.refuse(404);
    }
    return Map.of("permission", permission);
  }

  private Stream<FakeRepo> visible(Context context) {
    FakeUser viewer = model.viewer(context);
    return model.data.repos.stream().filter(repo -> repo.isReadableBy(viewer));
  }

  private List<ObjectNode> list(Context context, Stream<FakeRepo> repos) {
    return Model.page(context, repos).stream()
        .map(repo -> repo.json(model.viewer(context)))
        .toList();
  }

  private FakeRepo create(ObjectNode options, FakeUser caller, FakeUser owner) throws IOException {
    String name = options.path("name").asText();
    if (!name.matches("[\\w.-]{1,100}") || name.equals("-") || name.endsWith(".git")) {
      throw Model.refuse(422);
    }
    if (model.findRepo(owner.login + "/" + name).isPresent()) {
      throw Model.refuse(409);
    }
    FakeRepo repo = new FakeRepo();
    repo.id = model.nextId("repository");
    repo.created = model.creationTime();
    repo.owner = owner;
    repo.settings.setAll(options);
    repo.setDefaultBranch(options.path("default_branch").asText("main"));
    if (options.path("auto_init").asBoolean()) {
      ContentEndpoints.commit(repo, Map.of("README.md", name.getBytes(UTF_8)));
    }
    model.data.repos.add(repo);
    model.announce("repository", repo, caller);
    return repo;
  }

  private Object fork(Context context) throws IOException {
    FakeRepo parent = model.repo(context);
    FakeUser caller = model.caller(context);
    FakeRepo fork = create(parent.settings.deepCopy().setAll(Model.body(context)), caller, caller);
    fork.parent = parent;
    parent.seemsEmpty = false;
    for (Map.Entry<String, ObjectId> branch : parent.branches().entrySet()) {
      fork.take(parent, Constants.R_HEADS + branch.getKey(), branch.getValue());
    }
    model.announce("fork", fork, caller);
    return fork.json(caller);
  }

  private Object edit(Context context) throws IOException {
    FakeRepo repo = model.repo(context);
    String before = repo.fullName();
    repo.settings.setAll(Model.body(context));
    repo.setDefaultBranch(repo.defaultBranch());
    return moved(repo, before).json(model.caller(context));
  }

  private Object transfer(Context context) {
    FakeRepo repo = model.repo(context);
    String before = repo.fullName();
    repo.owner = model.user(Model.body(context).path("new_owner").asText());
    return moved(repo, before).json(model.caller(context));
  }

  private FakeRepo moved(FakeRepo repo, String before) {
    model.data.redirects.put(before, repo.fullName());
    model.data.redirects.remove(repo.fullName());
    return repo;
  }
}

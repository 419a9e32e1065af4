package dev.repoquest.server.host;

import com.fasterxml.jackson.databind.JsonNode;
import dev.repoquest.base.Overlap;
import dev.repoquest.base.text.Words;
import dev.repoquest.forgejo.Api;
import dev.repoquest.forgejo.Directory;
import dev.repoquest.forgejo.Forge;
import dev.repoquest.git.Repositories;
import dev.repoquest.quest.Quest;
import dev.repoquest.run.Awaited;
import dev.repoquest.run.Place;
import dev.repoquest.run.Run;
import dev.repoquest.run.host.Blocked;
import dev.repoquest.run.host.Host;
import dev.repoquest.run.host.Links;
import dev.repoquest.run.host.Repo;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.apache.commons.lang3.StringUtils;
import org.eclipse.jgit.lib.Repository;

/** Runs that live in their learners' own repositories on Forgejo. */
public final class ForgejoHost implements Host {
  private static final int MAX_DESCRIPTION = 255;

  private final Forge forge;
  private final Learners learners;
  private final RunRepositories repositories;
  private final Links links;
  private final Path mirrors;
  private final References references;

  /** {@code mirrors} is a cache, which may be deleted at any time. */
  public ForgejoHost(Forge forge, Learners learners, Links links, Path mirrors) {
    this.forge = forge;
    this.learners = learners;
    this.repositories = new RunRepositories(forge);
    this.links = links;
    this.mirrors = mirrors;
    this.references = new References(forge.publicUrl());
  }

  @Override
  public Optional<Place> create(Run run, Quest quest) throws IOException {
    String learner = activeLogin(run);
    String login = quest.forks() ? Forge.BOT : learner;
    String repositoriesOfOwner = Api.path("/admin/users/{}/repos", login);
    String marker = "RepoQuest run " + run.enrolment().key();
    Map<String, Object> options =
        Map.of(
            "name",
            run.place().name(),
            "description",
            marker,
            "private",
            true,
            "default_branch",
            "main",
            "object_format_name",
            "sha1");
    try {
      return Optional.of(
          place(Api.item(forge.admin().post(repositoriesOfOwner, options), repositoriesOfOwner)));
    } catch (Api.Refused e) {
      if (e.status() == 403 || e.status() == 422) {
        throw new Blocked(Awaited.CREATION_REFUSED);
      }
      if (e.status() != 409) {
        throw e;
      }
      return Api.unless(
              Set.of(301, 307, 404),
              () -> forge.admin().get(Api.path("/repos/{}/{}", login, run.place().name())))
          .filter(existing -> existing.path("description").asText().equals(marker))
          .map(ForgejoHost::place);
    }
  }

  @Override
  public void prepare(Run run, Quest quest) throws IOException {
    Optional<JsonNode> repository = repositories.find(run);
    if (repository.isPresent() && !repository.get().path("archived").asBoolean()) {
      String path = path(repository.get());
      String description =
          StringUtils.abbreviate(Words.oneLine(quest.about().description()), MAX_DESCRIPTION);
      try (Overlap<JsonNode> admitting =
          Overlap.start(() -> quest.forks() ? admitLearner(path, run) : admitBot(path))) {
        forge
            .admin()
            .patch(
                path,
                Map.of(
                    "description",
                    description,
                    "has_pull_requests",
                    true,
                    "autodetect_manual_merge",
                    true));
        admitting.get();
      }
    }
  }

  @Override
  public Optional<Repo> open(Run run) throws IOException {
    Optional<Directory.Account> learner;
    Optional<JsonNode> writable;
    try (Overlap<Optional<JsonNode>> asBot = Overlap.start(() -> repositories.findAsBot(run))) {
      learner = learners.account(run.learner());
      writable = asBot.get();
    }
    if (learner.isEmpty()) {
      return Optional.empty();
    }
    Optional<JsonNode> repository = writable.isPresent() ? writable : repositories.find(run);
    if (repository.isEmpty()) {
      return Optional.empty();
    }
    Place place = place(repository.get());
    if (writable.isEmpty() && run.unfinished() && !repository.get().path("archived").asBoolean()) {
      admitBot(path(place));
    }
    Mirror git =
        new Mirror(
            forge,
            Mirrors.use(mirrors, run),
            place,
            references,
            () -> place.owner().equals(Forge.BOT) ? List.of() : learners.tokens(run.learner()));
    return Optional.of(new ForgejoRepo(forge, repository.get(), learner.get(), git));
  }

  @Override
  public Repository workspace(Run run) throws IOException {
    return Repositories.bare(Mirrors.use(mirrors, run));
  }

  @Override
  public String defuse(String text) {
    return references.defuse(text);
  }

  @Override
  public Links links() {
    return links;
  }

  private String activeLogin(Run run) throws IOException {
    return learners
        .account(run.learner())
        .filter(account -> !account.suspended())
        .orElseThrow(() -> new Blocked(Awaited.SUSPENDED))
        .login();
  }

  private JsonNode admitLearner(String upstream, Run run) throws IOException {
    return forge
        .admin()
        .put(
            upstream + Api.path("/collaborators/{}", activeLogin(run)),
            Map.of("permission", "read"));
  }

  private JsonNode admitBot(String path) throws IOException {
    return Api.unless(
            Set.of(403, 422),
            () ->
                forge
                    .admin()
                    .put(path + "/collaborators/" + Forge.BOT, Map.of("permission", "write")))
        .orElseThrow(() -> new Blocked(Awaited.BOT_REFUSED));
  }

  public static Place place(JsonNode repository) {
    return new Place(
        repository.path("id").asLong(),
        Forge.seconds(repository.path("created_at")),
        repository.path("owner").path("login").asText(),
        repository.path("name").asText(),
        repository.path("default_branch").asText(),
        repository.path("ssh_url").asText(""));
  }

  /** A repository's path in the API. */
  public static String path(Place place) {
    return Api.path("/repos/{}/{}", place.owner(), place.name());
  }

  public static String path(JsonNode repository) {
    return Api.path(
        "/repos/{}/{}", repository.at("/owner/login").asText(), repository.path("name").asText());
  }
}

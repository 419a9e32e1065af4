package dev.repoquest.server.host;

import com.fasterxml.jackson.databind.JsonNode;
import dev.repoquest.base.AsyncCall;
import dev.repoquest.base.text.Escaping;
import dev.repoquest.forgejo.Directory;
import dev.repoquest.forgejo.Forgejo;
import dev.repoquest.forgejo.ForgejoHttp;
import dev.repoquest.git.Repositories;
import dev.repoquest.quest.Quest;
import dev.repoquest.run.RepoRef;
import dev.repoquest.run.Run;
import dev.repoquest.run.WaitReason;
import dev.repoquest.run.host.Host;
import dev.repoquest.run.host.HostLinks;
import dev.repoquest.run.host.HostedRepo;
import dev.repoquest.run.host.RunBlocked;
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

  private final Forgejo forgejo;
  private final LearnerAccounts learners;
  private final RunRepositories repositories;
  private final HostLinks links;
  private final Path mirrors;
  private final CrossRepoReferences references;

  /** {@code mirrors} is a cache, which may be deleted at any time. */
  public ForgejoHost(Forgejo forgejo, LearnerAccounts learners, HostLinks links, Path mirrors) {
    this.forgejo = forgejo;
    this.learners = learners;
    this.repositories = new RunRepositories(forgejo);
    this.links = links;
    this.mirrors = mirrors;
    this.references = new CrossRepoReferences(forgejo.publicUrl());
  }

  @Override
  public Optional<RepoRef> create(Run run, Quest quest) throws IOException {
    String learner = activeLogin(run);
    String login = quest.forks() ? Forgejo.BOT : learner;
    String repositoriesOfOwner = ForgejoHttp.path("/admin/users/{}/repos", login);
    String marker = "RepoQuest run " + run.enrolment().key();
    Map<String, Object> options =
        Map.of(
            "name",
            run.repository().name(),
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
          place(
              ForgejoHttp.item(
                  forgejo.admin().post(repositoriesOfOwner, options), repositoriesOfOwner)));
    } catch (ForgejoHttp.Refused e) {
      if (e.status() == 403 || e.status() == 422) {
        throw new RunBlocked(WaitReason.CREATION_REFUSED);
      }
      if (e.status() != 409) {
        throw e;
      }
      return ForgejoHttp.unless(
              Set.of(301, 307, 404),
              () ->
                  forgejo
                      .admin()
                      .get(ForgejoHttp.path("/repos/{}/{}", login, run.repository().name())))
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
          StringUtils.abbreviate(Escaping.oneLine(quest.about().description()), MAX_DESCRIPTION);
      try (AsyncCall<JsonNode> admitting =
          AsyncCall.start(() -> quest.forks() ? admitLearner(path, run) : admitBot(path))) {
        forgejo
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
  public Optional<HostedRepo> open(Run run) throws IOException {
    Optional<Directory.Account> learner;
    Optional<JsonNode> writable;
    try (AsyncCall<Optional<JsonNode>> asBot = AsyncCall.start(() -> repositories.findAsBot(run))) {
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
    RepoRef ref = place(repository.get());
    if (writable.isEmpty() && run.unfinished() && !repository.get().path("archived").asBoolean()) {
      admitBot(path(ref));
    }
    Mirror git =
        new Mirror(
            forgejo,
            Mirrors.use(mirrors, run),
            ref,
            references,
            () -> ref.owner().equals(Forgejo.BOT) ? List.of() : learners.tokens(run.learner()));
    return Optional.of(new ForgejoRepo(forgejo, repository.get(), learner.get(), git));
  }

  @Override
  public Repository workspace(Run run) throws IOException {
    return Repositories.bare(Mirrors.use(mirrors, run));
  }

  @Override
  public String escapeReferences(String text) {
    return references.escape(text);
  }

  @Override
  public HostLinks links() {
    return links;
  }

  private String activeLogin(Run run) throws IOException {
    return learners
        .account(run.learner())
        .filter(account -> !account.suspended())
        .orElseThrow(() -> new RunBlocked(WaitReason.SUSPENDED))
        .login();
  }

  private JsonNode admitLearner(String upstream, Run run) throws IOException {
    return forgejo
        .admin()
        .put(
            upstream + ForgejoHttp.path("/collaborators/{}", activeLogin(run)),
            Map.of("permission", "read"));
  }

  private JsonNode admitBot(String path) throws IOException {
    return ForgejoHttp.unless(
            Set.of(403, 422),
            () ->
                forgejo
                    .admin()
                    .put(path + "/collaborators/" + Forgejo.BOT, Map.of("permission", "write")))
        .orElseThrow(() -> new RunBlocked(WaitReason.BOT_REFUSED));
  }

  public static RepoRef place(JsonNode repository) {
    return new RepoRef(
        repository.path("id").asLong(),
        Forgejo.seconds(repository.path("created_at")),
        repository.path("owner").path("login").asText(),
        repository.path("name").asText(),
        repository.path("default_branch").asText(),
        repository.path("ssh_url").asText(""));
  }

  /** A repository's path in the API. */
  public static String path(RepoRef ref) {
    return ForgejoHttp.path("/repos/{}/{}", ref.owner(), ref.name());
  }

  public static String path(JsonNode repository) {
    return ForgejoHttp.path(
        "/repos/{}/{}", repository.at("/owner/login").asText(), repository.path("name").asText());
  }
}

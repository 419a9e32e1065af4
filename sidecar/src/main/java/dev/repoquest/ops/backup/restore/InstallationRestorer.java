package dev.repoquest.ops.backup.restore;

import com.fasterxml.jackson.databind.JsonNode;
import dev.repoquest.base.Failure;
import dev.repoquest.base.Polling;
import dev.repoquest.base.TempFolder;
import dev.repoquest.base.Urls;
import dev.repoquest.base.text.Messages;
import dev.repoquest.forgejo.ApiPath;
import dev.repoquest.forgejo.Forgejo;
import dev.repoquest.forgejo.ForgejoHttp;
import dev.repoquest.forgejo.Refusal;
import dev.repoquest.forgejo.Refused;
import dev.repoquest.git.Remote;
import dev.repoquest.ops.backup.Artefact;
import dev.repoquest.ops.backup.BackupArchive;
import dev.repoquest.ops.backup.BackupItem;
import dev.repoquest.ops.backup.BackupManifest;
import dev.repoquest.ops.backup.IdRemapper;
import dev.repoquest.ops.backup.ListedRepository;
import dev.repoquest.server.db.Database;
import dev.repoquest.server.host.ForgejoActivity;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.apache.commons.io.function.IORunnable;
import org.eclipse.jgit.lib.Constants;
import org.eclipse.jgit.lib.ObjectId;
import org.eclipse.jgit.lib.Repository;

/** Restores a backup of an installation into a new one, which may be running. */
public final class InstallationRestorer {
  /** Until a queue has seen the first push, Forgejo takes a repository for empty. */
  private static final Duration FIRST_PUSH_DELAY = Duration.ofMinutes(1);

  private final Forgejo forgejo;
  private final ForgejoHttp admin;
  private final RepositoryUnpacker unpacker;
  private final Path temp;
  private final Consumer<String> report;
  private final Map<IdRemapper.Original, IdRemapper.Original> repositories = new HashMap<>();
  private final List<String> failures = new ArrayList<>();

  /** {@code temp} is an empty folder with room for the largest repository. */
  public InstallationRestorer(
      Forgejo forgejo, BackupArchive archive, Path temp, Consumer<String> report) {
    this.forgejo = forgejo;
    this.admin = forgejo.admin().withTimeout(Duration.ofMinutes(5)).http();
    this.unpacker = new RepositoryUnpacker(archive);
    this.temp = temp;
    this.report = report;
  }

  /**
   * Changes nothing unless there is room and the backup is whole. Returns what did not come back.
   */
  public List<String> run(BackupManifest manifest, Database live, Path passwordFile)
      throws IOException {
    BackupItem accounts = single(manifest, BackupItem.Kind.ACCOUNTS);
    AccountRestorer accountRestorer = new AccountRestorer(admin, unpacker.json(accounts));
    if (forgejo.admin().repositories().anyExists()) {
      throw Failure.conflict(
          "Forgejo has repositories already, and nothing is overwritten. Restore into an empty one,"
              + " or use --to DIR.");
    }
    accountRestorer.requireRoom();
    IdRemapper.requireUnused(live);
    for (Artefact artefact : manifest.artefacts()) {
      unpacker.archive().fetch(artefact, temp.resolve("probe"));
    }
    try (Database copy =
        Database.sqlite(
            unpacker
                .archive()
                .fetch(
                    single(manifest, BackupItem.Kind.DATABASE).content(),
                    temp.resolve("copy.db")))) {
      Map<IdRemapper.Original, IdRemapper.Original> users =
          accountRestorer.restoreUsers(passwordFile);
      Map<Long, Long> teams = accountRestorer.restoreTeams();
      // A parent is older than its forks.
      List<BackupItem> items =
          manifest.all(BackupItem.Kind.REPOSITORY).stream()
              .filter(item -> item.source().equals(accounts.source()))
              .sorted(Comparator.comparingLong(InstallationRestorer::oldId))
              .toList();
      // All pushes come first, so that no "closes #1" in a commit finds an issue to close.
      for (BackupItem item : items) {
        attempt(item, () -> restoreCode(item, accountRestorer, teams));
      }
      for (BackupItem item : items) {
        if (isRestored(oldId(item))) {
          attempt(item, () -> restoreTickets(item));
        }
      }
      accountRestorer.restoreStanding();
      long lastComment = ForgejoActivity.orderAfter(forgejo.admin().site().now());
      IdRemapper.install(copy, new IdRemapper.Ids(users, teams, repositories), lastComment, live);
    }
    return failures;
  }

  private void restoreCode(BackupItem item, AccountRestorer accountRestorer, Map<Long, Long> teams)
      throws IOException {
    JsonNode details = unpacker.json(item);
    JsonNode saved = details.path("repository");
    String path = ListedRepository.of(saved).path();
    JsonNode created = create(saved);
    try (TempFolder folder = TempFolder.in(temp);
        Repository git = unpacker.unpack(item, folder.resolve("git"))) {
      Map<String, ObjectId> refs = new TreeMap<>();
      git.getRefDatabase().getRefsByPrefix(Constants.R_REFS).stream()
          .filter(ref -> !ref.getName().startsWith("refs/pull/"))
          .forEach(ref -> refs.put(ref.getName(), ref.getObjectId()));
      if (!refs.isEmpty()) {
        new Remote(git, admin.url() + "/" + Urls.path(item.name()) + ".git", admin.timeout())
            .mirror(
                forgejo.adminToken(),
                refs,
                Constants.R_HEADS + saved.path("default_branch").asText());
      }
    }
    repositories.put(original(saved), original(created));
    for (JsonNode collaborator : details.path("collaborators")) {
      String permission = collaborator.path("permission").asText().replace("owner", "admin");
      admin.put(
          path + ApiPath.of("/collaborators/{}", collaborator.path("login").asText()),
          Map.of("permission", permission));
    }
    accountRestorer.admitTeams(item.name(), teams);
  }

  private JsonNode create(JsonNode saved) throws IOException {
    String owner = saved.at("/owner/login").asText();
    if (isRestored(saved.at("/parent/id").asLong())) {
      String forks = ListedRepository.of(saved.path("parent")).path() + "/forks";
      Optional<JsonNode> fork =
          Refused.orEmpty(
              () -> admin.as(owner).post(forks, AccountRestorer.only(saved, "name")),
              Refusal.FORBIDDEN,
              Refusal.NOT_FOUND,
              Refusal.CONFLICT,
              Refusal.INVALID);
      if (fork.isPresent()) {
        return fork.get();
      }
    }
    return admin.post(
        ApiPath.of("/admin/users/{}/repos", owner),
        AccountRestorer.only(saved, "name", "private", "default_branch")
            .put("object_format_name", "sha1"));
  }

  private void restoreTickets(BackupItem item) throws IOException {
    JsonNode details = unpacker.json(item);
    JsonNode saved = details.path("repository");
    String path = ListedRepository.of(saved).path();
    if (!saved.path("empty").asBoolean()) {
      Polling.until(FIRST_PUSH_DELAY, () -> !admin.get(path).path("empty").asBoolean());
    }
    admin.patch(
        path,
        AccountRestorer.only(saved, "description", "website", "template")
            .put("has_issues", true)
            .put("has_pull_requests", true)
            .put("autodetect_manual_merge", true));
    if (!saved.path("topics").isEmpty()) {
      admin.put(path + "/topics", AccountRestorer.only(saved, "topics"));
    }
    new TicketRestorer(admin, details).restore();
    if (saved.path("archived").asBoolean()
        || !saved.path("has_issues").asBoolean()
        || !saved.path("has_pull_requests").asBoolean()) {
      admin.patch(path, AccountRestorer.only(saved, "has_issues", "has_pull_requests", "archived"));
    }
    report.accept("Restored " + item.name());
  }

  private void attempt(BackupItem item, IORunnable job) {
    try {
      job.run();
    } catch (IOException e) {
      failures.add(item.name() + " did not come back whole: " + Failure.reasonOf(e));
    }
  }

  private boolean isRestored(long oldId) {
    return repositories.keySet().stream().anyMatch(old -> old.id() == oldId);
  }

  private static IdRemapper.Original original(JsonNode json) throws IOException {
    ListedRepository repository = ListedRepository.of(json);
    return new IdRemapper.Original(repository.id(), repository.createdSecond());
  }

  private static long oldId(BackupItem item) {
    return Long.parseLong(item.identity().substring(0, item.identity().indexOf(' ')));
  }

  private static BackupItem single(BackupManifest manifest, BackupItem.Kind kind) {
    return manifest.all(kind).stream()
        .findFirst()
        .orElseThrow(
            () ->
                Failure.conflict(
                    "The backup "
                        + manifest.runId()
                        + " has no "
                        + Messages.key(kind)
                        + " of an installation. Choose another, or restore it with --to DIR."));
  }
}

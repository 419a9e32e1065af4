package dev.repoquest.cli;

import dev.repoquest.base.TempFolder;
import dev.repoquest.base.text.Terminal;
import dev.repoquest.forgejo.Forgejo;
import dev.repoquest.ops.backup.BackupArchive;
import dev.repoquest.ops.backup.BackupManifest;
import dev.repoquest.ops.backup.restore.InstallationRestorer;
import dev.repoquest.ops.backup.restore.RepositoryUnpacker;
import dev.repoquest.server.config.Secrets;
import dev.repoquest.server.config.Settings;
import dev.repoquest.server.db.Database;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    name = "restore",
    description = "Restores a backup into this installation, which must be new, or into a folder.",
    footer = Action.EXAMPLE + "repo-quest backup restore --sink /mnt/backups")
final class RestoreCommand extends BackupAction {
  @Option(names = "--run-id", paramLabel = "ID", description = "By default the newest.")
  private @Nullable String runId;

  @Option(
      names = "--to",
      paramLabel = "DIR",
      description = "Writes plain git repositories there, and leaves Forgejo alone.")
  private @Nullable Path to;

  RestoreCommand(Terminal terminal) {
    super(terminal);
  }

  @Override
  void run() throws IOException {
    BackupArchive archive = new BackupArchive(config().sinks());
    BackupManifest manifest = archive.manifest(archive.choose(runId));
    manifest
        .failures()
        .forEach(failure -> terminal.warn("Warning: When this backup was made: " + failure));
    if (to != null) {
      List<String> failures = new RepositoryUnpacker(archive).all(manifest, terminal.resolve(to));
      conclude(
          Map.of("runId", manifest.runId(), "failures", failures),
          List.of("Run " + manifest.runId() + " is in " + to + "."),
          failures);
      return;
    }
    Settings settings = settings();
    Forgejo forgejo = Secrets.in(settings.data()).forgejo(settings);
    Path passwords = settings.data().resolve("restored-passwords.txt");
    try (Database database = settings.openDatabase();
        TempFolder temp = TempFolder.in(settings.cache())) {
      List<String> failures =
          new InstallationRestorer(forgejo, archive, temp.folder(), terminal::warn)
              .run(manifest, database, passwords);
      conclude(
          Map.of(
              "runId", manifest.runId(), "passwords", passwords.toString(), "failures", failures),
          List.of(
              "Run " + manifest.runId() + " is restored.",
              "Hand out the one-time passwords in " + passwords + ", then delete that file."),
          failures);
    }
  }
}

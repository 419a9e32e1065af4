package dev.repoquest.cli;

import dev.repoquest.base.Failure;
import dev.repoquest.base.Json;
import dev.repoquest.base.text.Terminal;
import dev.repoquest.ops.backup.BackupConfig;
import dev.repoquest.ops.backup.BackupSource;
import dev.repoquest.server.config.Settings;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.apache.commons.io.function.IOSupplier;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/**
 * A command that works on backups. A configuration file says where they are, or an option names
 * their folder.
 */
abstract class BackupAction extends Action {
  /** The name of the source when there is no configuration. */
  static final String OWN_SOURCE = "forgejo";

  @Option(names = "--config", paramLabel = "FILE", description = "The sources and sinks, in TOML.")
  private @Nullable Path file;

  @Option(names = "--sink", paramLabel = "DIR", description = "In place of --config: one folder.")
  private @Nullable Path sink;

  @Option(names = "--json", description = "Prints the result as JSON.")
  private boolean json;

  BackupAction(Terminal terminal) {
    super(terminal);
  }

  BackupConfig config() throws IOException {
    return config(List::of);
  }

  /** {@code usual} gives the sources if there is no configuration. */
  BackupConfig config(IOSupplier<List<BackupSource>> usual) throws IOException {
    if (file != null && sink == null) {
      BackupConfig config = BackupConfig.read(terminal.resolve(file), terminal);
      config.warnings().forEach(warning -> terminal.warn("Warning: " + warning));
      return config;
    }
    if (sink != null && file == null) {
      return BackupConfig.plain(
          usual.get(), terminal.resolve(sink), Settings.dataFolder(terminal.environment()));
    }
    throw Failure.badInput("Say where the backups are, with either --sink DIR or --config FILE.");
  }

  /** Prints the result, and then fails if anything did. */
  void conclude(Object result, List<String> lines, List<String> failures) {
    if (json) {
      terminal.out().println(Json.pretty(result).strip());
    } else {
      lines.forEach(terminal::print);
    }
    if (!failures.isEmpty()) {
      throw new Failure(Failure.Kind.UNAVAILABLE, failures, null);
    }
  }
}

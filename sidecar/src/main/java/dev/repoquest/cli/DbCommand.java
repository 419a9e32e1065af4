package dev.repoquest.cli;

import static java.util.Objects.requireNonNullElse;

import dev.repoquest.base.Failure;
import dev.repoquest.base.text.Terminal;
import dev.repoquest.server.config.Setting;
import dev.repoquest.server.config.Settings;
import dev.repoquest.server.db.Database;
import dev.repoquest.server.db.DatabaseCopy;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    name = "db",
    description = "Works with the database.",
    footer = Action.EXAMPLE + "repo-quest db copy --to \"$URL\"")
record DbCommand(Terminal terminal) implements CommandGroup {
  @Override
  public List<String> names() {
    return List.of("copy");
  }

  @Override
  public Object command(String name) {
    return new CopyCommand(terminal);
  }

  @Command(
      name = "copy",
      description = "Copies the installation's database into an empty one. Stop the sidecar first.",
      footer =
          Action.EXAMPLE + "repo-quest db copy --to postgres://quest:secret@localhost/repoquest")
  static final class CopyCommand extends Action {
    @Option(
        names = "--to",
        paramLabel = "DB",
        description = "A PostgreSQL address, or an SQLite file. By default RQ_DATABASE_URL.")
    private @Nullable String to;

    @Option(
        names = "--from",
        paramLabel = "DB",
        description = "The same. By default the SQLite file in the data folder.")
    private @Nullable String from;

    CopyCommand(Terminal terminal) {
      super(terminal);
    }

    @Override
    void run() throws IOException {
      Settings settings = settings();
      String source = requireNonNullElse(from, settings.databaseFile().toString());
      String target =
          Optional.ofNullable(to)
              .or(() -> settings.find(Setting.DATABASE_URL))
              .orElseThrow(
                  () ->
                      Failure.badInput(
                          "There is nowhere to copy to. Give --to, or set RQ_DATABASE_URL."));
      if (isFile(source) && Files.notExists(terminal.resolve(Path.of(source)))) {
        throw Failure.notFound("There is no database " + source + ". Set RQ_DATA, or give --from.");
      }
      try (Database original = open(source);
          Database copy = open(target)) {
        terminal.print(
            "Copied " + DatabaseCopy.copy(original, copy) + " rows. The original is unchanged.");
      }
    }

    private Database open(String address) throws IOException {
      return isFile(address)
          ? Database.sqlite(terminal.resolve(Path.of(address)))
          : Database.postgres(address);
    }

    /**
     * A mistyped PostgreSQL address must not count as a file: an error would quote its password.
     */
    private static boolean isFile(String address) {
      return !address.matches("(?is)(jdbc|postgres\\w*):.*|.*(://|password=|:.*@).*");
    }
  }
}

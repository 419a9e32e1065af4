package dev.repoquest.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import dev.repoquest.base.Folders;
import dev.repoquest.base.text.Terminal;
import dev.repoquest.forgejo.Forgejo;
import dev.repoquest.server.Installation;
import dev.repoquest.server.classroom.Classes;
import dev.repoquest.server.classroom.ReportFormat;
import dev.repoquest.server.config.Secrets;
import dev.repoquest.server.config.Settings;
import dev.repoquest.server.db.Database;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "class",
    description = "Works with classes.",
    footer = Action.EXAMPLE + "repo-quest class export cs101")
record ClassCommand(Terminal terminal) implements CommandGroup {
  @Override
  public List<String> names() {
    return List.of("export");
  }

  @Override
  public Object command(String name) {
    return new ExportCommand(terminal);
  }

  @Command(
      name = "export",
      description = "Writes how each learner of a class is doing.",
      footer = Action.EXAMPLE + "repo-quest class export cs101 --output cs101.csv")
  static final class ExportCommand extends Action {
    @Parameters(paramLabel = "CLASS", description = "Its team's name, or organisation/team.")
    private String name;

    @Option(
        names = "--format",
        paramLabel = "F",
        description = "csv or json. By default csv, or what FILE ends in.")
    private @Nullable ReportFormat format;

    @Option(
        names = "--output",
        paramLabel = "FILE",
        description = "Where to write, if not to the terminal.")
    private @Nullable Path output;

    ExportCommand(Terminal terminal) {
      super(terminal);
    }

    @Override
    void run() throws IOException {
      Settings settings = settings();
      Forgejo forgejo = Secrets.in(settings.data()).forgejo(settings);
      ReportFormat usual =
          String.valueOf(output).toLowerCase(Locale.ROOT).endsWith(".json")
              ? ReportFormat.JSON
              : ReportFormat.CSV;
      try (Database database = settings.openDatabase()) {
        Classes classes = Installation.of(settings, forgejo, database).classes();
        String text = requireNonNullElse(format, usual).write(classes.freshReport(name));
        if (output == null) {
          terminal.out().print(text);
        } else {
          Folders.writePrivately(terminal.resolve(output), text.getBytes(UTF_8));
        }
      }
    }
  }
}

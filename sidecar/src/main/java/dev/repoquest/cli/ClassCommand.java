package dev.repoquest.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import dev.repoquest.base.Folders;
import dev.repoquest.base.text.Terminal;
import dev.repoquest.forgejo.Forgejo;
import dev.repoquest.server.Installation;
import dev.repoquest.server.classroom.Classes;
import dev.repoquest.server.classroom.ReportFormat;
import dev.repoquest.server.classroom.WorkCollector;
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
  private static final String CLASS = "Its name, or its team as organisation/team.";

  @Override
  public List<String> names() {
    return List.of("export", "collect");
  }

  @Override
  public Object command(String name) {
    return name.equals("export") ? new ExportCommand(terminal) : new CollectCommand(terminal);
  }

  @Command(
      name = "export",
      description = "Writes how each learner of a class is doing.",
      footer = Action.EXAMPLE + "repo-quest class export cs101 --output cs101.csv")
  static final class ExportCommand extends Action {
    @Parameters(paramLabel = "CLASS", description = CLASS)
    private String name;

    @Option(
        names = "--format",
        paramLabel = "F",
        description =
            "csv, json, gradebook, canvas or moodle. By default csv, or what FILE ends in.")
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
        String text =
            requireNonNullElse(format, usual).write(classes.freshReport(classes.named(name)));
        if (output == null) {
          terminal.out().print(text);
        } else {
          Folders.writePrivately(terminal.resolve(output), text.getBytes(UTF_8));
        }
      }
    }
  }

  @Command(
      name = "collect",
      description =
          "Writes a folder for each learner, with the files of the commit that was scored.",
      footer = Action.EXAMPLE + "repo-quest class collect cs101 --into work")
  static final class CollectCommand extends Action {
    @Parameters(paramLabel = "CLASS", description = CLASS)
    private String name;

    @Option(
        names = "--into",
        paramLabel = "DIR",
        required = true,
        description = "A folder that is new or empty.")
    private Path into;

    @Option(
        names = "--quest",
        paramLabel = "NAME",
        description = "One assignment, by its title or its repositories' name.")
    private String quest = "";

    @Option(
        names = "--chapter",
        paramLabel = "LABEL",
        description = "One chapter. By default, the last that each learner has a commit in.")
    private String chapter = "";

    CollectCommand(Terminal terminal) {
      super(terminal);
    }

    @Override
    void run() throws IOException {
      Path folder = terminal.resolve(into);
      Folders.requireEmpty(folder);
      Settings settings = settings();
      Forgejo forgejo = Secrets.in(settings.data()).forgejo(settings);
      try (Database database = settings.openDatabase()) {
        Classes classes = Installation.of(settings, forgejo, database).classes();
        WorkCollector collector =
            classes.collector(classes.named(name), new WorkCollector.Selection(quest, chapter));
        Folders.createPrivately(folder);
        int learners =
            collector.writeTo(
                (path, content) ->
                    Folders.write(Folders.resolve(folder, path), content.readAllBytes()));
        terminal
            .out()
            .println(
                "Learners with work in "
                    + into
                    + ": "
                    + learners
                    + ". commits.csv there lists everybody.");
      }
    }
  }
}

package dev.repoquest.cli;

import dev.repoquest.base.text.Terminal;
import dev.repoquest.forgejo.Forgejo;
import dev.repoquest.server.Installation;
import dev.repoquest.server.MissingDataCleanup;
import dev.repoquest.server.config.Secrets;
import dev.repoquest.server.config.Settings;
import dev.repoquest.server.db.Database;
import dev.repoquest.server.db.MissingRecords;
import java.io.IOException;
import java.time.temporal.ChronoUnit;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    name = "erase",
    description =
        "Lists the users and classes that Forgejo no longer has, and erases what RepoQuest keeps of"
            + " them.",
    footer = Action.EXAMPLE + "repo-quest erase --yes")
final class EraseCommand extends Action {
  @Option(names = "--yes", description = "Erase them. Without this, they are only listed.")
  private boolean yes;

  EraseCommand(Terminal terminal) {
    super(terminal);
  }

  @Override
  void run() throws IOException {
    Settings settings = settings();
    Forgejo forgejo = Secrets.in(settings.data()).forgejo(settings);
    try (Database database = settings.openDatabase()) {
      MissingDataCleanup cleanup = Installation.of(settings, forgejo, database).cleanup();
      List<MissingRecords.Missing> missing = cleanup.missing();
      for (MissingRecords.Missing each : missing) {
        terminal.print(each + ", missing since " + each.since().truncatedTo(ChronoUnit.SECONDS));
      }
      if (missing.isEmpty()) {
        terminal.print("Nothing is missing from Forgejo.");
      } else if (yes) {
        cleanup.erase(missing);
        terminal.print("Erased, with their runs, private quests and assignments.");
      } else {
        terminal.print(
            "Nothing was erased. If Forgejo's data can be put back, do that, and they return. To"
                + " erase them for good, add --yes.");
      }
    }
  }
}

package dev.repoquest.cli;

import dev.repoquest.base.text.Terminal;
import dev.repoquest.forgejo.Forge;
import dev.repoquest.server.Erasure;
import dev.repoquest.server.Installation;
import dev.repoquest.server.config.Secrets;
import dev.repoquest.server.config.Settings;
import dev.repoquest.server.db.Database;
import dev.repoquest.server.db.MissingTable;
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
    Forge forge = Secrets.in(settings.data()).forge(settings);
    try (Database database = settings.openDatabase()) {
      Erasure erasure = Installation.of(settings, forge, database).erasure();
      List<MissingTable.Missing> missing = erasure.missing();
      for (MissingTable.Missing each : missing) {
        terminal.say(each + ", missing since " + each.since().truncatedTo(ChronoUnit.SECONDS));
      }
      if (missing.isEmpty()) {
        terminal.say("Nothing is missing from Forgejo.");
      } else if (yes) {
        erasure.erase(missing);
        terminal.say("Erased, with their runs, private quests and assignments.");
      } else {
        terminal.say(
            "Nothing was erased. If Forgejo's data can be put back, do that, and they return. To"
                + " erase them for good, add --yes.");
      }
    }
  }
}

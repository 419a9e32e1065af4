package dev.repoquest.cli;

import dev.repoquest.base.text.Terminal;
import dev.repoquest.server.accounts.RoleTeams;
import dev.repoquest.server.community.ExampleContent;
import dev.repoquest.server.config.Secrets;
import dev.repoquest.server.config.Settings;
import java.io.IOException;
import picocli.CommandLine.Command;

@Command(
    name = "publish-example",
    description = "Puts a small course and a post on the community site.",
    footer = Action.EXAMPLE + "repo-quest publish-example")
final class ExampleCommand extends Action {
  ExampleCommand(Terminal terminal) {
    super(terminal);
  }

  @Override
  void run() throws IOException {
    Settings settings = settings();
    String repository =
        ExampleContent.publish(
            Secrets.in(settings.data()).forgejo(settings).admin(),
            RoleTeams.of(settings).organization());
    terminal.print("The example is at " + settings.publicUrl() + "/community/r/" + repository);
  }
}

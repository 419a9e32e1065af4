package dev.repoquest.cli;

import dev.repoquest.base.text.Terminal;
import dev.repoquest.server.accounts.Role;
import dev.repoquest.server.accounts.RoleTeams;
import dev.repoquest.server.config.Secrets;
import dev.repoquest.server.config.Settings;
import java.io.IOException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
    name = "grant",
    description = "Puts a Forgejo user in the team for a role.",
    footer = Action.EXAMPLE + "repo-quest grant \"$USER\" instructor")
final class GrantCommand extends Action {
  @Parameters(index = "0", paramLabel = "USER", description = "Their name on Forgejo.")
  private String user;

  @Parameters(index = "1", paramLabel = "ROLE", description = "instructor, moderator or admin.")
  private Role role;

  GrantCommand(Terminal terminal) {
    super(terminal);
  }

  @Override
  void run() throws IOException {
    Settings settings = settings();
    RoleTeams roleTeams = RoleTeams.of(settings);
    roleTeams.grant(user, role, Secrets.in(settings.data()).forgejo(settings).admin());
    terminal.print(
        user + " is in the team " + roleTeams.organization() + "/" + roleTeams.team(role) + ".");
  }
}

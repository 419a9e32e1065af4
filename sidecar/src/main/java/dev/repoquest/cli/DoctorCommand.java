package dev.repoquest.cli;

import dev.repoquest.base.Failure;
import dev.repoquest.base.text.Terminal;
import dev.repoquest.ops.setup.Doctor;
import java.io.IOException;
import picocli.CommandLine.Command;

@Command(
    name = "doctor",
    description =
        "Checks each link of a running installation, and gives the cure for one that is broken.",
    footer = Action.EXAMPLE + "repo-quest doctor")
final class DoctorCommand extends Action {
  DoctorCommand(Terminal terminal) {
    super(terminal);
  }

  @Override
  void run() throws IOException {
    if (!new Doctor(settings()).examine(terminal::print)) {
      throw Failure.conflict(
          "Some checks failed. Each line above that begins with FAIL has the cure.");
    }
  }
}

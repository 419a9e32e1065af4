package dev.repoquest.cli;

import dev.repoquest.base.Failure;
import dev.repoquest.base.text.Launcher;
import dev.repoquest.base.text.Terminal;
import dev.repoquest.local.TestCommand;
import dev.repoquest.local.play.Play;
import dev.repoquest.local.play.TerminalPrinter;
import dev.repoquest.run.steps.CoachReport;
import dev.repoquest.run.view.CoachScript;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    name = "coach",
    description = "Installs git hooks in this clone that give feedback on the steps as you work.",
    footer = Action.EXAMPLE + "repo-quest play coach")
final class CoachCommand extends PlayAction {
  @Option(names = "--remove", description = "Take the hooks out again.")
  private boolean remove;

  @Option(
      names = "--report",
      hidden = true,
      description = "Judge a hook's report, from standard input.")
  private boolean report;

  CoachCommand(Terminal terminal) {
    super(terminal);
  }

  @Override
  void run(Play play, TerminalPrinter printer) throws IOException {
    if (report) {
      String answer = play.coach(System.in.readNBytes(CoachReport.MAX_BYTES + 1));
      terminal.out().print(Launcher.named(answer, terminal.environment()));
      return;
    }
    if (play.edition().quest().scripts().isEmpty()) {
      throw Failure.conflict(
          "This quest has no steps, so the coach would have nothing to say. Use \"repo-quest play"
              + " check\".");
    }
    String script =
        remove
            ? "sh \"$(git rev-parse --git-common-dir)/repo-quest-coach/hook.sh\" remove"
            : CoachScript.running(reportCommand());
    if (!new TestCommand(List.of("sh", "-c", script))
        .run(
            play.tree().folder(), terminal.environment(), Duration.ofMinutes(1), terminal::print)) {
      throw Failure.conflict("That did not work. The lines above say why.");
    }
  }

  /** Git runs the hooks without the launcher, so they are told its name. */
  private List<String> reportCommand() {
    String launcher =
        Launcher.VARIABLE + "=" + terminal.environment().getOrDefault(Launcher.VARIABLE, "");
    return Stream.concat(
            Stream.of("env", launcher),
            ThisProgram.commandLine("play", "coach", "--report").stream())
        .toList();
  }
}

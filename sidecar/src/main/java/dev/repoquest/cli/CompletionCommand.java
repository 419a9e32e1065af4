package dev.repoquest.cli;

import dev.repoquest.base.text.Terminal;
import java.util.List;
import picocli.AutoComplete;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
    name = "completion",
    description = "Prints a script that completes commands and options in bash and zsh.",
    footer = Action.EXAMPLE + "source <(repo-quest completion)")
final class CompletionCommand extends Action {
  @Parameters(
      arity = "0..1",
      paramLabel = "SHELL",
      description = "bash or zsh; one script serves both.")
  private Shell shell = Shell.BASH;

  private enum Shell {
    BASH,
    ZSH
  }

  private final CommandGroup root;

  CompletionCommand(Terminal terminal, CommandGroup root) {
    super(terminal);
    this.root = root;
  }

  @Override
  void run() {
    String script = AutoComplete.bash("repo-quest", root.parser(List.of()));
    terminal
        .out()
        .print(shell == Shell.ZSH ? "autoload -U compinit && compinit\n" + script : script);
  }
}

package dev.repoquest.cli;

import java.util.List;
import picocli.CommandLine;

/** A command that has commands of its own. */
interface CommandGroup {
  /** In the order that the help lists them. */
  List<String> names();

  Object command(String name);

  /**
   * The parser for this group. Reading a command's annotations takes time, so if the arguments name
   * a command, no other is loaded.
   */
  default CommandLine parser(List<String> arguments) {
    CommandLine line = new CommandLine(this);
    boolean named = !arguments.isEmpty() && names().contains(arguments.get(0));
    List<String> rest = named ? arguments.subList(1, arguments.size()) : List.of();
    for (String name : named ? List.of(arguments.get(0)) : names()) {
      Object command = command(name);
      line.addSubcommand(
          name, command instanceof CommandGroup group ? group.parser(rest) : command);
    }
    return line;
  }
}

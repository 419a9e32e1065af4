package dev.repoquest.cli;

import dev.repoquest.base.text.Problems;
import dev.repoquest.base.text.Terminal;
import dev.repoquest.quest.format.QuestFolder;
import java.io.IOException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** A command that works on a quest's folder. Whatever its outcome, its warnings are shown. */
abstract class QuestAction extends Action {
  @Option(
      names = {"--quest", "--input"},
      paramLabel = "DIR",
      description = "The quest. Default: the nearest folder, here or above, with a quest.toml.")
  private @Nullable Path quest;

  QuestAction(Terminal terminal) {
    super(terminal);
  }

  abstract void run(Path root, Problems problems) throws IOException;

  @Override
  final void run() throws IOException {
    Problems problems = new Problems();
    try {
      run(
          quest == null ? QuestFolder.locate(terminal.folder()) : terminal.resolve(quest),
          problems);
    } finally {
      warn(problems);
    }
  }
}

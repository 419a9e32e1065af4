package dev.repoquest.cli;

import dev.repoquest.base.text.Terminal;
import dev.repoquest.local.play.Play;
import dev.repoquest.local.play.PlayFolders;
import dev.repoquest.local.play.TerminalPrinter;
import java.io.IOException;
import java.util.List;

/** A command that works on the quest being played in the current folder. */
abstract class PlayAction extends Action {
  PlayAction(Terminal terminal) {
    super(terminal);
  }

  abstract void run(Play play, TerminalPrinter printer) throws IOException;

  @Override
  final void run() throws IOException {
    try (Play play = PlayFolders.open(terminal.folder(), terminal.environment())) {
      run(play, new TerminalPrinter(play, terminal));
    }
  }

  /** Runs the tests, asking first if the learner has not agreed to this quest's before. */
  boolean check(Play play, boolean agreed) throws IOException {
    if (!play.tests().trusted()) {
      terminal.warn(play.messages().get("play.consent", play.tests().command().orElseThrow()));
      if (agreed || terminal.confirm(play.messages().get("play.consent-question"))) {
        play.tests().trust();
      }
    }
    return play.tests()
        .run(
            terminal::print,
            list -> {
              terminal.print("");
              list.lines().forEach(terminal::print);
            });
  }

  /** The label of a chapter that is named by its label or its number. */
  static String label(Play play, String chapter) throws IOException {
    List<String> labels = play.edition().quest().labels();
    boolean number =
        !labels.contains(chapter)
            && chapter.matches("[1-9]\\d{0,3}")
            && Integer.parseInt(chapter) <= labels.size();
    return number ? labels.get(Integer.parseInt(chapter) - 1) : chapter;
  }
}

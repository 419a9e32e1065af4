package dev.repoquest.cli;

import dev.repoquest.base.text.Terminal;
import dev.repoquest.local.play.Play;
import dev.repoquest.local.play.TerminalPrinter;
import dev.repoquest.run.Run;
import dev.repoquest.run.view.Quiz;
import java.io.IOException;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
    name = "answer",
    description = "Answers one of a chapter's questions.",
    footer = Action.EXAMPLE + "repo-quest play answer which-branch 2")
final class AnswerCommand extends PlayAction {
  @Parameters(index = "0", paramLabel = "ID", description = "The question's id.")
  private String id;

  @Parameters(
      index = "1..*",
      arity = "1..*",
      paramLabel = "ANSWER",
      description = "The numbers of the options, or your text in quotes.")
  private List<String> values;

  AnswerCommand(Terminal terminal) {
    super(terminal);
  }

  @Override
  void run(Play play, TerminalPrinter printer) throws IOException {
    Run run = play.answer(id, values);
    Quiz quiz = new Quiz(play.text(run));
    run.chapters().stream()
        .flatMap(chapterRun -> quiz.questions(chapterRun).stream())
        .filter(question -> question.id().equals(id))
        .forEach(printer::question);
  }
}

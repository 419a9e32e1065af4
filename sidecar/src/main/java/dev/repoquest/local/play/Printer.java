package dev.repoquest.local.play;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import dev.repoquest.base.text.PlainText;
import dev.repoquest.base.text.Terminal;
import dev.repoquest.base.text.Words;
import dev.repoquest.git.Trees;
import dev.repoquest.quest.Chapter;
import dev.repoquest.quest.Post;
import dev.repoquest.run.Awaited;
import dev.repoquest.run.Run;
import dev.repoquest.run.Stage;
import dev.repoquest.run.view.Checklist;
import dev.repoquest.run.view.Outline;
import dev.repoquest.run.view.Quiz;
import dev.repoquest.run.view.RunText;
import java.io.IOException;
import java.util.Locale;
import java.util.Map;
import org.eclipse.jgit.lib.ObjectId;
import org.eclipse.jgit.lib.Repository;
import org.jspecify.annotations.Nullable;

/** Shows a quest in a terminal. */
public record Printer(Play play, Terminal terminal) {
  /** The task of a chapter, or with no label of the current one. */
  public void chapter(Run run, @Nullable String label) throws IOException {
    RunText text = play.text(run);
    if (label == null && !run.unfinished()) {
      terminal.say(text.awaited());
      return;
    }
    PlainText plain = PlainText.of(terminal);
    try (Repository objects = play.objects();
        Trees trees = Trees.of(objects)) {
      Reading reading = Reading.of(text, label, trees);
      print(plain.heading(reading.heading() + " (#" + reading.stage().issue() + ")", '='));
      reading.task().forEach(part -> print(plain.render(part)));
      print(
          plain.heading(
              play.messages()
                  .get(
                      "sidebar.pull",
                      reading.stage().pull() + ": " + reading.chapter().pull().title()),
              '='));
      reading.starterNotes().forEach(part -> print(plain.render(part)));
      for (Post.Comment comment : reading.lineComments()) {
        Post.Quote line = requireNonNull(comment.quote());
        print(
            plain.render(
                "**"
                    + Words.markdown(line.file())
                    + ":"
                    + line.line()
                    + "**\n\n"
                    + comment.body()));
      }
      steps(text, reading.stage());
      new Quiz(text).asked(reading.stage()).forEach(this::question);
      text.hints(reading.stage())
          .forEach(
              hint ->
                  print(
                      plain.heading(play.messages().get("sidebar.hints"), '-')
                          + "\n"
                          + plain.render(hint)));
    }
  }

  public void status(Run run) throws IOException {
    RunText text = play.text(run);
    terminal.say(Words.oneLine(text.quest().title()));
    for (Outline.Item item : Outline.of(text).items()) {
      String mark =
          item.mark() == Outline.Mark.UPCOMING ? "" : play.messages().of("sidebar", item.mark());
      terminal.say(
          String.format(
              Locale.ROOT,
              "  %-8s %d. %s (%s)",
              mark,
              item.number(),
              Words.oneLine(item.title()),
              item.label()));
    }
    terminal.say("");
    if (run.unfinished()) {
      steps(text, run.current().orElseThrow());
    }
    terminal.say(text.awaited());
    advice(run);
  }

  public void question(Quiz.Asked question) {
    PlainText plain = PlainText.of(terminal);
    String choices =
        question.choices().stream().map(choice -> "1. " + choice).collect(joining("\n"));
    String how =
        question.type().equals("exercise")
            ? ""
            : "`repo-quest play answer " + question.id() + " …`";
    print(
        plain.heading(question.name(), '-')
            + "\n"
            + plain.render(
                String.join(
                    "\n\n",
                    question.prompt(),
                    choices,
                    question.feedback().isEmpty() ? how : question.feedback())));
  }

  private void steps(RunText text, Stage stage) {
    Checklist.of(text, stage)
        .ifPresent(
            list -> {
              PlainText plain = PlainText.of(terminal);
              PlainText indented = new PlainText(plain.width() - 4, plain.colour());
              Map<String, String> marks =
                  Map.of("done", "[x] ", "current", "[>] ", "upcoming", "[ ] ");
              String items =
                  list.steps().stream()
                      .map(
                          step ->
                              marks.get(step.state())
                                  + indented.render(step.goal()).replace("\n", "\n    "))
                      .collect(joining("\n"));
              print(plain.heading(play.messages().get("steps.heading"), '-') + "\n" + items);
              list.notes().forEach(note -> print(plain.render(note)));
              list.advice().ifPresent(advice -> print(plain.render(advice.text())));
            });
  }

  /** What to type next. */
  public void advice(Run run) throws IOException {
    if (!run.unfinished()) {
      return;
    }
    String branch = run.current().orElseThrow().branch().name();
    if (run.status().mainMoved()) {
      terminal.say(
          play.messages().get("sidebar.main-moved", run.place().defaultBranch())
              + " repo-quest play done");
    }
    if (run.status().awaited().restorable()) {
      terminal.say("Next: repo-quest play restore");
    } else if (!play.tree().isOn(branch)) {
      terminal.say(
          play.messages().get("play.elsewhere", branch)
              + " Go there with: git switch "
              + Words.shell(branch));
    } else if (run.status().awaited() == Awaited.STEPS) {
      terminal.say(
          "Next: follow the steps with git. \"repo-quest play coach\" gives feedback as you go.");
    } else {
      terminal.say(
          "Next: edit, \"repo-quest play check\", commit, \"repo-quest play next\". Or use"
              + " \"repo-quest play web\".");
    }
  }

  /** The current chapter's reference solution, as a diff from its starter code. */
  public void solution(Run run) throws IOException {
    Chapter.Commits commits =
        play.text(run).quest().chapter(run.current().orElseThrow().label()).commits();
    try (Repository objects = play.objects();
        Trees trees = Trees.of(objects)) {
      terminal
          .out()
          .println(
              PlainText.of(terminal)
                  .diff(
                      trees.diff(
                          ObjectId.fromString(commits.scaffold()),
                          ObjectId.fromString(commits.solution()))));
    }
  }

  private void print(String block) {
    terminal.out().println(block + "\n");
  }
}

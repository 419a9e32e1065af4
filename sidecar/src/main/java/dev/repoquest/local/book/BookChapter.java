package dev.repoquest.local.book;

import static java.util.stream.Collectors.joining;

import dev.repoquest.base.text.Escaping;
import dev.repoquest.base.text.Markdown;
import dev.repoquest.git.Trees;
import dev.repoquest.quest.Chapter;
import dev.repoquest.quest.PostTemplate;
import dev.repoquest.quest.Question;
import dev.repoquest.quest.Step;
import dev.repoquest.run.view.Diff;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.eclipse.jgit.lib.ObjectId;

/**
 * One chapter of one book. Its text is sanitised HTML, and holds only what that book's audience may
 * see.
 *
 * @param solution has no files in a student's book
 */
public record BookChapter(
    String id,
    String file,
    String number,
    String title,
    List<String> task,
    List<String> steps,
    List<String> starterNotes,
    Diff starterCode,
    List<Exercise> exercises,
    List<String> hints,
    Diff solution) {
  /**
   * A question, or one part of one.
   *
   * @param lines how much room to leave for writing
   * @param answer empty in a student's book
   */
  public record Exercise(
      String id, String number, String prompt, List<String> choices, int lines, String answer) {}

  static BookChapter of(Chapter chapter, BookOptions options, BookText text, Trees trees)
      throws IOException {
    List<String> task = new ArrayList<>(List.of(text.html(chapter.issue().body())));
    chapter.issue().comments().forEach(comment -> task.add(text.html(comment.body())));
    List<String> starterNotes = new ArrayList<>(List.of(text.html(chapter.pull().body())));
    List<Diff.LineComment> notes = new ArrayList<>();
    ObjectId start = ObjectId.fromString(chapter.commits().start());
    ObjectId scaffold = ObjectId.fromString(chapter.commits().scaffold());
    for (PostTemplate.Comment comment : chapter.pull().comments()) {
      PostTemplate.DiffLine quote = comment.line();
      if (quote != null
          && quote.line() > 0
          && quote.line()
              <= trees
                  .lines(quote.side() == PostTemplate.Side.LEFT ? start : scaffold, quote.file())
                  .size()) {
        notes.add(new Diff.LineComment(quote, text.html(comment.body())));
      } else {
        starterNotes.add(text.html(comment.body()));
      }
    }
    starterNotes.removeIf(String::isBlank);
    boolean instructor = options.instructor();
    Diff starterCode = Diff.of(trees, start, scaffold, notes);
    return new BookChapter(
        Markdown.ID_PREFIX + chapter.label(),
        text.file(chapter),
        text.number(chapter.label()),
        chapter.title(),
        task,
        chapter.script().stream()
            .flatMap(script -> script.steps().stream())
            .map(step -> step(step, instructor, text))
            .toList(),
        starterNotes,
        instructor ? starterCode : starterCode.additionsOnly(),
        chapter.activities().questions().stream()
            .flatMap(question -> Stream.concat(Stream.of(question), question.parts().stream()))
            .map(question -> exercise(question, instructor, text))
            .toList(),
        instructor ? chapter.hints().stream().map(text::html).toList() : List.of(),
        Diff.of(
            trees,
            scaffold,
            instructor ? ObjectId.fromString(chapter.commits().solution()) : scaffold,
            List.of()));
  }

  private static String step(Step step, boolean instructor, BookText text) {
    String solution =
        instructor && !step.solve().isBlank()
            ? "\n\n{{#instructor}}" + Escaping.fenced(step.solve().strip()) + "\n{{/instructor}}"
            : "";
    return text.html(step.goal() + solution);
  }

  private static Exercise exercise(Question question, boolean instructor, BookText text) {
    String right =
        question.rightAnswers().stream()
            .map(
                answer ->
                    question.choices().isEmpty()
                        ? answer
                        : question.choices().get(Integer.parseInt(answer) - 1).text())
            .collect(joining(" · "));
    int lines =
        question.kind() == Question.Kind.TEXT ? 3 : question.kind() == Question.Kind.BLANK ? 1 : 0;
    return new Exercise(
        Markdown.ID_PREFIX + question.id(),
        text.number(question.id()),
        text.html(question.prompt()),
        question.choices().stream().map(choice -> text.html(choice.text())).toList(),
        instructor ? 0 : lines,
        instructor ? text.html(right + "\n\n" + question.explanation()) : "");
  }
}

package dev.repoquest.run.view;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import dev.repoquest.base.text.Messages;
import dev.repoquest.quest.Question;
import dev.repoquest.run.ChapterRun;
import dev.repoquest.run.QuizAnswer;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A run's questions as its learner may see them. The right answers are not among that. */
public record Quiz(RunText text) {

  /**
   * A question as its learner may see it. Its text is Markdown.
   *
   * @param name such as "Exercise 2.1"
   * @param correct null until it is answered, and for free text
   */
  public record QuestionView(
      String id,
      String name,
      String type,
      String prompt,
      List<String> choices,
      List<String> answer,
      int attempts,
      @Nullable Boolean correct,
      String feedback) {}

  /** A chapter's questions, each exercise followed by its parts. */
  public List<QuestionView> questions(ChapterRun chapterRun) {
    List<Question> questions =
        text.quest()
            .find(chapterRun.label())
            .map(chapter -> chapter.activities().questions())
            .orElse(List.of());
    return questions.stream()
        .flatMap(question -> Stream.concat(Stream.of(question), question.parts().stream()))
        .map(question -> questions(question, chapterRun.work().answers().get(question.id())))
        .toList();
  }

  private QuestionView questions(Question question, @Nullable QuizAnswer answer) {
    List<String> choices =
        question.choices().stream().map(choice -> text.render(choice.text())).toList();
    String name = text.render("{{ref." + question.id() + "}}");
    QuizAnswer given = requireNonNullElse(answer, new QuizAnswer(List.of(), null, 0));
    return new QuestionView(
        question.id(),
        name,
        Messages.key(question.kind()),
        text.render(question.prompt()),
        choices,
        given.values(),
        given.attempts(),
        given.correct(),
        answer == null ? "" : feedback(question, answer));
  }

  private String feedback(Question question, QuizAnswer answer) {
    boolean wrong = Boolean.FALSE.equals(answer.correct());
    List<String> parts =
        new ArrayList<>(
            List.of(
                text.messages()
                    .get(
                        answer.correct() == null
                            ? "quiz.saved"
                            : wrong ? "quiz.wrong" : "quiz.right")));
    for (int number = 1; number <= question.choices().size(); number++) {
      if (answer.values().contains(String.valueOf(number))) {
        parts.add(text.render(question.choices().get(number - 1).feedback()));
      }
    }
    parts.add(wrong ? "" : text.render(question.explanation()));
    return parts.stream().filter(part -> !part.isBlank()).collect(joining(" "));
  }
}

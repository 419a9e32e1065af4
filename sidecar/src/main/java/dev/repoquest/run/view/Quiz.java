package dev.repoquest.run.view;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import dev.repoquest.base.Failure;
import dev.repoquest.base.text.Messages;
import dev.repoquest.quest.Question;
import dev.repoquest.run.ChapterRun;
import dev.repoquest.run.QuizAnswer;
import dev.repoquest.run.Run;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Marks a learner's answers. The right ones never leave it. */
public record Quiz(RunText text) {
  private static final int MAX_LENGTH = 5_000;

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

  public Run answer(String id, List<String> given) {
    for (ChapterRun chapterRun : text.run().chapters()) {
      Optional<Question> question =
          text.quest().find(chapterRun.label()).stream()
              .flatMap(chapter -> chapter.activities().questions().stream())
              .flatMap(each -> each.answerable().stream())
              .filter(each -> each.id().equals(id))
              .findFirst();
      if (question.isPresent()) {
        List<String> values = checked(question.get(), given);
        ChapterRun.Work work = chapterRun.work();
        Map<String, QuizAnswer> answers = new TreeMap<>(work.answers());
        int attempts = Optional.ofNullable(answers.get(id)).map(QuizAnswer::attempts).orElse(0);
        answers.put(id, new QuizAnswer(values, mark(question.get(), values), attempts + 1));
        return text.run()
            .with(
                chapterRun.with(
                    new ChapterRun.Work(work.steps(), answers, work.changedProtected())));
      }
    }
    throw Failure.notFound("None of your chapters has a question \"" + id + "\". Check its id.");
  }

  private static List<String> checked(Question question, List<String> given) {
    List<String> values =
        given.stream()
            .map(String::strip)
            .filter(value -> !value.isEmpty())
            .distinct()
            .sorted()
            .toList();
    if (question.choices().isEmpty()) {
      if (values.size() != 1
          || values.get(0).length() > MAX_LENGTH
          || values.get(0).contains("\0")) {
        throw Failure.badInput("Write one answer, of up to " + MAX_LENGTH + " characters.");
      }
      return values;
    }
    boolean numbers =
        values.stream()
            .allMatch(
                value ->
                    value.matches("[1-9]\\d{0,3}")
                        && Integer.parseInt(value) <= question.choices().size());
    if (!numbers
        || values.isEmpty()
        || (question.kind() == Question.Kind.SINGLE && values.size() > 1)) {
      throw Failure.badInput(
          "Choose "
              + (question.kind() == Question.Kind.SINGLE ? "one" : "one or more")
              + " of the options 1 to "
              + question.choices().size()
              + ".");
    }
    return values;
  }

  private @Nullable Boolean mark(Question question, List<String> values) {
    return switch (question.kind()) {
      case SINGLE, MULTIPLE -> Set.copyOf(values).equals(Set.copyOf(question.rightAnswers()));
      case BLANK ->
          question.rightAnswers().stream()
              .map(text::render)
              .map(Quiz::plain)
              .anyMatch(plain(values.get(0))::equals);
      case TEXT, EXERCISE -> null;
    };
  }

  /** Case, spacing and the form of accents make no answer wrong. */
  private static String plain(String answer) {
    return Normalizer.normalize(answer, Normalizer.Form.NFKC)
        .strip()
        .replaceAll("\\s+", " ")
        .toLowerCase(Locale.ROOT);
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

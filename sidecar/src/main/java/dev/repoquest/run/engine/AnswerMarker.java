package dev.repoquest.run.engine;

import dev.repoquest.base.Failure;
import dev.repoquest.quest.Question;
import dev.repoquest.run.ChapterRun;
import dev.repoquest.run.QuizAnswer;
import dev.repoquest.run.view.RunText;
import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Checks and marks a learner's answer to a question. */
record AnswerMarker(RunText text) {
  private static final int MAX_LENGTH = 5_000;

  /** The chapter that asks the question, with this as its latest answer. */
  ChapterRun answer(String id, List<String> given) {
    for (ChapterRun chapterRun : text.run().chapters()) {
      Optional<Question> question =
          text.quest().find(chapterRun.label()).stream()
              .flatMap(chapter -> chapter.activities().questions().stream())
              .flatMap(each -> each.answerable().stream())
              .filter(each -> each.id().equals(id))
              .findFirst();
      if (question.isPresent()) {
        List<String> values = checked(question.get(), given);
        int attempts =
            Optional.ofNullable(chapterRun.work().answers().get(id))
                .map(QuizAnswer::attempts)
                .orElse(0);
        return chapterRun.withAnswer(
            id, new QuizAnswer(values, mark(question.get(), values), attempts + 1));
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
              .map(AnswerMarker::normalize)
              .anyMatch(normalize(values.get(0))::equals);
      case TEXT, EXERCISE -> null;
    };
  }

  /** Case, spacing and the form of accents make no answer wrong. */
  private static String normalize(String answer) {
    return Normalizer.normalize(answer, Normalizer.Form.NFKC)
        .strip()
        .replaceAll("\\s+", " ")
        .toLowerCase(Locale.ROOT);
  }
}

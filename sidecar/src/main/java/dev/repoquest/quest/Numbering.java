package dev.repoquest.quest;

import static java.util.Objects.requireNonNullElse;

import dev.repoquest.base.text.Messages;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The chapters, figures and questions that text can refer to, each with its number. */
public final class Numbering {
  /** An image that is followed by {@code {#id}} is a figure. */
  public static final Pattern FIGURE =
      Pattern.compile("(!\\[([^\\]\\n]{0,2000})]\\([^)\\n]{0,2000}\\))\\{#([\\w-]+)}");

  /** What can be referred to. */
  public enum Kind {
    CHAPTER,
    FIGURE,
    EXERCISE
  }

  /** One of them, in the chapter with that label. */
  public record Target(String id, Kind kind, String number, String chapter) {
    /** Such as "Figure 2.1". */
    public String name(Messages messages) {
      return messages.of("ref", kind, number);
    }
  }

  private Numbering() {}

  /**
   * In order. Numbers are the same in every variant and book. An id may be repeated, which is an
   * error.
   */
  public static List<Target> of(Quest quest) {
    List<Target> targets = new ArrayList<>();
    int number = 0;
    for (Chapter chapter : quest.chapters()) {
      targets.add(
          new Target(chapter.label(), Kind.CHAPTER, String.valueOf(++number), chapter.label()));
      int figures = 0;
      for (String text : chapter.texts()) {
        for (Matcher figure = FIGURE.matcher(text); figure.find(); ) {
          targets.add(
              new Target(figure.group(3), Kind.FIGURE, number + "." + ++figures, chapter.label()));
        }
      }
      int exercises = 0;
      for (Question question : chapter.activities().questions()) {
        String exercise = number + "." + ++exercises;
        targets.add(new Target(question.id(), Kind.EXERCISE, exercise, chapter.label()));
        char letter = 'a';
        for (Question part : question.parts()) {
          targets.add(new Target(part.id(), Kind.EXERCISE, exercise + letter++, chapter.label()));
        }
      }
    }
    return targets;
  }

  /** Gives each figure in rendered Markdown its number, on a line below it. */
  public static String caption(String markdown, TemplateValues templateValues) {
    return FIGURE
        .matcher(markdown)
        .replaceAll(
            figure ->
                Matcher.quoteReplacement(
                    figure.group(1)
                        + "\\\n*"
                        + requireNonNullElse(templateValues.get("ref." + figure.group(3)), "")
                        + "*"));
  }
}

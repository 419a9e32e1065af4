package dev.repoquest.quest;

import java.util.List;

/**
 * A question in a chapter, or an exercise made of several. Its text is a template.
 *
 * @param rightAnswers the right options or, for a blank, every answer that is accepted
 * @param explanation shown once the answer is right, or for free text once there is one
 */
public record Question(
    String id,
    Kind kind,
    String prompt,
    List<Choice> choices,
    List<String> rightAnswers,
    String explanation,
    List<Question> parts) {
  /** How it is answered. An exercise has only parts. */
  public enum Kind {
    SINGLE,
    MULTIPLE,
    BLANK,
    TEXT,
    EXERCISE
  }

  /** An option, and what to say to someone who chose it. */
  public record Choice(String text, String feedback) {}

  /** Itself or, for an exercise, its parts. */
  public List<Question> answerable() {
    return kind == Kind.EXERCISE ? parts : List.of(this);
  }
}

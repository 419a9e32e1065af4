package dev.repoquest.run.course;

/**
 * Something that a learner was given for a chapter.
 *
 * @param number tells a chapter's hints apart; otherwise 0
 * @param time in milliseconds since the epoch
 */
public record Assistance(String chapter, Kind kind, int number, long time) {
  /** All but a hint are ways of getting the chapter's reference code. */
  public enum Kind {
    HINT,
    SOLUTION,
    SKIP,
    RESET,
    CONFLICT
  }

  public boolean freezesScore() {
    return kind != Kind.HINT;
  }
}

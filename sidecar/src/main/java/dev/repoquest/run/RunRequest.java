package dev.repoquest.run;

import com.fasterxml.jackson.annotation.JsonProperty;

/**
 * Something that a learner asked for. It is stored before it is carried out, so it survives a
 * crash.
 *
 * @param chapterIndex the index of the chapter that was open at the time
 * @param target the chapter to skip to or whose solution is wanted, or the edition to update to;
 *     otherwise empty
 */
public record RunRequest(Action action, @JsonProperty("stage") int chapterIndex, String target) {
  /** What can be asked for. */
  public enum Action {
    SOLUTION,
    RESET,
    RESTORE,
    DONE,
    SKIP,
    UPDATE,
    EARLIER_SOLUTION;

    public boolean hasTarget() {
      return this == SKIP || this == UPDATE || this == EARLIER_SOLUTION;
    }
  }
}

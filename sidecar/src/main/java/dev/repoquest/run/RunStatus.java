package dev.repoquest.run;

import com.fasterxml.jackson.annotation.JsonProperty;

/**
 * Where a run stands.
 *
 * @param mainMoved whether the default branch has commits that the chapter's branch lacks, which
 *     may mean that the chapter got there by hand
 */
public record RunStatus(
    State state, @JsonProperty("awaited") WaitReason waitReason, boolean mainMoved) {
  /** The states that the API shows. */
  public enum State {
    STARTING,
    ACTIVE,
    BLOCKED,
    FINISHED,
    ABANDONED
  }

  public static RunStatus of(State state, WaitReason reason) {
    return new RunStatus(state, reason, false);
  }
}

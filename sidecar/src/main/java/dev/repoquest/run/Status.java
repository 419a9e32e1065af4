package dev.repoquest.run;

/**
 * Where a run stands.
 *
 * @param mainMoved whether the default branch has commits that the chapter's branch lacks, which
 *     may mean that the chapter got there by hand
 */
public record Status(State state, Awaited awaited, boolean mainMoved) {
  /** The states that the API shows. */
  public enum State {
    STARTING,
    ACTIVE,
    BLOCKED,
    FINISHED,
    ABANDONED
  }

  public static Status of(State state, Awaited awaited) {
    return new Status(state, awaited, false);
  }
}

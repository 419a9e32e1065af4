package dev.repoquest.run;

/**
 * How one commit has done in a chapter's tests, or how far testing it has got.
 *
 * @param total 0 until there is a result
 */
public record Verdict(State state, String commit, int passed, int total) {
  /** Only {@code FAILED} is about a fault in the learner's code. */
  public enum State {
    QUEUED,
    RUNNING,
    PASSED,
    FAILED,
    /** The grader has had trouble of its own. */
    ERROR,
    /** There is no grader, or the chapter's reference solution fails on it. */
    OFF
  }

  public boolean isPending() {
    return state == State.QUEUED || state == State.RUNNING;
  }

  /** Whether a gate lets the learner through. Tests that are off hold nobody up. */
  public boolean opensGate() {
    return state == State.PASSED || state == State.OFF;
  }
}

package dev.repoquest.run.steps;

/**
 * Whether a condition holds.
 *
 * @param found what was there instead, in Markdown; may be empty
 */
record ConditionResult(Truth truth, String found) {
  /** A condition is unknown if only the learner's clone could show it. */
  enum Truth {
    YES,
    NO,
    UNKNOWN
  }

  static final ConditionResult UNKNOWN = new ConditionResult(Truth.UNKNOWN, "");

  static ConditionResult of(boolean holds) {
    return of(holds, "");
  }

  static ConditionResult of(boolean holds, String found) {
    return new ConditionResult(holds ? Truth.YES : Truth.NO, found);
  }

  ConditionResult negated() {
    return truth == Truth.UNKNOWN ? this : of(truth == Truth.NO);
  }
}

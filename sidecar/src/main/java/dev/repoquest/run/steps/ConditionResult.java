package dev.repoquest.run.steps;

/**
 * Whether a condition holds.
 *
 * @param found what was there instead, in Markdown; may be empty
 */
record ConditionResult(Truth truth, String found) {
  /**
   * A condition is unknown if nothing here could show it, and pending while its answer is to come.
   */
  enum Truth {
    YES,
    NO,
    UNKNOWN,
    PENDING
  }

  static final ConditionResult UNKNOWN = new ConditionResult(Truth.UNKNOWN, "");

  static ConditionResult of(boolean holds) {
    return of(holds, "");
  }

  static ConditionResult of(boolean holds, String found) {
    return new ConditionResult(holds ? Truth.YES : Truth.NO, found);
  }

  ConditionResult negated() {
    return truth == Truth.UNKNOWN || truth == Truth.PENDING ? this : of(truth == Truth.NO);
  }
}

package dev.repoquest.run.steps;

/**
 * Whether a condition holds.
 *
 * @param found what was there instead, in Markdown; may be empty
 */
record Finding(Truth truth, String found) {
  /** Some things cannot be seen from the remote. */
  enum Truth {
    YES,
    NO,
    UNKNOWN
  }

  static final Finding UNKNOWN = new Finding(Truth.UNKNOWN, "");

  static Finding of(boolean holds) {
    return of(holds, "");
  }

  static Finding of(boolean holds, String found) {
    return new Finding(holds ? Truth.YES : Truth.NO, found);
  }

  Finding negated() {
    return truth == Truth.UNKNOWN ? this : of(truth == Truth.NO);
  }
}

package dev.repoquest.grading;

import dev.repoquest.base.text.Escaping;
import org.apache.commons.lang3.StringUtils;

/**
 * One named test.
 *
 * @param message why it failed, in plain text; may be empty
 */
public record TestCase(String name, Status status, String message) {
  private static final int MAX_NAME = 200;
  private static final int MAX_MESSAGE = 2_000;

  /**
   * What became of a test. One is missing if the reference solution reports it, and this did not.
   */
  public enum Status {
    FAILED,
    MISSING,
    SKIPPED,
    PASSED
  }

  /** A test from a report, which may hold text of any kind and length. */
  static TestCase reported(String name, Status status, String message) {
    String text = status == Status.PASSED ? "" : Escaping.printable(message).strip();
    return new TestCase(
        StringUtils.abbreviate(Escaping.oneLine(name), MAX_NAME),
        status,
        StringUtils.abbreviate(text, MAX_MESSAGE));
  }

  public boolean passed() {
    return status == Status.PASSED;
  }
}

package dev.repoquest.grading;

import dev.repoquest.base.text.Escaping;
import dev.repoquest.base.text.Messages;

/**
 * Why tests have failed, beyond what any one of them says.
 *
 * @param detail the compiler's words, a limit, an exit code or a file's name, as the kind needs
 */
public record Problem(Kind kind, String detail) {
  /** Each kind has a sentence in the message bundle. */
  public enum Kind {
    COMPILER,
    NO_TESTS,
    EXIT_CODE,
    UNFINISHED_REPORT,
    REPORT_IS_LINK,
    REPORT_TOO_LARGE,
    TOO_MANY_TESTS,
    REPORT_HAS_ENTITIES,
    REPORT_DAMAGED,
    TIME,
    MEMORY,
    PROCESSES,
    DISK,
    OUTPUT,
    CODE_TOO_LARGE,
    PREPARE_FAILED,
    PREPARE_FAILED_OFFLINE
  }

  public static Problem of(Kind kind, long detail) {
    return new Problem(kind, String.valueOf(detail));
  }

  public String sentence(Messages messages) {
    return messages.of("tests.problem", kind, Escaping.oneLine(detail));
  }

  /** What a compiler has said, to be shown as it was printed; empty for any other kind. */
  public String compilerOutput() {
    return kind == Kind.COMPILER ? detail : "";
  }
}

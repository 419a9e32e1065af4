package dev.repoquest.grading;

import static java.util.stream.Collectors.joining;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.apache.commons.lang3.StringUtils;

/** Compares what a program printed with what a case expects. Spaces at line ends do not count. */
final class OutputComparison {
  private static final int SHOWN_LINES = 8;
  private static final int SHOWN_CHARACTERS = 500;

  private OutputComparison() {}

  /** Says how the two differ; empty if they do not. */
  static Optional<String> difference(String input, String expectedOutput, String actualOutput) {
    List<String> expected = lines(expectedOutput);
    List<String> actual = lines(actualOutput);
    if (expected.equals(actual)) {
      return Optional.empty();
    }
    int first = Arrays.mismatch(expected.toArray(), actual.toArray());
    int from = first < SHOWN_LINES ? 0 : first;
    String where = from == 0 ? "" : " from line " + (from + 1);
    return Optional.of(
        (input.isEmpty() ? "" : show("input", lines(input), 0))
            + show("expected" + where, expected, from)
            + show("actual" + where, actual, from));
  }

  private static List<String> lines(String text) {
    return text.stripTrailing().lines().map(String::stripTrailing).toList();
  }

  private static String show(String label, List<String> lines, int from) {
    List<String> rest = lines.subList(from, lines.size());
    String text = rest.stream().limit(SHOWN_LINES).collect(joining("\n  "));
    return label
        + (rest.size() > 1 ? ":\n  " : ": ")
        + (rest.isEmpty() ? "(nothing)" : StringUtils.abbreviate(text, SHOWN_CHARACTERS))
        + (rest.size() > SHOWN_LINES ? "\n  …\n" : "\n");
  }
}

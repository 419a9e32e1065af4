package dev.repoquest.grading;

import dev.repoquest.base.text.Messages;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;

/** A report in sentences, for pages and terminals alike. */
public record ReportText(TestReport report, Messages messages) {
  /** Such as "8 of 11 pass". */
  public static String count(int passed, int total, Messages messages) {
    return messages.get("tests.count", passed, total);
  }

  public Optional<String> problem() {
    return Optional.ofNullable(report.problem()).map(problem -> problem.sentence(messages));
  }

  /** Empty unless the code does not compile. */
  public String compilerOutput() {
    return report.problem() == null ? "" : report.problem().compilerOutput();
  }

  public Optional<String> hidden() {
    return report.hidden().isEmpty()
        ? Optional.empty()
        : Optional.of(
            messages.get("tests.hidden", report.hiddenPassedCount(), report.hidden().size()));
  }

  /** Why a test has not passed, in plain text; empty if nothing is known of that. */
  public String explanation(TestCase test) {
    return test.status() == TestCase.Status.MISSING
        ? (messages.get("tests.missing") + "\n" + test.message()).strip()
        : test.message();
  }

  /**
   * The list for a terminal. What matters most comes last there, so the failures follow the tests
   * that passed, and the first of them is repeated with its explanation.
   */
  public List<String> lines() {
    List<String> lines = new ArrayList<>();
    List<TestCase> all = Stream.concat(report.cases().stream(), report.hidden().stream()).toList();
    all.stream()
        .sorted(Comparator.comparing(TestCase::status).reversed())
        .forEach(test -> lines.add(heading(test)));
    all.stream()
        .filter(test -> !explanation(test).isEmpty() && compilerOutput().isEmpty())
        .findFirst()
        .ifPresent(
            test -> {
              lines.addAll(List.of("", messages.get("tests.first-failure", test.name())));
              explanation(test).lines().forEach(line -> lines.add("    " + line));
            });
    problem().ifPresent(sentence -> lines.addAll(List.of("", sentence)));
    compilerOutput().lines().forEach(line -> lines.add("    " + line));
    if (report.total() > 0) {
      lines.addAll(List.of("", count(report.passedCount(), report.total(), messages)));
    }
    return lines;
  }

  private String heading(TestCase test) {
    return StringUtils.rightPad(messages.of("tests.case", test.status()), 8) + " " + test.name();
  }
}

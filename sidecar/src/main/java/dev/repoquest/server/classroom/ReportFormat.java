package dev.repoquest.server.classroom;

import static java.util.stream.Collectors.joining;

import dev.repoquest.base.Json;
import java.io.IOException;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVPrinter;

/** The forms in which a class's report can be taken away. */
public enum ReportFormat {
  CSV,
  JSON;

  private static final List<String> HEADINGS =
      List.of(
          "class",
          "quest",
          "due",
          "login",
          "name",
          "repository",
          "run_state",
          "ci",
          "chapter",
          "state",
          "pull",
          "seconds",
          "solution_opened",
          "hints",
          "late",
          "changed_protected",
          "answers");

  public String write(ClassReport report) throws IOException {
    return this == JSON ? Json.pretty(report) : csv(report);
  }

  /** One row for each learner and chapter. The mark tells Excel that it is UTF-8. */
  private static String csv(ClassReport report) throws IOException {
    StringBuilder text = new StringBuilder("\uFEFF");
    try (CSVPrinter printer = new CSVPrinter(text, CSVFormat.RFC4180)) {
      printer.printRecord(HEADINGS);
      for (ClassReport.Assigned quest : report.quests()) {
        for (ClassReport.Learner learner : quest.learners()) {
          List<String> start =
              List.of(
                  report.name(),
                  quest.title(),
                  Objects.toString(quest.due(), ""),
                  learner.login(),
                  learner.name(),
                  learner.repository(),
                  learner.state(),
                  learner.checks());
          for (ClassReport.Cell cell : learner.chapters()) {
            printer.printRecord(
                Stream.concat(start.stream(), values(cell))
                    .map(ReportFormat::withoutFormulas)
                    .toList());
          }
        }
      }
    }
    return text.toString();
  }

  private static Stream<String> values(ClassReport.Cell cell) {
    String answers =
        cell.answers().stream()
            .map(reply -> reply.question() + ": " + reply.answer())
            .collect(joining("\n"));
    return Stream.of(
            cell.label(),
            cell.state(),
            Objects.toString(cell.pull(), ""),
            cell.seconds(),
            cell.solutionOpened(),
            cell.hints(),
            cell.late(),
            String.join("\n", cell.changedProtected()),
            answers)
        .map(String::valueOf);
  }

  /**
   * Keeps a spreadsheet from taking text for a formula, also one that splits the file at semicolons
   * or tabs.
   */
  static String withoutFormulas(String text) {
    return text.replaceAll("(^|[;\\t\\r\\n])(?=[\\s\"]*[=+@-])", "$1'");
  }
}

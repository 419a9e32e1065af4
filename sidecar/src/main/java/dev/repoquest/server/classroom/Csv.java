package dev.repoquest.server.classroom;

import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVPrinter;

/** Writes CSV for spreadsheets, in which users' text stays text. */
final class Csv {
  private Csv() {}

  /** The mark at its start tells Excel that it is UTF-8. */
  static String write(List<String> headings, Stream<List<String>> rows) throws IOException {
    StringBuilder text = new StringBuilder("\uFEFF");
    try (CSVPrinter printer = new CSVPrinter(text, CSVFormat.RFC4180)) {
      printer.printRecords(
          Stream.concat(Stream.of(headings), rows)
              .map(row -> row.stream().map(Csv::withoutFormulas).toList()));
    }
    return text.toString();
  }

  /**
   * Keeps a spreadsheet from taking text for a formula, also one that splits the file at semicolons
   * or tabs.
   */
  static String withoutFormulas(String text) {
    return text.replaceAll("(^|[;\\t\\r\\n])(?=[\\s\"]*[=+@-])", "$1'");
  }
}

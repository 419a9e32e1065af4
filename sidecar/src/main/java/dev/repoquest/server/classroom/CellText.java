package dev.repoquest.server.classroom;

import static java.util.stream.Collectors.joining;

import dev.repoquest.base.text.Messages;
import dev.repoquest.run.course.Points;
import java.util.stream.Stream;

/** One learner's chapter in marks and in words. */
public record CellText(ClassReport.Cell cell, Messages text) {
  /** Such as "done, 2 h, solution opened". */
  public String words() {
    String changed = String.join(" ", cell.changedProtected());
    return joined(
        ", ",
        text.get("class.cell." + cell.state()),
        cell.seconds() > 0 ? ClassGrid.duration(cell.seconds(), text) : "",
        cell.ending().noOwnCommit() ? text.get("class.cell.no-own-commit") : "",
        cell.ending().byHand() ? text.get("class.cell.by-hand") : "",
        cell.solutionOpened() ? text.get("class.cell.solution") : "",
        cell.grade().frozenBy() != null ? text.get("class.cell.frozen") : "",
        cell.hints() > 0 ? text.get("class.cell.hints", cell.hints()) : "",
        cell.late() ? text.get("class.late") : "",
        changed.isEmpty() ? "" : text.get("class.cell.changed", changed),
        cell.grade().awaitsTests() ? text.get("class.cell.awaits-tests") : "",
        cell.grade().overridden() ? text.get("class.cell.manual") : "");
  }

  /** Such as "✓ S H2". */
  public String marks() {
    String state =
        switch (cell.state()) {
          case ClassReport.Cell.DONE -> "✓";
          case ClassReport.Cell.SKIPPED -> "»";
          case ClassReport.Cell.IN_PROGRESS -> "●";
          default -> "·";
        };
    return joined(
        " ",
        state,
        cell.ending().noOwnCommit() ? "∅" : "",
        cell.ending().byHand() ? "E" : "",
        cell.solutionOpened() ? "S" : cell.grade().frozenBy() != null ? "F" : "",
        cell.hints() > 0 ? "H" + cell.hints() : "",
        cell.changedProtected().isEmpty() ? "" : "⚑",
        cell.late() ? text.get("class.late") : "");
  }

  /** Empty for a chapter that nothing has been done in. */
  public String score() {
    ClassReport.Grade grade = cell.grade();
    if (grade.overridden()) {
      return Points.format(grade.score()) + "*";
    }
    return grade.commit() == null && cell.ending().endedAt() == null
        ? ""
        : Points.format(grade.score()) + (grade.awaitsTests() ? "+" : "");
  }

  /**
   * What its colour says. A chapter that was only merged does not look like one that was solved.
   */
  public String tone() {
    Double score = cell.grade().score();
    boolean fallsShort =
        score == null ? cell.ending().noOwnCommit() : score < cell.grade().maxScore();
    return "rq-cell-"
        + cell.state()
        + (cell.state().equals(ClassReport.Cell.DONE) && fallsShort ? " rq-cell-short" : "");
  }

  private static String joined(String separator, String... parts) {
    return Stream.of(parts).filter(part -> !part.isEmpty()).collect(joining(separator));
  }
}

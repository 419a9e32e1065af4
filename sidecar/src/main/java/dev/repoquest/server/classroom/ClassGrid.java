package dev.repoquest.server.classroom;

import static java.util.stream.Collectors.joining;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * One quest of a class, as its instructor has asked to see it.
 *
 * @param find part of a name
 * @param show a key of {@link #FILTERS}
 * @param sort a key of {@link #ORDERS}
 */
public record ClassGrid(ClassReport.Assigned quest, String find, String show, String sort) {
  public static final List<String> FILTERS =
      List.of(
          "everyone", "needs help", "late", "not started", "finished", "changed protected files");
  public static final List<String> ORDERS =
      List.of("name", "least progress", "most progress", "most hints");

  public List<ClassReport.Learner> rows() {
    String wanted = find.strip().toLowerCase(Locale.ROOT);
    return quest.learners().stream()
        .filter(
            learner ->
                (learner.login() + " " + learner.name()).toLowerCase(Locale.ROOT).contains(wanted))
        .filter(this::isShown)
        .sorted(Comparator.comparingLong(this::rank))
        .toList();
  }

  public List<ClassReport.Learner> needingHelp() {
    return quest.learners().stream().filter(learner -> !learner.help().isEmpty()).toList();
  }

  /** Who gave each answer to a question, the commonest answer first. */
  public List<Map.Entry<String, List<String>>> answers(ClassReport.Prompt question) {
    Map<String, List<String>> given = new TreeMap<>();
    for (ClassReport.Learner learner : quest.learners()) {
      learner.chapters().stream()
          .flatMap(cell -> cell.answers().stream())
          .filter(reply -> reply.question().equals(question.id()))
          .forEach(
              reply ->
                  given
                      .computeIfAbsent(marked(reply), unused -> new ArrayList<>())
                      .add(learner.login()));
    }
    return given.entrySet().stream()
        .sorted(Comparator.comparingInt(entry -> -entry.getValue().size()))
        .toList();
  }

  /** A number of learners, in percent of the class. */
  public int share(int learners) {
    return 100 * learners / Math.max(1, quest.learners().size());
  }

  /** A cell in words. */
  public static String describe(ClassReport.Cell cell) {
    return Stream.of(
            cell.state().replace('-', ' '),
            cell.seconds() > 0 ? duration(cell.seconds()) : "",
            cell.solutionOpened() ? "solution opened" : "",
            cell.hints() > 0 ? "hints: " + cell.hints() : "",
            cell.late() ? "late" : "",
            cell.changedProtected().isEmpty()
                ? ""
                : "changed " + String.join(" ", cell.changedProtected()))
        .filter(part -> !part.isEmpty())
        .collect(joining(", "));
  }

  public static String symbol(ClassReport.Cell cell) {
    String state =
        switch (cell.state()) {
          case ClassReport.Cell.DONE -> "✓";
          case ClassReport.Cell.SKIPPED -> "»";
          case ClassReport.Cell.IN_PROGRESS -> "●";
          default -> "·";
        };
    return state
        + (cell.solutionOpened() ? " S" : "")
        + (cell.hints() > 0 ? " H" + cell.hints() : "")
        + (cell.changedProtected().isEmpty() ? "" : " ⚑");
  }

  public static String duration(long seconds) {
    Duration time = Duration.ofSeconds(seconds);
    if (time.toDays() >= 2) {
      return time.toDays() + " days";
    }
    if (time.toHours() >= 2) {
      return time.toHours() + " h";
    }
    return time.toMinutes() >= 1 ? time.toMinutes() + " min" : seconds + " s";
  }

  private static String marked(ClassReport.Reply reply) {
    Boolean correct = reply.correct();
    return (correct == null ? "" : correct ? "✓ " : "✗ ") + reply.answer();
  }

  private boolean isShown(ClassReport.Learner learner) {
    return switch (show) {
      case "needs help" -> !learner.help().isEmpty();
      case "late" -> learner.late();
      case "not started" -> learner.run() == null;
      case "finished" -> learner.state().equals("finished");
      case "changed protected files" ->
          learner.chapters().stream().anyMatch(cell -> !cell.changedProtected().isEmpty());
      default -> true;
    };
  }

  private long rank(ClassReport.Learner learner) {
    return switch (sort) {
      case "least progress" -> learner.done();
      case "most progress" -> -learner.done();
      case "most hints" -> -learner.hints();
      default -> 0;
    };
  }
}

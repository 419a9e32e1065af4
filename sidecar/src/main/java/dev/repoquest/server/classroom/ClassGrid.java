package dev.repoquest.server.classroom;

import static java.util.Objects.requireNonNullElse;

import dev.repoquest.base.Urls;
import dev.repoquest.base.text.Messages;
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
 * @param page counted from 0
 */
public record ClassGrid(
    ClassReport.Assigned quest, String find, Filter filter, Order order, int page, Messages text) {
  private static final int ROWS_ON_PAGE = 500;

  /** Which learners are shown. */
  public enum Filter {
    EVERYONE,
    NEEDS_HELP,
    LATE,
    NOT_STARTED,
    FINISHED,
    CHANGED_PROTECTED_FILES,
    NO_OWN_COMMIT
  }

  /** Which learners come first. */
  public enum Order {
    NAME,
    LEAST_PROGRESS,
    MOST_PROGRESS,
    MOST_HINTS,
    LOWEST_SCORE
  }

  /** {@code show} and {@code sort} are from the page's address. One that is unknown is ignored. */
  static ClassGrid of(
      ClassReport.Assigned quest, String find, String show, String sort, Messages text) {
    return new ClassGrid(
        quest, find, chosen(show, Filter.EVERYONE), chosen(sort, Order.NAME), 0, text);
  }

  ClassGrid atPage(int number) {
    return new ClassGrid(quest, find, filter, order, number, text);
  }

  /** How the page's address spells a filter or an order, such as {@code needs help}. */
  public static String queryValue(Enum<?> choice) {
    return Messages.key(choice).replace('-', ' ');
  }

  public List<ClassReport.Learner> rows() {
    return matching().stream().skip((long) page * ROWS_ON_PAGE).limit(ROWS_ON_PAGE).toList();
  }

  public int pages() {
    return (matching().size() + ROWS_ON_PAGE - 1) / ROWS_ON_PAGE;
  }

  /** What to add to the grid's address for another page of the same learners. */
  public String pageQuery(int number) {
    return "&find="
        + Urls.segment(find)
        + "&show="
        + Urls.segment(queryValue(filter))
        + "&sort="
        + Urls.segment(queryValue(order))
        + "&page="
        + number;
  }

  /** How many learners have a commit that counts, and has not been tested. */
  public long awaitingTests() {
    return quest.learners().stream()
        .filter(learner -> learner.chapters().stream().anyMatch(cell -> cell.grade().awaitsTests()))
        .count();
  }

  public boolean hasChecks() {
    return quest.learners().stream().anyMatch(learner -> !learner.checks().isEmpty());
  }

  private List<ClassReport.Learner> matching() {
    String wanted = find.strip().toLowerCase(Locale.ROOT);
    return quest.learners().stream()
        .filter(
            learner ->
                (learner.login() + " " + learner.name() + " " + learner.identity().studentId())
                    .toLowerCase(Locale.ROOT)
                    .contains(wanted))
        .filter(this::isShown)
        .sorted(Comparator.comparingDouble(this::rank))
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

  public String medianTime(ClassReport.Summary chapter) {
    Long seconds = chapter.medianSeconds();
    return seconds == null ? "–" : duration(seconds, text);
  }

  static String duration(long seconds, Messages text) {
    Duration time = Duration.ofSeconds(seconds);
    if (time.toDays() >= 2) {
      return text.get("class.days", time.toDays());
    }
    if (time.toHours() >= 2) {
      return text.get("class.hours", time.toHours());
    }
    return time.toMinutes() >= 1
        ? text.get("class.minutes", time.toMinutes())
        : text.get("class.seconds", seconds);
  }

  private static <E extends Enum<E>> E chosen(String value, E fallback) {
    return Stream.of(fallback.getDeclaringClass().getEnumConstants())
        .filter(choice -> queryValue(choice).equals(value))
        .findFirst()
        .orElse(fallback);
  }

  private static String marked(ClassReport.Reply reply) {
    Boolean correct = reply.correct();
    return (correct == null ? "" : correct ? "✓ " : "✗ ") + reply.answer();
  }

  private boolean isShown(ClassReport.Learner learner) {
    return switch (filter) {
      case NEEDS_HELP -> !learner.help().isEmpty();
      case LATE -> learner.late();
      case NOT_STARTED -> learner.run() == null;
      case FINISHED -> learner.state().equals("finished");
      case CHANGED_PROTECTED_FILES ->
          learner.chapters().stream().anyMatch(cell -> !cell.changedProtected().isEmpty());
      case NO_OWN_COMMIT ->
          learner.chapters().stream().anyMatch(cell -> cell.ending().noOwnCommit());
      case EVERYONE -> true;
    };
  }

  private double rank(ClassReport.Learner learner) {
    return switch (order) {
      case LEAST_PROGRESS -> learner.done();
      case MOST_PROGRESS -> -learner.done();
      case MOST_HINTS -> -learner.hints();
      case LOWEST_SCORE -> requireNonNullElse(learner.total().score(), 0.0);
      case NAME -> 0;
    };
  }
}

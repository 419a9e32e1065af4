package dev.repoquest.server.classroom;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.toMap;

import dev.repoquest.run.course.Points;
import dev.repoquest.server.classroom.roster.Person;
import java.io.IOException;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;

/**
 * A class's scores with a row for each learner and a column for each assignment, in the shapes that
 * gradebooks import.
 */
final class Gradebook {
  private final ClassReport report;
  private final boolean hasSeats;

  /** For each assignment, the scores by user name. */
  private final List<Map<String, String>> scores;

  Gradebook(ClassReport report) {
    this.report = report;
    hasSeats = report.roster().stream().anyMatch(each -> each.seat() != null);
    scores =
        report.quests().stream()
            .map(
                quest ->
                    quest.learners().stream()
                        .collect(
                            toMap(
                                ClassReport.Learner::login,
                                learner -> Points.format(learner.total().score()))))
            .toList();
  }

  String plain() throws IOException {
    return Csv.write(
        withTitles("login", "name", "email", "student_id"),
        report.roster().stream()
            .map(
                each ->
                    withScores(
                        each,
                        each.login(),
                        each.person().name(),
                        each.person().email(),
                        each.person().studentId())));
  }

  /**
   * Canvas finds a learner by the first of its three ids that it knows, and failing those by name.
   */
  String canvas() throws IOException {
    List<String> possible =
        Stream.concat(
                Stream.of("    Points Possible", "", "", "", ""),
                report.quests().stream().map(quest -> Points.format(quest.maxScore())))
            .toList();
    Stream<List<String>> learners =
        report.roster().stream()
            .map(
                each -> {
                  Person person = identified(each);
                  return withScores(
                      each,
                      person.label(),
                      person.lmsId(),
                      person.studentId(),
                      StringUtils.defaultIfEmpty(person.login(), person.email()),
                      person.section());
                });
    return Csv.write(
        withTitles("Student", "ID", "SIS User ID", "SIS Login ID", "Section"),
        Stream.concat(Stream.of(possible), learners));
  }

  /**
   * Moodle finds a learner by whichever column the instructor chooses, and does not read the names.
   */
  String moodle() throws IOException {
    return Csv.write(
        withTitles("First name", "Last name", "ID number", "Email address"),
        report.roster().stream()
            .map(
                each -> {
                  Person person = identified(each);
                  String name = person.name().replaceFirst("^([^,]+), (.+)", "$2 $1");
                  return withScores(
                      each,
                      StringUtils.substringBeforeLast(name, " "),
                      StringUtils.substringAfterLast(name, " "),
                      person.studentId(),
                      person.email());
                }));
  }

  /**
   * In a class with a roster, a name or address that a learner has typed must not put their score
   * on another's line.
   */
  private Person identified(ClassReport.Enrolled each) {
    return hasSeats
        ? requireNonNullElse(
            each.seat(), new Person("No seat: " + each.login(), "", "", "", "", ""))
        : each.person();
  }

  /**
   * Importers tell columns apart by their titles, and Canvas takes a number in brackets for an id.
   */
  private List<String> withTitles(String... first) {
    Set<String> headings = new LinkedHashSet<>(List.of(first));
    for (ClassReport.Assigned quest : report.quests()) {
      if (!headings.add(quest.title())) {
        headings.add(quest.title() + " #" + quest.id());
      }
    }
    return List.copyOf(headings);
  }

  private List<String> withScores(ClassReport.Enrolled learner, String... first) {
    return Stream.concat(
            Stream.of(first),
            scores.stream().map(byLogin -> byLogin.getOrDefault(learner.login(), "")))
        .toList();
  }
}

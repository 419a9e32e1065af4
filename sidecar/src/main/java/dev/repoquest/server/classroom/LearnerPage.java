package dev.repoquest.server.classroom;

import dev.repoquest.base.Urls;
import dev.repoquest.base.text.Messages;
import dev.repoquest.quest.Chapter;
import dev.repoquest.quest.Edition;
import dev.repoquest.quest.Quest;
import dev.repoquest.server.scores.ChapterScore;
import dev.repoquest.server.scores.OwnWork;
import dev.repoquest.server.scores.TestedSubmission;
import java.io.IOException;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One learner in one assignment, as their instructor sees them.
 *
 * @param ownWork null if no commit of theirs has been kept
 */
public record LearnerPage(
    ClassLinks links,
    Messages messages,
    Assignment assignment,
    Quest quest,
    ClassReport.Learner learner,
    List<Timeline.Event> timeline,
    @Nullable OwnWork ownWork) {
  /**
   * {@code chapter} is the label of the one whose work is shown; if it is empty, that is the last
   * with any.
   */
  static LearnerPage read(
      ClassReports reports,
      ClassLinks links,
      Assignment assignment,
      ClassTable.Member member,
      String chapter,
      Messages text)
      throws IOException {
    Edition edition = reports.editions().get(assignment.edition());
    LearnerWork work = reports.workOf(assignment, member.id());
    Optional<TestedSubmission> shown =
        edition.quest().chapters().stream()
            .filter(each -> chapter.isEmpty() || each.label().equals(chapter))
            .flatMap(
                each ->
                    ownSubmission(work, work.score(assignment, edition, each), each.label())
                        .stream())
            .reduce((earlier, later) -> later);
    return new LearnerPage(
        links,
        text,
        assignment,
        edition.quest(),
        reports.row(assignment, member, work, text),
        new Timeline(assignment, edition, work, reports.database(), text).events(),
        shown.isEmpty()
            ? null
            : OwnWork.of(shown.get(), reports.database(), reports.editions()).orElse(null));
  }

  public String title(String label) {
    return quest.find(label).map(Chapter::title).orElse(label);
  }

  /** Their name, address and student id, as far as they are known. */
  public List<String> facts() {
    return Stream.of(learner.name(), learner.identity().email(), learner.identity().studentId())
        .filter(fact -> !fact.isEmpty())
        .toList();
  }

  public String workUrl(String label) {
    return links.learner(assignment.quest(), learner.login()) + "&chapter=" + Urls.segment(label);
  }

  /** Whether they have an extension that is no later than any due time. */
  public boolean extensionIsIdle() {
    String extension = learner.total().extension();
    return extension != null
        && learner.chapters().stream().noneMatch(cell -> extension.equals(cell.grade().due()));
  }

  public @Nullable Instant extension() {
    String time = learner.total().extension();
    return time == null ? null : Instant.parse(time);
  }

  /**
   * The one that was scored or, if all were late, the last from before they had the reference code.
   */
  private static Optional<TestedSubmission> ownSubmission(
      LearnerWork work, ChapterScore score, String label) {
    return Optional.ofNullable(score.scored())
        .or(() -> work.history().beforeFreeze(label).stream().reduce((earlier, later) -> later));
  }
}

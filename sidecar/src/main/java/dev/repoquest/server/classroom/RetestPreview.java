package dev.repoquest.server.classroom;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toMap;

import dev.repoquest.quest.Edition;
import dev.repoquest.quest.Quest;
import dev.repoquest.server.catalog.QuestTests;
import dev.repoquest.server.db.Database;
import dev.repoquest.server.grading.ReferenceTable;
import dev.repoquest.server.scores.KeptCommit;
import dev.repoquest.server.scores.TestedSubmission;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/**
 * What would become of a class's scores if its assignment moved to the edition that is being tried
 * out.
 *
 * @param waiting how many commits have yet to be tested in it; the changes are complete once none
 *     has
 * @param faults why chapters cannot be tested in it
 */
public record RetestPreview(
    int waiting,
    List<String> faults,
    double maxScoreBefore,
    double maxScoreAfter,
    List<Change> changes) {
  /** A chapter's score that would change. It is null where an edition gives none. */
  public record Change(
      String login,
      String chapter,
      String title,
      @Nullable Double before,
      @Nullable Double after) {}

  static RetestPreview of(Assignment assignment, String proposed, ClassReports reports)
      throws IOException {
    Edition before = reports.editions().get(assignment.edition());
    Edition after = reports.editions().get(proposed);
    Set<String> labels = new LinkedHashSet<>(before.quest().labels());
    labels.addAll(after.quest().labels());
    List<Change> changes = new ArrayList<>();
    AtomicInteger waiting = new AtomicInteger();
    reports.forEachLearner(
        assignment,
        (member, work) -> {
          Map<String, Double> old =
              scores(new CellBuilder(assignment, before, work, reports.clock().instant()));
          Map<String, Double> revised =
              scores(new CellBuilder(assignment, after, work, reports.clock().instant()));
          for (String label : labels) {
            if (!old.getOrDefault(label, 0.0).equals(revised.getOrDefault(label, 0.0))) {
              changes.add(
                  new Change(
                      member.login(),
                      label,
                      after
                          .quest()
                          .find(label)
                          .orElseGet(() -> before.quest().chapter(label))
                          .title(),
                      old.get(label),
                      revised.get(label)));
            }
          }
          waiting.addAndGet(untested(work, after, reports.database()));
        });
    List<String> faults =
        new ReferenceTable(reports.database())
            .failed(proposed).stream().map(QuestTests.Failed::sentence).toList();
    return new RetestPreview(
        waiting.get(),
        faults,
        CellBuilder.maxScore(before.quest()),
        CellBuilder.maxScore(after.quest()),
        changes);
  }

  private static Map<String, Double> scores(CellBuilder builder) {
    return builder.cells().stream()
        .filter(cell -> cell.grade().score() != null)
        .collect(toMap(ClassReport.Cell::label, cell -> requireNonNull(cell.grade().score())));
  }

  /** A commit whose files were gone before they could be kept never will be tested. */
  private static int untested(LearnerWork work, Edition edition, Database database) {
    Quest quest = edition.quest();
    return (int)
        work.history().submissions().stream()
            .filter(each -> !each.hasResultIn(edition.id()))
            .map(TestedSubmission::submission)
            .filter(
                submission -> quest.find(submission.chapter()).filter(quest::hasTests).isPresent())
            .filter(submission -> !submission.complete() || KeptCommit.exists(submission, database))
            .count();
  }
}

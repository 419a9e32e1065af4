package dev.repoquest.server.classroom;

import dev.repoquest.grading.CodeUnderTest;
import dev.repoquest.quest.Chapter;
import dev.repoquest.quest.Quest;
import dev.repoquest.run.course.Submission;
import dev.repoquest.run.host.Editions;
import dev.repoquest.server.db.Database;
import dev.repoquest.server.grading.BackgroundTests;
import dev.repoquest.server.runs.Runs;
import dev.repoquest.server.scores.KeptCommit;
import dev.repoquest.server.scores.KeptTrees;
import dev.repoquest.server.scores.SubmissionTable;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.apache.commons.io.function.IOConsumer;
import org.eclipse.jgit.lib.ObjectId;

/**
 * Sees to it that every submission in a class has its files kept, and a result in each edition that
 * its class scores or is trying out.
 */
public final class ScoringQueue {
  private static final int AT_ONCE = 200;

  /**
   * A submission that may lack a result.
   *
   * @param reasons its count of reasons to be checked, so that one which comes meanwhile is not
   *     lost
   */
  private record Unchecked(long id, long reasons, long run, long learner) {}

  private final Database database;
  private final Editions editions;
  private final BackgroundTests tests;
  private final Runs runs;

  /** Submissions are looked at in turn, so that those which cannot be tested hold no others up. */
  private long lastLookedAt;

  public ScoringQueue(Classes classes, BackgroundTests tests, Runs runs) {
    this.database = classes.database;
    this.editions = classes.editions;
    this.tests = tests;
    this.runs = runs;
  }

  /** For what no pass has completed, such as work from before its quest was assigned. */
  public void completeRuns() throws IOException {
    List<Long> incomplete =
        database.query(
            """
            SELECT DISTINCT runs.id FROM assignments
            JOIN members ON members.class_id = assignments.class_id
            JOIN runs ON learner_id = user_id AND runs.quest_id = assignments.quest_id
            WHERE assignments.class_id > 0 AND user_id > 0 AND NOT instructor AND NOT submissions_complete
            """,
            (row, context) -> row.getLong(1));
    IOConsumer.forAll(runs::completeSubmissions, incomplete);
  }

  public void queueTests() throws IOException {
    if (tests.room() > 0) {
      lastLookedAt =
          nextUnchecked().isEmpty()
              ? 0
              : database.leases().under("testing for scores", this::checkSome);
    }
  }

  /** Returns the id of the last submission that it has looked at. */
  private long checkSome() throws IOException {
    long last = lastLookedAt;
    try (KeptTrees kept = new KeptTrees(database, editions)) {
      for (Unchecked unchecked : nextUnchecked()) {
        if (tests.room() <= 0) {
          break;
        }
        Optional<Submission> submission = new SubmissionTable(database).find(unchecked.id());
        boolean settled = true;
        for (String edition : wantedEditions(unchecked)) {
          settled &= submission.isEmpty() || settle(unchecked, submission.get(), edition, kept);
        }
        if (settled) {
          database.update(
              "UPDATE submissions SET unchecked = 0 WHERE id = ? AND unchecked = ?",
              unchecked.id(),
              unchecked.reasons());
        }
        last = unchecked.id();
      }
    }
    return last;
  }

  /** Queues a job if one is lacking, and says whether there is nothing more to wait for. */
  private boolean settle(Unchecked unchecked, Submission submission, String edition, KeptTrees kept)
      throws IOException {
    Quest quest = editions.get(edition).quest();
    Optional<Chapter> chapter = quest.find(submission.chapter()).filter(quest::hasTests);
    BackgroundTests.Target target =
        new BackgroundTests.Target(
            unchecked.run(),
            unchecked.learner(),
            edition,
            submission.chapter(),
            submission.commit());
    BackgroundTests.Progress progress = tests.progress(target);
    if (chapter.isEmpty() || progress != BackgroundTests.Progress.NONE) {
      return progress != BackgroundTests.Progress.UNDER_WAY;
    }
    Optional<KeptCommit> files = KeptCommit.of(submission, database);
    if (files.isPresent() && tests.canTest(target)) {
      // Only the learner's changes are carried over, so a test that they left alone is the
      // corrected one.
      ObjectId tree =
          kept.tree(edition, submission.chapter(), unchecked.run(), files.get().changes());
      tests.add(
          target, CodeUnderTest.of(kept.trees(), quest.rules(), chapter.get(), tree), kept.trees());
    }
    return files.isEmpty();
  }

  private List<Unchecked> nextUnchecked() {
    return database.query(
        """
        SELECT submissions.id, unchecked, run_id, learner_id
        FROM submissions JOIN runs ON runs.id = run_id
        WHERE unchecked > 0 AND submissions.id > ? ORDER BY submissions.id LIMIT ?
        """,
        (row, context) ->
            new Unchecked(row.getLong(1), row.getLong(2), row.getLong(3), row.getLong(4)),
        lastLookedAt,
        AT_ONCE);
  }

  /** Work on a newer edition than the one that is scored keeps the result that its learner saw. */
  private List<String> wantedEditions(Unchecked unchecked) {
    String sql =
        """
        SELECT CASE WHEN own.installed_at <= scored.installed_at THEN scored.id ELSE own.id END,
          proposed_edition
        FROM submissions JOIN runs ON runs.id = run_id JOIN members ON user_id = learner_id
        JOIN assignments ON assignments.class_id = members.class_id AND assignments.quest_id = runs.quest_id
        JOIN editions own ON own.id = submissions.edition
        JOIN editions scored ON scored.id = assignments.edition
        WHERE submissions.id = ? AND NOT instructor
        """;
    return database
        .query(
            sql,
            (row, context) -> Arrays.asList(row.getString(1), row.getString(2)),
            unchecked.id())
        .stream()
        .flatMap(List::stream)
        .filter(Objects::nonNull)
        .distinct()
        .toList();
  }
}

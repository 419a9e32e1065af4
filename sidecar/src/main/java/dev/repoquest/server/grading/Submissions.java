package dev.repoquest.server.grading;

import dev.repoquest.grading.CodeUnderTest;
import dev.repoquest.grading.Problem;
import dev.repoquest.grading.TestReport;
import dev.repoquest.run.ChapterRun;
import dev.repoquest.run.Run;
import dev.repoquest.run.Verdict;
import dev.repoquest.run.course.Submission;
import dev.repoquest.run.host.TestQueue;
import dev.repoquest.server.catalog.Catalog;
import dev.repoquest.server.catalog.QuestTable;
import dev.repoquest.server.catalog.QuestTests;
import dev.repoquest.server.db.Database;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import org.eclipse.jgit.lib.ObjectId;

/** Takes in the code that is to be tested: learners', and the reference solutions of new quests. */
record Submissions(Database database, Catalog catalog, JobQueue queue, VerdictListener listener)
    implements TestQueue, QuestTests {
  /** The most of one learner's code that may wait for a grader. */
  private static final long MAX_WAITING_BYTES = 64 << 20;

  static final TestReport TOO_LARGE =
      TestReport.of(Problem.of(Problem.Kind.CODE_TOO_LARGE, CodeUnderTest.MAX_BYTES >> 20), "");

  @Override
  public Optional<Verdict> latest(Run run, ChapterRun chapter) {
    return new TestResults(database).latest(run, chapter);
  }

  @Override
  public Optional<Verdict> of(Run run, ChapterRun chapter, ObjectId commit) {
    return new TestResults(database).of(run, chapter, commit.name());
  }

  @Override
  public Verdict submit(Submission submission) throws IOException {
    Run run = submission.run();
    String label = submission.chapter().label();
    JobTable jobs = new JobTable(database);
    Optional<TestReport> known =
        submission.again()
            ? Optional.empty()
            : jobs.knownReport(run.edition(), label, submission.code().tree().name());
    Optional<byte[]> pack =
        known.isPresent() ? Optional.empty() : submission.code().pack(submission.trees());
    boolean published = catalog.of(run).isByInstructor();
    if (submission.again()) {
      queue.retryFailedReferences(run.edition());
    }
    database.inTransaction(
        () -> {
          long now = database.now();
          new ReferenceTable(database).require(run.edition(), label, published, run.learner(), now);
          long id = jobs.add(submission, now);
          if (pack.isPresent()) {
            jobs.dropCodeBeyond(MAX_WAITING_BYTES, run.learner());
            jobs.setCode(id, pack.get());
          } else {
            jobs.finish(id, known.orElse(TOO_LARGE));
          }
          return id;
        });
    queue.wakeGraders();
    listener.verdictChanged(run.id(), false);
    return latest(run, submission.chapter()).orElseThrow();
  }

  @Override
  public void installed(QuestTable.Listing listing) throws IOException {
    queue.queueReferences(listing);
    queue.retryFailedReferences(listing.edition());
  }

  @Override
  public List<Failed> failed(QuestTable.Listing quest) {
    return new ReferenceTable(database).failed(quest.edition());
  }
}

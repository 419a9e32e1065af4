package dev.repoquest.run.engine;

import dev.repoquest.grading.CodeUnderTest;
import dev.repoquest.quest.Quest;
import dev.repoquest.run.ChapterRun;
import dev.repoquest.run.Verdict;
import dev.repoquest.run.host.TestQueue;
import dev.repoquest.run.steps.TestVerdicts;
import java.io.IOException;
import java.time.Clock;
import java.util.Optional;
import org.eclipse.jgit.lib.ObjectId;

/** Hands a learner's commits in for testing. Each method can be repeated, and then does nothing. */
record TestSubmitter(
    ClaimedRun claimed, Workspace workspace, Optional<TestQueue> queue, Clock clock) {
  /** Has a commit tested as a chapter's present code. Empty if nothing tests that chapter here. */
  Optional<Verdict> submit(ChapterRun chapterRun, ObjectId commit) throws IOException {
    if (!isTested(chapterRun)) {
      return Optional.empty();
    }
    Optional<Verdict> latest = queue.orElseThrow().latest(claimed.run(), chapterRun);
    boolean current =
        latest.filter(verdict -> verdict.commit().equals(commit.name())).isPresent()
            && queue.orElseThrow().of(claimed.run(), chapterRun, commit).isPresent();
    return current ? latest : handIn(chapterRun, commit, false);
  }

  /** Has the current chapter's branch tested, once anything has been pushed to it. */
  void submitBranch() throws IOException {
    ChapterRun current = claimed.current();
    ChapterRun.Branch branch = current.branch();
    boolean untouched =
        !branch.pushed()
            || (branch.head().equals(branch.scaffold())
                && queue.flatMap(tests -> tests.latest(claimed.run(), current)).isEmpty());
    if (!untouched) {
      submit(current, branch.headId());
    }
  }

  /** At a quest's end: later work may have mended what failed when its chapter was merged. */
  void resubmitFailed(ObjectId commit) throws IOException {
    for (ChapterRun chapterRun : claimed.run().chapters()) {
      if (chapterRun.phase() == ChapterRun.Phase.DONE) {
        resubmitUnlessPassed(chapterRun, commit);
      }
    }
  }

  void resubmitWhereSolutionWasTaken() throws IOException {
    for (ChapterRun earlier : claimed.run().withSolutionOfferedNow()) {
      if (earlier.tookSolutionLater()) {
        resubmitUnlessPassed(earlier, claimed.current().branch().headId());
      }
    }
  }

  /** Has a commit tested even if the same code has a result already. */
  void submitAgain(ChapterRun chapterRun, ObjectId commit) throws IOException {
    handIn(chapterRun, commit, true);
  }

  /** Empty unless the commit's code has been handed in. */
  Optional<Verdict> verdictOn(ChapterRun chapterRun, ObjectId commit) {
    return queue.flatMap(tests -> tests.of(claimed.run(), chapterRun, commit));
  }

  /** What steps can know of the current chapter's tests. */
  TestVerdicts forSteps() {
    return (commit, mayTest) -> {
      Optional<Verdict> known = verdictOn(claimed.current(), commit);
      if (known.isEmpty() && mayTest) {
        known = submit(claimed.current(), commit);
      }
      return stateOf(known, queue);
    };
  }

  /** A commit that has not been handed in is as good as waiting, wherever it could be. */
  static Verdict.State stateOf(Optional<Verdict> known, Optional<TestQueue> queue) {
    return known
        .map(Verdict::state)
        .orElse(queue.isPresent() ? Verdict.State.QUEUED : Verdict.State.OFF);
  }

  private void resubmitUnlessPassed(ChapterRun chapterRun, ObjectId commit) throws IOException {
    Optional<Verdict> latest = queue.flatMap(tests -> tests.latest(claimed.run(), chapterRun));
    if (latest.filter(verdict -> verdict.state() != Verdict.State.PASSED).isPresent()) {
      submit(chapterRun, commit);
    }
  }

  private boolean isTested(ChapterRun chapterRun) throws IOException {
    Quest quest = claimed.quest();
    return queue.isPresent() && quest.find(chapterRun.label()).filter(quest::hasTests).isPresent();
  }

  private Optional<Verdict> handIn(ChapterRun chapterRun, ObjectId commit, boolean again)
      throws IOException {
    if (!workspace.graph().has(commit)) {
      return Optional.empty();
    }
    new SubmissionRecorder(claimed, clock).record(chapterRun, commit);
    Quest quest = claimed.quest();
    CodeUnderTest code =
        CodeUnderTest.of(
            workspace.trees(), quest.rules(), quest.chapter(chapterRun.label()), commit);
    return Optional.of(
        queue
            .orElseThrow()
            .submit(
                new TestQueue.Submission(
                    claimed.run(), chapterRun, commit, code, workspace.trees(), again)));
  }
}

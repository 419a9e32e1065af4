package dev.repoquest.run.engine;

import dev.repoquest.quest.Quest;
import dev.repoquest.run.ChapterRun;
import dev.repoquest.run.Run;
import dev.repoquest.run.RunRequest;
import dev.repoquest.run.host.HostedRepo;
import java.io.IOException;
import java.time.Clock;
import java.util.Optional;
import org.apache.commons.lang3.StringUtils;
import org.eclipse.jgit.lib.ObjectId;

/**
 * How chapters are played: on branches of the learner's own repository, or in a fork of a simulated
 * project. All that the engine does differently for the two is here.
 */
sealed interface Workflow permits BranchWorkflow, ForkWorkflow {
  /** How the current chapter stands after some work on it. */
  enum Outcome {
    UNDER_WAY,
    COMPLETE
  }

  static Workflow of(
      ClaimedRun claimed,
      HostedRepo repo,
      Workspace workspace,
      PostWriter posts,
      TestSubmitter tests,
      Clock clock)
      throws IOException {
    return switch (claimed.quest().rules().workflow()) {
      case BRANCH -> new BranchWorkflow(claimed, repo, workspace, posts, tests, clock);
      case FORK -> new ForkWorkflow(claimed, repo, workspace, posts, tests, clock);
    };
  }

  /**
   * In a fork each chapter builds on what the learner did in the last, so none can be left out or
   * undone.
   */
  static boolean allows(Quest quest, RunRequest.Action action) {
    return switch (quest.rules().workflow()) {
      case BRANCH -> true;
      case FORK -> action == RunRequest.Action.UPDATE;
    };
  }

  /**
   * The name to try first for a run's repository. All upstreams have one owner, so counting up from
   * one name would take ever longer.
   */
  static String repositoryName(Quest quest, Run run) {
    String name = quest.about().repositoryName();
    return switch (quest.rules().workflow()) {
      case BRANCH -> name;
      case FORK -> StringUtils.left(name, 85) + "-" + run.enrolment().key().substring(0, 4);
    };
  }

  /** Opens the current chapter, of which nothing exists yet. */
  Outcome openChapter() throws IOException;

  /** Looks at the host, and does what the current chapter needs. */
  Outcome advanceChapter() throws IOException;

  /**
   * For a chapter that is complete: when its pull request was merged, if that is what completed it.
   */
  Optional<Long> mergedAt() throws IOException;

  /** Brings back whatever the chapter has lost of its branch, issue and pull request. */
  void restoreChapter() throws IOException;

  /** Puts the chapter's branch back to the starter code. */
  void resetChapter() throws IOException;

  void askForSolution() throws IOException;

  /** Offers the solution of a chapter that has ended to the current one. */
  void askForEarlierSolution(ChapterRun earlier) throws IOException;

  /** The commit that has the learner's latest work, as of the last fetch. */
  ObjectId presentCode() throws IOException;

  /** Notes the refs that this pass has seen and made. */
  void recordHistory(HistoryRecorder recorder) throws IOException;

  /**
   * Called after the run has moved to another edition, and its chapters' posts have been rewritten.
   */
  void afterUpdate() throws IOException;

  /** Called once in a pass, after the learner's requests have been carried out. */
  void afterRequests() throws IOException;
}

package dev.repoquest.run.engine;

import dev.repoquest.quest.Chapter;
import dev.repoquest.quest.Quest;
import dev.repoquest.run.ChapterRun;
import dev.repoquest.run.RunRequest;
import dev.repoquest.run.RunStatus;
import dev.repoquest.run.StepProgress;
import dev.repoquest.run.Ticket;
import dev.repoquest.run.Verdict;
import dev.repoquest.run.WaitReason;
import java.util.Optional;

/** What a run needs next. These rules depend on their arguments alone, and do nothing. */
final class Decisions {
  /** What to do about a chapter that is played on a branch. */
  enum Next {
    FINISH_CHAPTER,
    GO_ON_OPENING,
    WAIT
  }

  private Decisions() {}

  static Next next(Chapter chapter, ChapterRun chapterRun, Observation seen) {
    if (isComplete(chapter, chapterRun, seen)) {
      return Next.FINISH_CHAPTER;
    }
    return chapterRun.phase() == ChapterRun.Phase.OPENING ? Next.GO_ON_OPENING : Next.WAIT;
  }

  /** What the learner is told while a chapter waits for them. */
  static RunStatus status(ChapterRun chapterRun, Observation seen) {
    return new RunStatus(
        RunStatus.State.ACTIVE, damage(seen).orElse(usualWait(chapterRun)), seen.mainMoved());
  }

  /** What a chapter waits for while nothing is wrong with it. */
  static WaitReason usualWait(ChapterRun chapterRun) {
    return chapterRun.steps().filter(steps -> !steps.complete()).isPresent()
        ? WaitReason.STEPS
        : WaitReason.MERGE;
  }

  /** {@code verdict} is empty where nothing tests the chapter, and then no gate holds it. */
  static boolean isHeldByGate(boolean hasGate, Optional<Verdict> verdict) {
    return hasGate && verdict.filter(each -> !each.opensGate()).isPresent();
  }

  /** A request is for the chapter that was open when it was made, which may have ended since. */
  static boolean stillApplies(RunRequest request, ChapterRun current, Quest quest) {
    return switch (request.action()) {
      case UPDATE -> true;
      case SKIP -> quest.indexOf(request.target()) > quest.indexOf(current.label());
      case SOLUTION, EARLIER_SOLUTION, RESET, RESTORE, DONE ->
          request.chapterIndex() == current.index();
    };
  }

  private static boolean isComplete(Chapter chapter, ChapterRun chapterRun, Observation seen) {
    if (!chapterRun.branch().pushed()) {
      return seen.pullMerged();
    }
    if (chapter.endsWithItsSteps()) {
      return chapterRun.steps().filter(StepProgress::complete).isPresent();
    }
    return seen.pullMerged() || seen.reachedDefaultBranch();
  }

  /** Deleting a branch closes its pull request, so the branch is named first. */
  private static Optional<WaitReason> damage(Observation seen) {
    if (!seen.branchExists()) {
      return Optional.of(WaitReason.BRANCH_DELETED);
    }
    if (seen.pull().isEmpty()) {
      return Optional.of(WaitReason.PULL_DELETED);
    }
    if (seen.pull().get() == Ticket.State.CLOSED) {
      return Optional.of(WaitReason.PULL_CLOSED);
    }
    return seen.issueExists() ? Optional.empty() : Optional.of(WaitReason.ISSUE_DELETED);
  }
}

package dev.repoquest.run.engine;

import static org.assertj.core.api.Assertions.assertThat;

import dev.repoquest.quest.Chapter;
import dev.repoquest.quest.Step;
import dev.repoquest.quest.StepScript;
import dev.repoquest.run.ChapterRun;
import dev.repoquest.run.Facts;
import dev.repoquest.run.RunRequest;
import dev.repoquest.run.RunStatus;
import dev.repoquest.run.StepProgress;
import dev.repoquest.run.Ticket;
import dev.repoquest.run.WaitReason;
import java.util.Map;
import java.util.Optional;
import org.eclipse.jgit.lib.ObjectId;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DecisionsTest {
  private static final Chapter PLAIN = Samples.chapter("one", null);
  private static final ChapterRun OPEN = Samples.openChapter(ObjectId.zeroId(), ObjectId.zeroId());

  @ParameterizedTest
  @CsvSource({
    "OPEN, false, WAIT",
    "CLOSED, false, WAIT",
    "MERGED, false, FINISH_CHAPTER",
    "OPEN, true, FINISH_CHAPTER",
    ", true, FINISH_CHAPTER"
  })
  void aChapterIsFinishedByMergingItsPullRequestOrItsBranch(
      Ticket.State pull, boolean reachedDefaultBranch, Decisions.Next expected) {
    assertThat(Decisions.next(PLAIN, OPEN, seen(pull, reachedDefaultBranch))).isEqualTo(expected);
  }

  @Test
  void aChapterThatEndsWithItsStepsIsNotFinishedByAMerge() {
    StepScript script = Samples.oneStep(true);
    Chapter chapter = Samples.chapter("one", script);
    StepProgress begun = begin(script);

    assertThat(Decisions.next(chapter, OPEN.with(begun), seen(Ticket.State.MERGED, true)))
        .isEqualTo(Decisions.Next.WAIT);
    assertThat(
            Decisions.next(chapter, OPEN.with(begun.at(Step.END)), seen(Ticket.State.OPEN, false)))
        .isEqualTo(Decisions.Next.FINISH_CHAPTER);
  }

  @Test
  void stepsThatAreOnlyAdviceAreAwaitedFirstAndThenTheMerge() {
    StepScript script = Samples.oneStep(false);
    ChapterRun passed = OPEN.with(begin(script).at(Step.END));
    Observation unmerged = seen(Ticket.State.OPEN, false);

    assertThat(Decisions.status(OPEN.with(begin(script)), unmerged).waitReason())
        .isEqualTo(WaitReason.STEPS);
    assertThat(Decisions.next(Samples.chapter("one", script), passed, unmerged))
        .isEqualTo(Decisions.Next.WAIT);
    assertThat(Decisions.status(passed, unmerged).waitReason()).isEqualTo(WaitReason.MERGE);
  }

  @Test
  void aChapterThatIsHalfOpenedIsCompletedUnlessItWasMergedMeanwhile() {
    ChapterRun opening = OPEN.inPhase(ChapterRun.Phase.OPENING);

    assertThat(Decisions.next(PLAIN, opening, seen(null, false)))
        .isEqualTo(Decisions.Next.GO_ON_OPENING);
    assertThat(Decisions.next(PLAIN, opening, seen(Ticket.State.MERGED, false)))
        .isEqualTo(Decisions.Next.FINISH_CHAPTER);
  }

  @ParameterizedTest
  @CsvSource({
    "true, true, OPEN, MERGE",
    "false, false, CLOSED, BRANCH_DELETED",
    "true, false, , PULL_DELETED",
    "true, false, CLOSED, PULL_CLOSED",
    "true, false, OPEN, ISSUE_DELETED"
  })
  void theStatusNamesTheDamageThatCausedTheRest(
      boolean branchExists, boolean issueExists, Ticket.State pull, WaitReason expected) {
    Observation seen =
        new Observation(
            Samples.run(OPEN),
            branchExists,
            issueExists,
            Optional.ofNullable(pull),
            Optional.empty(),
            false,
            true);

    assertThat(Decisions.status(OPEN, seen))
        .isEqualTo(new RunStatus(RunStatus.State.ACTIVE, expected, true));
  }

  @ParameterizedTest
  @CsvSource({
    "DONE, '', false",
    "RESET, '', false",
    "SKIP, two, false",
    "SKIP, three, true",
    "UPDATE, next, true"
  })
  void aRequestFromTheChapterBeforeAppliesOnlyIfItIsNotAboutThatChapter(
      RunRequest.Action action, String target, boolean applies) {
    RunRequest request = new RunRequest(action, 0, target);

    assertThat(Decisions.stillApplies(request, OPEN, Samples.quest())).isTrue();
    assertThat(Decisions.stillApplies(request, ChapterRun.opening(1, "two", 0), Samples.quest()))
        .isEqualTo(applies);
  }

  private static StepProgress begin(StepScript script) {
    return StepProgress.begin(script, ObjectId.zeroId(), Map.of(), 0, Facts.NONE);
  }

  private static Observation seen(Ticket.State pull, boolean reachedDefaultBranch) {
    return new Observation(
        Samples.run(OPEN),
        true,
        true,
        Optional.ofNullable(pull),
        Optional.empty(),
        reachedDefaultBranch,
        false);
  }
}

package dev.repoquest.run.engine;

import dev.repoquest.quest.Chapter;
import dev.repoquest.quest.Quest;
import dev.repoquest.quest.StepScript;
import dev.repoquest.run.ChapterRun;
import dev.repoquest.run.course.Submission;
import java.io.IOException;
import java.time.Clock;
import java.util.List;
import java.util.Optional;
import org.eclipse.jgit.lib.ObjectId;

/**
 * Notes each commit that a learner hands in, so that a class can score it. That is done for every
 * run, since its quest may be assigned later. Each method can be repeated.
 */
record SubmissionRecorder(ClaimedRun claimed, Clock clock) {
  /** Notes where each chapter's branch and steps stand now. */
  void recordChapters() throws IOException {
    if (claimed.workLog().isEmpty()) {
      return;
    }
    List<Submission> known = claimed.workLog().get().submissions(claimed.run());
    for (ChapterRun chapterRun : claimed.run().chapters()) {
      String commit = latestCommit(chapterRun);
      Submission.Steps steps = steps(chapterRun);
      if (!commit.isEmpty() && (!commit.equals(starter(chapterRun)) || steps.passed() > 0)) {
        // A chapter that ended under a release that noted nothing was handed in by its end.
        boolean unnoted =
            chapterRun.ended()
                && chapterRun.progress().endedBy() == null
                && known.stream().noneMatch(each -> each.chapter().equals(chapterRun.label()));
        add(chapterRun, commit, unnoted ? chapterRun.progress().endedAt() : clock.millis(), known);
      }
    }
  }

  /** Notes a commit that stands for a chapter, although it need not be on the chapter's branch. */
  void record(ChapterRun chapterRun, ObjectId commit) throws IOException {
    if (claimed.workLog().isPresent()) {
      add(
          chapterRun,
          commit.name(),
          clock.millis(),
          claimed.workLog().get().submissions(claimed.run()));
    }
  }

  private void add(ChapterRun chapterRun, String commit, long seenAt, List<Submission> known)
      throws IOException {
    Submission.Steps steps = steps(chapterRun);
    // A step may be passed long after its commit came, but the tests judge the commit alone.
    long arrivedAt =
        known.stream()
            .filter(each -> steps.total() == 0 && each.commit().equals(commit))
            .mapToLong(Submission::arrivedAt)
            .reduce(seenAt, Math::min);
    Submission submission =
        new Submission(
            0,
            claimed.run().edition(),
            chapterRun.label(),
            commit,
            starter(chapterRun),
            steps,
            seenAt,
            arrivedAt,
            false);
    if (claimed.quest().find(chapterRun.label()).isPresent()
        && known.stream().noneMatch(submission::repeats)) {
      claimed.workLog().orElseThrow().add(claimed.run(), submission);
    }
  }

  /** A step counts once it is off the way that is left, so a detour gains nothing. */
  private Submission.Steps steps(ChapterRun chapterRun) throws IOException {
    Quest quest = claimed.quest();
    Optional<StepScript> script =
        quest
            .find(chapterRun.label())
            .filter(chapter -> !quest.hasTests(chapter))
            .flatMap(Chapter::script);
    if (script.isEmpty()) {
      return Submission.Steps.NONE;
    }
    int total = script.get().usualWayFrom(script.get().steps().get(0).id()).size();
    int left =
        chapterRun
            .steps()
            .map(progress -> script.get().usualWayFrom(progress.step()).size())
            .orElse(total);
    return new Submission.Steps(Math.max(0, total - left), total);
  }

  /** In a fork a chapter has no branch, so its steps say where it began and how far it is. */
  private String latestCommit(ChapterRun chapterRun) throws IOException {
    if (!claimed.quest().forks()) {
      return chapterRun.branch().head();
    }
    return chapterRun
        .steps()
        .map(steps -> steps.cursor().lastPassingCommit())
        .filter(commit -> !commit.isEmpty())
        .orElse(starter(chapterRun));
  }

  private String starter(ChapterRun chapterRun) throws IOException {
    return claimed.quest().forks()
        ? chapterRun.steps().map(steps -> steps.cursor().start()).orElse("")
        : chapterRun.branch().scaffold();
  }
}

package dev.repoquest.run.engine;

import dev.repoquest.git.CommitGraph;
import dev.repoquest.git.Repositories;
import dev.repoquest.git.Trees;
import dev.repoquest.quest.Chapter;
import dev.repoquest.quest.Edition;
import dev.repoquest.quest.Quest;
import dev.repoquest.run.ChapterRun;
import dev.repoquest.run.course.Submission;
import dev.repoquest.run.course.WorkLog;
import dev.repoquest.run.host.Editions;
import dev.repoquest.run.host.HostedRepo;
import java.io.IOException;
import java.time.Clock;
import java.time.Duration;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.eclipse.jgit.lib.Repository;

/**
 * Gives the submissions of a run in a class what scoring needs beyond their names: the time at
 * which the host took each in, and a copy of its files.
 */
record SubmissionCompleter(ClaimedRun claimed, WorkLog log, Editions editions, Clock clock) {
  /** How far the host's clock may be behind. */
  private static final Duration CLOCK_SKEW = Duration.ofMinutes(1);

  /**
   * Does nothing unless some submission is incomplete. {@code trees} must have been fetched into.
   */
  void complete(HostedRepo repo, Trees trees) throws IOException {
    if (!log.submissions(claimed.run()).stream().allMatch(Submission::complete)) {
      readPushes(repo, trees);
      keepFiles(repo.workspace(), trees);
    }
  }

  /** When the current chapter's last submission reached the host, if it has one. */
  Optional<Long> lastArrival(HostedRepo repo, Trees trees) throws IOException {
    readPushes(repo, trees);
    return log.submissions(claimed.run()).stream()
        .filter(each -> each.chapter().equals(claimed.current().label()))
        .map(Submission::arrivedAt)
        .max(Comparator.naturalOrder());
  }

  /** Keeps what the workspace has, with no call to the host. */
  void keepFiles(Repository workspace, Trees trees) throws IOException {
    new AssistanceRecorder(claimed, clock).recordFromRun();
    for (Submission submission : log.submissions(claimed.run())) {
      if (!submission.complete()) {
        Edition edition = editions.get(submission.edition());
        Repositories.linkPacks(workspace, edition.repository());
        Chapter chapter = edition.quest().chapter(submission.chapter());
        log.complete(
            claimed.run(), submission, CommitGraph.id(chapter.commits().scaffold()), trees);
      }
    }
    log.markComplete(claimed.run());
  }

  /** A pass sees only where a branch is now. The host knows each push, and when it came. */
  private void readPushes(HostedRepo repo, Trees trees) throws IOException {
    long lastRead =
        log.submissions(claimed.run()).stream()
            .filter(Submission::complete)
            .mapToLong(Submission::seenAt)
            .max()
            .orElse(0);
    List<HostedRepo.Push> pushes = repo.pushesSince(lastRead - CLOCK_SKEW.toMillis());
    for (HostedRepo.Push push : pushes) {
      recordIfMissed(push, new CommitGraph(trees));
    }
    Set<String> earlierCommits = new HashSet<>();
    for (Submission submission : log.submissions(claimed.run())) {
      boolean isNewCommit =
          earlierCommits.add(submission.commit())
              && !submission.commit().equals(submission.starter());
      if (!submission.complete() && (isNewCommit || !submission.isScoredBySteps())) {
        pushes.stream()
            .filter(push -> push.tip().name().equals(submission.commit()))
            .mapToLong(HostedRepo.Push::time)
            .filter(time -> time < submission.arrivedAt())
            .min()
            .ifPresent(time -> log.setArrival(submission, time));
      }
    }
  }

  /** Steps were not judged at a commit that no pass saw, but tests can still be run on it. */
  private void recordIfMissed(HostedRepo.Push push, CommitGraph graph) throws IOException {
    Quest quest = claimed.quest();
    for (ChapterRun chapterRun : claimed.run().chapters()) {
      ChapterRun.Branch branch = chapterRun.branch();
      boolean judgesCommitAlone =
          quest
              .find(chapterRun.label())
              .filter(chapter -> quest.hasTests(chapter) || chapter.script().isEmpty())
              .isPresent();
      if (judgesCommitAlone
          && !quest.forks()
          && branch.name().equals(push.branch())
          && !branch.scaffold().equals(push.tip().name())
          && graph.has(push.tip())) {
        new SubmissionRecorder(claimed, clock).record(chapterRun, push.tip());
      }
    }
  }
}

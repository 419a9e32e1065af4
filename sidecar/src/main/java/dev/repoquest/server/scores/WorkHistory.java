package dev.repoquest.server.scores;

import dev.repoquest.run.course.Assistance;
import dev.repoquest.run.course.Submission;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/**
 * What one learner has handed in and been given, in all their runs of one quest.
 *
 * @param submissions in the order that they arrived
 */
public record WorkHistory(List<TestedSubmission> submissions, List<Assistance> assistance) {
  public static final WorkHistory NONE = new WorkHistory(List.of(), List.of());

  public List<TestedSubmission> of(String chapter) {
    return submissions.stream()
        .filter(each -> each.submission().chapter().equals(chapter))
        .toList();
  }

  /** A chapter's submissions from before they had its reference code. */
  public List<TestedSubmission> beforeFreeze(String chapter) {
    List<TestedSubmission> all = of(chapter);
    return assistance.isEmpty()
        ? all
        : all.stream().filter(each -> !cameAfterFreeze(each.submission())).toList();
  }

  /** The first time that they were given a chapter's reference code. */
  public Optional<Assistance> freeze(String chapter) {
    return assistance.stream()
        .filter(each -> each.freezesScore() && each.chapter().equals(chapter))
        .min(Comparator.comparingLong(Assistance::time));
  }

  /**
   * Both times are RepoQuest's own, so a host whose clock is behind cannot let a solution count.
   */
  public boolean cameAfterFreeze(Submission submission) {
    return freeze(submission.chapter())
        .filter(freeze -> submission.seenAt() > freeze.time())
        .isPresent();
  }

  /**
   * Whether the commit was handed in for another chapter first, and only tested again for this one.
   */
  boolean wasForAnotherChapter(Submission submission) {
    for (TestedSubmission other : submissions) {
      if (other.submission().id() < submission.id()
          && other.submission().commit().equals(submission.commit())) {
        return true;
      }
    }
    return false;
  }
}

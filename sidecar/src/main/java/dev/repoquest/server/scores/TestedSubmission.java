package dev.repoquest.server.scores;

import dev.repoquest.run.course.Submission;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;

/** A submission of a run, with all that has come of testing it. */
public record TestedSubmission(long run, Submission submission, List<Result> results) {
  /**
   * How a commit did in one edition's tests.
   *
   * @param background whether it was run for a class, and never shown to the learner as a verdict
   * @param tree of the files that the tests ran on
   * @param outcomes for each expected test in turn, the hidden ones last: + if it passed, and - if
   *     not
   */
  public record Result(
      String edition, boolean background, String tree, int passed, int total, String outcomes) {
    double share() {
      return total == 0 ? 0 : (double) passed / total;
    }
  }

  /**
   * Its best result in the edition that is scored. Without one, it is the best in the learner's own
   * edition, and never that of an edition which a class is only trying out.
   */
  public Optional<Result> result(String scoredEdition) {
    return best(result -> result.edition().equals(scoredEdition))
        .or(
            () ->
                best(
                    result ->
                        !result.background() || result.edition().equals(submission.edition())));
  }

  public boolean hasResultIn(String edition) {
    return results.stream().anyMatch(result -> result.edition().equals(edition));
  }

  private Optional<Result> best(Predicate<Result> wanted) {
    Result best = null;
    for (Result result : results) {
      if (wanted.test(result) && (best == null || result.share() > best.share())) {
        best = result;
      }
    }
    return Optional.ofNullable(best);
  }
}

package dev.repoquest.server.classroom;

import dev.repoquest.server.scores.TestedSubmission;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Supplier;

/**
 * Counts, for one chapter, how many learners fail each test with the last commit that was tested.
 */
final class FailureCount {
  private static final int MAX_LISTED = 5;

  private final Map<Integer, Integer> failures = new TreeMap<>();
  private int tested;

  /** Results of other editions are left out, since their tests may be others. */
  void add(List<TestedSubmission> submissions, String edition) {
    String outcomes = "";
    for (int index = submissions.size() - 1; index >= 0 && outcomes.isEmpty(); index--) {
      outcomes =
          submissions
              .get(index)
              .result(edition)
              .filter(result -> result.edition().equals(edition))
              .map(TestedSubmission.Result::outcomes)
              .orElse("");
    }
    if (!outcomes.isEmpty()) {
      tested++;
    }
    for (int test = 0; test < outcomes.length(); test++) {
      if (outcomes.charAt(test) == '-') {
        failures.merge(test, 1, Integer::sum);
      }
    }
  }

  /**
   * A chapter's tests often include the earlier chapters', so those that have failed before come
   * last.
   *
   * @param names gives those of the chapter's tests, and is not asked unless some fail
   * @param failedBefore gains the names that fail here
   */
  List<ClassReport.FailingTest> commonest(Supplier<List<String>> names, Set<String> failedBefore) {
    List<String> known = failures.isEmpty() ? List.of() : names.get();
    List<ClassReport.FailingTest> all =
        failures.entrySet().stream()
            .filter(test -> test.getKey() < known.size())
            .map(
                test ->
                    new ClassReport.FailingTest(known.get(test.getKey()), test.getValue(), tested))
            .sorted(
                Comparator.comparing(
                        (ClassReport.FailingTest test) -> failedBefore.contains(test.name()))
                    .thenComparingInt(test -> -test.learners()))
            .toList();
    all.forEach(test -> failedBefore.add(test.name()));
    return all.stream().limit(MAX_LISTED).toList();
  }
}

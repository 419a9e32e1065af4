package dev.repoquest.grading;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The tests that have been read from a report so far. Each gets a name that no other has. */
final class ReportedTests {
  static final int MAX_TESTS = 2_000;

  /** Only so many failures keep their message, which bounds what is stored for each push. */
  private static final int MAX_MESSAGES = 50;

  private final List<TestCase> tests = new ArrayList<>();
  private final Map<String, Integer> uses = new HashMap<>();
  private int messages;
  private @Nullable Problem problem;

  void add(String name, TestCase.Status status, String message) {
    if (tests.size() == MAX_TESTS) {
      fail(Problem.of(Problem.Kind.TOO_MANY_TESTS, MAX_TESTS));
      return;
    }
    boolean keepsMessage = status == TestCase.Status.FAILED && messages++ < MAX_MESSAGES;
    TestCase test = TestCase.reported(name, status, keepsMessage ? message : "");
    int use = uses.merge(test.name(), 1, Integer::sum);
    tests.add(
        use == 1 ? test : new TestCase(test.name() + " (" + use + ")", status, test.message()));
  }

  /** The first problem stands, since any other is likely to follow from it. */
  void fail(Problem found) {
    problem = requireNonNullElse(problem, found);
  }

  List<TestCase> list() {
    return List.copyOf(tests);
  }

  boolean anyFailed() {
    return tests.stream().anyMatch(test -> test.status() == TestCase.Status.FAILED);
  }

  @Nullable Problem problem() {
    return problem;
  }
}

package dev.repoquest.grading;

import static java.util.stream.Collectors.toSet;

import dev.repoquest.base.text.Escaping;
import dev.repoquest.quest.Quest;
import dev.repoquest.quest.TestFiles;
import dev.repoquest.quest.TestSettings;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.apache.commons.lang3.StringUtils;

/** One run of a chapter's tests: the test command, then the input and output cases. */
public final class TestRun {
  private static final int MAX_OUTPUT = 64 << 10;

  private final Quest.Rules rules;
  private final CommandRunner runner;
  private final ReportedTests tests = new ReportedTests();
  private final StringBuilder output = new StringBuilder();
  private boolean stopped;

  private TestRun(Quest.Rules rules, CommandRunner runner) {
    this.rules = rules;
    this.runner = runner;
  }

  /** Runs the tests that a learner may see. */
  public static TestReport visible(
      Quest.Rules rules, List<String> cases, TestFiles files, CommandRunner runner)
      throws IOException {
    TestRun run = new TestRun(rules, runner);
    if (!rules.testCommand().isEmpty()) {
      run.runTestCommand();
    }
    for (String name : cases) {
      run.runCase(name, files);
    }
    return new TestReport(
        run.tests.list(), List.of(), run.tests.problem(), shorten(run.output.toString()));
  }

  /**
   * Runs the test command again, where {@code runner} has the hidden files too, and adds its tests
   * to a report. They are those that the first run did not have or, if there are none, all.
   *
   * @param revealing whether this is for the author, and so may have the run's output
   */
  public static TestReport withHidden(
      TestReport visible, Quest.Rules rules, CommandRunner runner, boolean revealing)
      throws IOException {
    TestRun run = new TestRun(rules, runner);
    CommandRunner.Result result = run.runTestCommand();
    if (!revealing) {
      Problem problem = visible.problem() == null ? result.limit() : visible.problem();
      return new TestReport(visible.cases(), run.tests.list(), problem, visible.output());
    }
    Set<String> seen = visible.cases().stream().map(TestCase::name).collect(toSet());
    List<TestCase> added =
        run.tests.list().stream().filter(test -> !seen.contains(test.name())).toList();
    return new TestReport(
        visible.cases(),
        added.isEmpty() ? run.tests.list() : added,
        visible.problem() == null ? run.tests.problem() : visible.problem(),
        shorten(visible.output() + run.output));
  }

  /** Output as it is stored: its beginning and its end, if it is long. */
  public static String shorten(String output) {
    return Escaping.printable(StringUtils.abbreviateMiddle(output, "\n[…]\n", MAX_OUTPUT));
  }

  private CommandRunner.Result runTestCommand() throws IOException {
    CommandRunner.Result result = execute(rules.testCommand(), "");
    TestSettings settings = rules.tests();
    switch (settings.reportFormat()) {
      case EXIT ->
          tests.add(
              Escaping.shell(rules.testCommand()),
              succeeded(result) ? TestCase.Status.PASSED : TestCase.Status.FAILED,
              lastLines(result));
      case TAP -> TapReader.read(result.output().standardOutput(), tests);
      case JUNIT -> {
        ReportFiles files = new ReportFiles();
        runner.collect(settings.reportFiles().orElseThrow(), files);
        JunitReader.read(files, tests);
        stopped |= files.problem().isPresent();
      }
    }
    if (result.exitCode() != 0 && !tests.anyFailed()) {
      tests.fail(Problem.of(Problem.Kind.EXIT_CODE, result.exitCode()));
    } else if (tests.list().isEmpty()) {
      tests.fail(new Problem(Problem.Kind.NO_TESTS, ""));
    }
    return result;
  }

  private void runCase(String name, TestFiles files) throws IOException {
    if (stopped) {
      tests.add(name, TestCase.Status.MISSING, "");
      return;
    }
    String input = files.input(name);
    output.append("$ " + Escaping.shell(rules.tests().run()) + " < " + name + ".in\n");
    CommandRunner.Result result = execute(rules.tests().run(), input);
    Optional<String> difference =
        OutputComparison.difference(
            input, files.expectedOutput(name), result.output().standardOutput());
    String exit =
        result.exitCode() == 0 || stopped
            ? ""
            : "exit code: " + result.exitCode() + "\n" + lastLines(result);
    boolean passed = difference.isEmpty() && succeeded(result);
    tests.add(
        name,
        passed ? TestCase.Status.PASSED : TestCase.Status.FAILED,
        difference.orElse("") + exit);
  }

  private CommandRunner.Result execute(List<String> command, String input) throws IOException {
    CommandRunner.Result result = runner.run(command, input);
    String printed = shorten(result.output().transcript());
    output.append(printed);
    if (result.leftProcess()) {
      output.append("[A process was still running at the end, and was stopped.]\n");
    }
    if (result.limit() != null) {
      stopped = true;
      tests.fail(result.limit());
    } else if (result.exitCode() != 0) {
      CompilerErrors.find(printed).ifPresent(tests::fail);
    }
    return result;
  }

  private static boolean succeeded(CommandRunner.Result result) {
    return result.exitCode() == 0 && result.limit() == null;
  }

  /** Test runners and crashes both end with what matters most. */
  private static String lastLines(CommandRunner.Result result) {
    String transcript = result.output().transcript();
    String end = StringUtils.right(transcript, 1_000);
    return end.length() == transcript.length() ? end : end.substring(end.indexOf('\n') + 1);
  }
}

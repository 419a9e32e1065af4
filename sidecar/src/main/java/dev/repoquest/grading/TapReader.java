package dev.repoquest.grading;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toCollection;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.StringJoiner;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;

/**
 * Reads the Test Anything Protocol, versions 12 to 14. A test with subtests counts only by those,
 * unless it fails while they all pass.
 */
final class TapReader {
  private static final Pattern TEST =
      Pattern.compile("((?: {4})*+)(not )?ok(?: +(\\d+)\\b| |$) *+(?:- *+)?(.*)");
  private static final Pattern DIRECTIVE = Pattern.compile("(?i)(?:^| )# *+(skip|todo)");
  private static final Pattern PLAN = Pattern.compile("1\\.\\.(\\d{1,9})\\b.*");
  private static final int MAX_YAML_CHARACTERS = 64 << 10;
  private static final YAMLMapper YAML = new YAMLMapper();

  /** The keys under which producers say what went wrong. */
  private static final List<String> SUMMARY_KEYS = List.of("message", "error");

  private static final List<String> VALUE_KEYS =
      List.of("input", "expected", "expect", "wanted", "actual", "got", "found");

  private record Test(int depth, String name, TestCase.Status status, String message) {}

  private final Deque<String> lines;
  private final List<Test> tests = new ArrayList<>();

  private TapReader(String output) {
    this.lines = output.lines().collect(toCollection(ArrayDeque::new));
  }

  static void read(String output, ReportedTests into) {
    TapReader reader = new TapReader(output);
    boolean finished = reader.readLines();
    reader.tests.forEach(test -> into.add(test.name(), test.status(), test.message()));
    if (!finished) {
      into.fail(new Problem(Problem.Kind.UNFINISHED_REPORT, ""));
    }
  }

  /** Says whether there are as many tests as were planned. */
  private boolean readLines() {
    int planned = 0;
    int outermost = 0;
    while (!lines.isEmpty() && tests.size() <= ReportedTests.MAX_TESTS) {
      String line = lines.remove();
      Matcher test = TEST.matcher(line);
      Matcher plan = PLAN.matcher(line);
      if (test.matches()) {
        outermost += test.group(1).isEmpty() ? 1 : 0;
        addTest(test);
      } else if (plan.matches()) {
        planned += Integer.parseInt(plan.group(1));
      } else if (line.startsWith("Bail out!")) {
        return false;
      }
    }
    return outermost >= planned;
  }

  private void addTest(Matcher line) {
    int depth = line.group(1).length();
    Matcher directive = DIRECTIVE.matcher(line.group(4));
    boolean skipped = directive.find();
    String description = skipped ? line.group(4).substring(0, directive.start()) : line.group(4);
    String name =
        description.isBlank()
            ? "test " + requireNonNullElse(line.group(3), tests.size() + 1)
            : StringUtils.left(description.strip().replaceAll("\\\\([#\\\\])", "$1"), 200);
    TestCase.Status ran = line.group(2) == null ? TestCase.Status.PASSED : TestCase.Status.FAILED;
    Test test =
        new Test(depth, name, skipped ? TestCase.Status.SKIPPED : ran, readDiagnostics(ran));
    List<Test> subtests = adoptSubtests(test);
    boolean failsByItself =
        test.status() == TestCase.Status.FAILED
            && subtests.stream().noneMatch(each -> each.status() == TestCase.Status.FAILED);
    if (subtests.isEmpty() || failsByItself) {
      tests.add(test);
    }
  }

  /** Subtests come before the test that they belong to, and get its name in front of theirs. */
  private List<Test> adoptSubtests(Test parent) {
    int first = tests.size();
    while (first > 0 && tests.get(first - 1).depth() > parent.depth()) {
      first--;
    }
    List<Test> subtests = tests.subList(first, tests.size());
    subtests.replaceAll(
        test ->
            new Test(
                parent.depth(),
                StringUtils.left(parent.name() + " › " + test.name(), 1_000),
                test.status(),
                test.message()));
    return List.copyOf(subtests);
  }

  /** What follows a test's line: a block of YAML or, after a failure, comments. */
  private String readDiagnostics(TestCase.Status status) {
    if (!lines.isEmpty() && lines.element().matches(" +--- *")) {
      String end = lines.remove().stripTrailing().replace("---", "...");
      String yaml =
          takeWhile(
              line ->
                  !line.stripTrailing().equals(end) && (line.isBlank() || line.startsWith(" ")));
      return status == TestCase.Status.FAILED ? describe(yaml.stripIndent()) : "";
    }
    return status == TestCase.Status.FAILED
        ? takeWhile(line -> line.matches(" *#(?! Subtest).*")).replaceAll("(?m)^ *# ?", "")
        : "";
  }

  private String takeWhile(Predicate<String> belongs) {
    StringJoiner taken = new StringJoiner("\n");
    while (!lines.isEmpty() && belongs.test(lines.element())) {
      taken.add(lines.remove());
    }
    return StringUtils.left(taken.toString(), MAX_YAML_CHARACTERS);
  }

  /** Keeps what a learner needs of a block, and leaves out such things as durations and stacks. */
  private static String describe(String yaml) {
    JsonNode block;
    try {
      block = YAML.readTree(yaml);
    } catch (JsonProcessingException notQuiteYaml) {
      return yaml;
    }
    Stream<String> summaries =
        SUMMARY_KEYS.stream().filter(block::has).map(key -> text(block.get(key)).strip());
    Stream<String> values =
        VALUE_KEYS.stream().filter(block::has).map(key -> key + ": " + text(block.get(key)));
    String described = Stream.concat(summaries, values).collect(joining("\n"));
    return described.isEmpty() ? yaml : described;
  }

  private static String text(JsonNode value) {
    return value.isValueNode() ? value.asText() : value.toString();
  }
}

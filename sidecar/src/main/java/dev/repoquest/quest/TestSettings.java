package dev.repoquest.quest;

import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;

/**
 * How a quest's code is tested: the table {@code [tests]} of {@code quest.toml}.
 *
 * @param report {@code exit}, {@code tap} or {@code junit:<glob>}
 * @param editable globs for the only files that are taken from the learner; empty for all
 * @param run the command for input and output cases; empty if there is none
 * @param prepare the command that fetches dependencies; empty if there is none
 * @param timeoutSeconds 0 leaves it to the grader
 * @param memoryMebibytes 0 leaves it to the grader
 * @param image for a grader that uses containers; empty leaves it to the grader
 * @param gate whether a merged chapter ends only once its tests pass
 */
public record TestSettings(
    String report,
    List<String> editable,
    List<String> run,
    List<String> prepare,
    int timeoutSeconds,
    int memoryMebibytes,
    String image,
    boolean gate) {
  public static final TestSettings DEFAULT =
      new TestSettings("exit", List.of(), List.of(), List.of(), 0, 0, "", false);

  private static final String JUNIT = "junit:";

  /** How the test command says which tests passed. */
  public enum ReportFormat {
    EXIT,
    TAP,
    JUNIT
  }

  public ReportFormat reportFormat() {
    if (report.startsWith(JUNIT)) {
      return ReportFormat.JUNIT;
    }
    return report.equals("tap") ? ReportFormat.TAP : ReportFormat.EXIT;
  }

  /** Whether there is more to tell of a run than the test command's exit code. */
  public boolean namesTests() {
    return reportFormat() != ReportFormat.EXIT || !run.isEmpty();
  }

  /** Where the test command writes its report, if that goes into files. */
  public Optional<Glob> reportFiles() {
    return reportFormat() == ReportFormat.JUNIT
        ? Optional.of(Glob.of(report.substring(JUNIT.length()).strip()))
        : Optional.empty();
  }

  /** Says of a path whether it is taken from the learner, as far as {@code editable} decides. */
  public Predicate<String> editablePaths() {
    List<Glob> globs = editable.stream().map(Glob::of).toList();
    return path -> globs.isEmpty() || globs.stream().anyMatch(glob -> glob.matches(path));
  }
}

package dev.repoquest.testing;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import org.junit.platform.engine.TestExecutionResult;
import org.junit.platform.launcher.TestExecutionListener;
import org.junit.platform.launcher.TestIdentifier;
import org.junit.platform.launcher.TestPlan;

/** Notes each test that is skipped and why, for the summary that ends {@code scripts/test}. */
public final class SkipSummary implements TestExecutionListener {
  private static final Path FILE = Path.of("target/skipped-tests.txt");

  private TestPlan plan;

  @Override
  public void testPlanExecutionStarted(TestPlan testPlan) {
    plan = testPlan;
  }

  @Override
  public void executionSkipped(TestIdentifier test, String reason) {
    note(test, reason);
  }

  @Override
  public void executionFinished(TestIdentifier test, TestExecutionResult result) {
    if (result.getStatus() == TestExecutionResult.Status.ABORTED) {
      note(test, result.getThrowable().map(Throwable::getMessage).orElse("No reason was given"));
    }
  }

  /**
   * A line for each test: its reason, a tab and its class. A class that is skipped counts for all
   * in it.
   */
  private void note(TestIdentifier skipped, String reason) {
    String type = skipped.getUniqueId().replaceFirst(".*\\[class:[^\\]]*\\.(\\w+)].*", "$1");
    String line = reason.replace("Assumption failed: ", "") + "\t" + type + "\n";
    try {
      Files.writeString(
          FILE,
          line.repeat(Math.max(1, plan.getChildren(skipped).size())),
          StandardOpenOption.CREATE,
          StandardOpenOption.APPEND);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}

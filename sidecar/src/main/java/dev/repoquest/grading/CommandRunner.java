package dev.repoquest.grading;

import dev.repoquest.quest.Glob;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Runs commands, one after another, in a folder that holds the code under test. */
public interface CommandRunner {
  /**
   * How a command ended.
   *
   * @param limit the one that it was stopped for; no command can follow then
   * @param leftProcess whether a process that it had started was still running, and was stopped
   */
  record Result(int exitCode, CommandOutput output, @Nullable Problem limit, boolean leftProcess) {}

  Result run(List<String> command, String input) throws IOException;

  /** Adds the files that match, as far as the commands so far have written them. */
  void collect(Glob glob, ReportFiles into) throws IOException;
}

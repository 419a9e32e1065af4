package dev.repoquest.grading.sandbox;

import dev.repoquest.grading.CommandOutput;
import dev.repoquest.grading.Problem;
import java.time.Duration;

/**
 * The most that the commands in one sandbox may use.
 *
 * @param time for all commands together; starting the sandbox does not count
 * @param processes threads count too
 */
public record Limits(Duration time, int memoryMebibytes, int diskMebibytes, int processes) {
  long memoryBytes() {
    return (long) memoryMebibytes << 20;
  }

  public long diskBytes() {
    return (long) diskMebibytes << 20;
  }

  /** The problem of having hit one of these limits, or that on output. */
  Problem exceeded(Problem.Kind kind) {
    return Problem.of(
        kind,
        switch (kind) {
          case TIME -> time.toSeconds();
          case MEMORY -> memoryMebibytes;
          case DISK -> diskMebibytes;
          case PROCESSES -> processes;
          case OUTPUT -> CommandOutput.MAX_BYTES >> 20;
          default -> throw new IllegalArgumentException(kind + " is no limit");
        });
  }
}

package dev.repoquest.local;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.repoquest.base.Failure;
import dev.repoquest.base.Programs;
import dev.repoquest.base.Threads;
import dev.repoquest.base.text.Escaping;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;

/** A quest's test command. It runs without a shell, and nothing that it starts outlives it. */
public record TestCommand(List<String> words) {
  /** How a run ended. */
  public enum Outcome {
    PASSED,
    FAILED,
    TIMED_OUT
  }

  /** Runs in a folder, and hands over each line of output as it comes. */
  public Outcome run(
      Path folder, Map<String, String> environment, Duration limit, Consumer<String> output)
      throws IOException {
    Process process = start(folder, environment);
    process.getOutputStream().close();
    Thread reaper = new Thread(() -> kill(process));
    Runtime.getRuntime().addShutdownHook(reaper);
    Thread reader = Threads.daemons("test-output").newThread(() -> relay(process, output));
    reader.start();
    try {
      boolean ended = process.waitFor(limit.toMillis(), TimeUnit.MILLISECONDS);
      if (!ended) {
        kill(process);
      }
      // A program that it left running may keep the pipe open.
      reader.join(2_000);
      if (!ended) {
        return Outcome.TIMED_OUT;
      }
      return process.exitValue() == 0 ? Outcome.PASSED : Outcome.FAILED;
    } catch (InterruptedException e) {
      kill(process);
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("The tests were interrupted.");
    } finally {
      forget(reaper);
    }
  }

  @Override
  public String toString() {
    return Escaping.shell(words);
  }

  private Process start(Path folder, Map<String, String> environment) {
    ProcessBuilder builder =
        new ProcessBuilder(new ArrayList<>(words))
            .directory(folder.toFile())
            .redirectErrorStream(true);
    builder.environment().putAll(environment);
    // Whoever runs this has a Java, even if it is not on their PATH.
    if (words.get(0).equals("java") && Programs.onPath("java", System.getenv()).isEmpty()) {
      builder.command().set(0, Path.of(System.getProperty("java.home"), "bin", "java").toString());
    }
    try {
      return builder.start();
    } catch (IOException e) {
      throw new CannotStart(words.get(0), e);
    }
  }

  private static void relay(Process process, Consumer<String> output) {
    try (BufferedReader lines = process.inputReader(UTF_8)) {
      lines.lines().map(line -> line.replaceAll("\u001B\\[[\\d;]*[A-Za-z]", "")).forEach(output);
    } catch (IOException | UncheckedIOException nobodyIsListening) {
      kill(process);
    }
  }

  private static void kill(Process process) {
    List<ProcessHandle> descendants = process.descendants().toList();
    process.toHandle().destroyForcibly();
    descendants.forEach(ProcessHandle::destroyForcibly);
  }

  private static void forget(Thread hook) throws InterruptedIOException {
    try {
      Runtime.getRuntime().removeShutdownHook(hook);
    } catch (IllegalStateException shuttingDown) {
      throw new InterruptedIOException("The tests were interrupted.");
    }
  }

  /** The command's program is missing, or may not be run. */
  public static final class CannotStart extends Failure {
    private CannotStart(String program, IOException cause) {
      super(
          Kind.CONFLICT,
          List.of(
              "Could not start \""
                  + program
                  + "\", which the quest's tests need. Install it, or put it on the PATH."),
          cause);
    }
  }
}

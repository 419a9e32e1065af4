package dev.repoquest.grading.sandbox;

import dev.repoquest.grading.Problem;
import java.io.IOException;
import java.util.Optional;

/**
 * A way to start a shell that is cut off from this machine. It runs as process 1 of its own, with
 * no root, and can write only to {@code /tmp}, which is in memory and of limited size.
 */
public sealed interface Sandbox permits Bubblewrap, Container {
  String WORK = "/tmp/work";
  String HOME = "/tmp/home";
  String PREPARED = "/prepared";

  /** The user and the group that commands run as: by custom, "nobody". */
  int NOBODY = 65_534;

  /** A shell that has been started, and reads its commands from its standard input. */
  interface Shell {
    Process process();

    /** Whether a limit that the kernel does not enforce for this sandbox has been passed. */
    Optional<Problem.Kind> exceededLimit();

    /** Ends it at once, with all that it has started. */
    void kill() throws IOException;
  }

  Shell start(SandboxRequest request) throws IOException;

  /** Throws, with the cause and the cure, unless it works on this machine. */
  void requireWorking() throws IOException;

  /** What it is, for the operator. */
  String description();
}

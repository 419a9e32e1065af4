package dev.repoquest.grading.sandbox;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.repoquest.base.Crypto;
import dev.repoquest.base.Programs;
import dev.repoquest.base.Resources;
import dev.repoquest.base.text.Escaping;
import dev.repoquest.base.text.Messages;
import dev.repoquest.grading.CommandOutput;
import dev.repoquest.grading.CommandRunner;
import dev.repoquest.grading.Problem;
import dev.repoquest.grading.ReportFiles;
import dev.repoquest.quest.Glob;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.commons.io.IOUtils;
import org.apache.commons.lang3.StringUtils;
import org.apache.commons.lang3.math.NumberUtils;

/**
 * One sandbox, from its start to its end. Its commands share their files, so that one can use what
 * another has built. It is driven through the functions in {@code sandbox/session.sh}.
 */
public final class SandboxSession implements CommandRunner, AutoCloseable {
  static final Limits PROBE_LIMITS = new Limits(Duration.ofSeconds(30), 64, 8, 32);

  /** An image may have to be downloaded first. */
  private static final Duration START_TIME = Duration.ofMinutes(15);

  private static final Duration TRANSFER_TIME = Duration.ofMinutes(5);
  private static final Duration STOP_TIME = Duration.ofSeconds(10);
  private static final Duration WATCH_INTERVAL = Duration.ofMillis(50);

  /** What a shell reports of a process that the kernel has killed. */
  private static final int KILLED = 137;

  private final Sandbox.Shell shell;
  private final Limits limits;
  private final String marker = "@" + HexFormat.of().formatHex(Crypto.randomBytes(16));
  private final MarkedStream out;
  private final MarkedStream err;
  private Duration timeLeft;
  private volatile boolean ended;

  private SandboxSession(Sandbox.Shell shell, Limits limits) {
    this.shell = shell;
    this.limits = limits;
    this.timeLeft = limits.time();
    this.out = new MarkedStream(shell.process().getInputStream(), marker);
    this.err = new MarkedStream(shell.process().getErrorStream(), marker);
  }

  /** Throws if the sandbox does not start, which is never the fault of the code under test. */
  public static SandboxSession start(Sandbox sandbox, SandboxRequest request) throws IOException {
    SandboxSession session = new SandboxSession(sandbox.start(request), request.limits());
    try {
      session.begin();
      return session;
    } catch (IOException | RuntimeException e) {
      session.kill();
      throw e;
    }
  }

  /** Runs a line of shell in a small sandbox, and returns its standard output. */
  static String probe(Sandbox sandbox, String line) throws IOException {
    try (SandboxSession session =
        start(sandbox, new SandboxRequest(PROBE_LIMITS, "", null, false))) {
      return session.run(List.of("sh", "-c", line), "").output().standardOutput();
    }
  }

  /** Unpacks a tar file into {@code /tmp}. */
  public void unpack(Path tar) throws IOException {
    CommandOutput printed = new CommandOutput(line -> {});
    ShellCall call = listen(printed);
    send("unpack " + Files.size(tar));
    if (call.awaitFirstReply(TRANSFER_TIME)) {
      Files.copy(tar, shell.process().getOutputStream());
      shell.process().getOutputStream().flush();
    }
    requireSuccess(call, TRANSFER_TIME, "The files could not be put into the sandbox", printed);
  }

  @Override
  public Result run(List<String> command, String input) throws IOException {
    CommandOutput output = new CommandOutput(line -> {});
    ShellCall call = listen(output);
    send("run " + Escaping.shell(input) + " " + Escaping.shell(command));
    Optional<Problem.Kind> watched = watch(call, output);
    Optional<String> found = Optional.empty();
    // After a time-out the shell is still asked, since another limit may be what made it slow.
    if (watched.filter(kind -> kind != Problem.Kind.TIME).isEmpty()) {
      send("settle " + limits.processes());
      found = call.awaitDone(STOP_TIME);
    }
    if (found.isEmpty()) {
      kill();
      call.awaitDone(STOP_TIME);
    }
    Problem limit = limitHit(found, watched, output).map(limits::exceeded).orElse(null);
    return new Result(
        NumberUtils.toInt(StringUtils.substringAfter(call.firstReply(), "exit "), KILLED),
        output,
        limit,
        limit == null && found.equals(Optional.of("left-process")));
  }

  @Override
  public void collect(Glob glob, ReportFiles into) throws IOException {
    if (ended) {
      return;
    }
    List<String> search =
        List.of("./" + glob.fixedPart(), "!", "-type", "d", "-path", "*" + glob.ending());
    ByteArrayOutputStream archive = new ByteArrayOutputStream();
    // Files that match only the search, and tar's own headers, take some room too.
    if (!pack(Sandbox.WORK, search, archive, ReportFiles.MAX_BYTES * 2L)) {
      into.refuseAsTooLarge();
      return;
    }
    TarFiles.readReports(archive.toByteArray(), glob, into);
  }

  /**
   * Writes a tar of what {@code find} gives for some arguments in a folder, and says whether that
   * was within the limit. If not, the sandbox has been ended.
   */
  public boolean pack(String folder, List<String> search, OutputStream tar, long maxBytes)
      throws IOException {
    LimitedOutput limited = new LimitedOutput(tar, maxBytes, this::kill);
    ShellCall call = new ShellCall(out, limited, err, OutputStream.nullOutputStream());
    send("pack " + folder + " " + Escaping.shell(search));
    if (call.awaitDone(TRANSFER_TIME).isEmpty() && !limited.isExceeded()) {
      throw new IOException("The sandbox ended before its files were taken out");
    }
    return !limited.isExceeded();
  }

  /** The shell ends with its input, and then so does all else. */
  @Override
  public void close() throws IOException {
    IOUtils.closeQuietly(shell.process().getOutputStream());
    if (Thread.currentThread().isInterrupted() || !Programs.awaitExit(shell.process(), STOP_TIME)) {
      kill();
    }
  }

  private void begin() throws IOException {
    CommandOutput printed = new CommandOutput(line -> {});
    ShellCall call = listen(printed);
    send("marker=" + marker + "\n" + Resources.text("sandbox/session.sh") + "begin");
    requireSuccess(call, START_TIME, "The sandbox did not start", printed);
  }

  /** Waits for a command to end, unless it passes a limit first. */
  private Optional<Problem.Kind> watch(ShellCall call, CommandOutput output) throws IOException {
    long deadline = System.nanoTime() + timeLeft.toNanos();
    Optional<Problem.Kind> exceeded = Optional.empty();
    while (exceeded.isEmpty() && !call.awaitFirstReply(WATCH_INTERVAL)) {
      if (output.overflowed()) {
        exceeded = Optional.of(Problem.Kind.OUTPUT);
      } else if (System.nanoTime() - deadline > 0) {
        exceeded = Optional.of(Problem.Kind.TIME);
      } else {
        exceeded = shell.exceededLimit();
      }
    }
    timeLeft = Duration.ofNanos(deadline - System.nanoTime());
    return exceeded;
  }

  /** {@code found} is what the shell has said; empty if it has not answered. */
  private Optional<Problem.Kind> limitHit(
      Optional<String> found, Optional<Problem.Kind> watched, CommandOutput output)
      throws IOException {
    Optional<Problem.Kind> named =
        Stream.of(Problem.Kind.MEMORY, Problem.Kind.PROCESSES, Problem.Kind.DISK)
            .filter(kind -> found.equals(Optional.of(Messages.key(kind))))
            .findFirst();
    Optional<Problem.Kind> limit =
        named
            .or(() -> watched)
            .or(() -> Optional.of(Problem.Kind.OUTPUT).filter(kind -> output.overflowed()));
    if (limit.isEmpty() && found.isEmpty()) {
      throw new IOException("The sandbox ended before its command did");
    }
    return limit;
  }

  /** A shell that has ended says why on its streams, so failing to write to it is no news. */
  private void send(String line) {
    try {
      shell.process().getOutputStream().write((line + "\n").getBytes(UTF_8));
      shell.process().getOutputStream().flush();
    } catch (IOException shellHasEnded) {
      ended = true;
    }
  }

  private void kill() throws IOException {
    ended = true;
    shell.kill();
  }

  private ShellCall listen(CommandOutput output) {
    return new ShellCall(out, output.out(), err, output.err());
  }

  private static void requireSuccess(
      ShellCall call, Duration limit, String failure, CommandOutput printed) throws IOException {
    if (!call.awaitDone(limit).equals(Optional.of("0"))) {
      throw new IOException(failure + ": " + StringUtils.right(printed.transcript(), 500).strip());
    }
  }
}

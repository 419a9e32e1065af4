package dev.repoquest.grading.sandbox;

import com.sun.security.auth.module.UnixSystem;
import dev.repoquest.base.Failure;
import dev.repoquest.base.Programs;
import dev.repoquest.grading.Problem;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * A sandbox of Linux namespaces, with this machine's own toolchains. Bubblewrap has no limit on
 * memory, so that is watched from outside.
 */
public final class Bubblewrap implements Sandbox {
  /** The kernel's limit on processes is this much higher than ours, so that the shell can go on. */
  private static final int SPARE_PROCESSES = 16;

  private static final int SHARED_MEMORY_BYTES = 64 << 20;
  private static final int OPEN_FILES = 4_096;

  private final HostFolders host;
  private final Map<String, String> environment;

  public Bubblewrap(HostFolders host, Map<String, String> environment) {
    this.host = host;
    this.environment = environment;
  }

  @Override
  public Shell start(SandboxRequest request) throws IOException {
    Map<Path, Path> mounts = new LinkedHashMap<>();
    List<Path> shown = host.shown(request.network());
    shown.forEach(path -> mounts.put(path, path));
    if (request.prepared() != null) {
      mounts.put(Path.of(PREPARED), request.prepared());
    }
    List<String> command = new ArrayList<>();
    if (new UnixSystem().getUid() == 0) {
      command.addAll(leaveRoot(mounts));
    }
    command.addAll(isolate(request, mounts, host.hidden(shown)));
    ProcessBuilder builder = new ProcessBuilder(command).directory(new File("/"));
    builder.environment().clear();
    return new WatchedShell(builder.start(), request.limits());
  }

  @Override
  public void requireWorking() throws IOException {
    program("bwrap");
    try {
      SandboxSession.probe(this, "true");
    } catch (IOException e) {
      throw Failure.conflict(
          "Bubblewrap does not work here ("
              + Failure.reasonOf(e)
              + "). It takes version 0.8 or later, and user namespaces that its user may create. Or"
              + " set RQ_SANDBOX=container.");
    }
  }

  @Override
  public String description() {
    return "bubblewrap";
  }

  /**
   * The kernel limits no process of root's, so root hands over to nobody. Nobody may be unable to
   * reach what is to be mounted, so each source first gets a place that anybody can.
   */
  private List<String> leaveRoot(Map<Path, Path> mounts) {
    List<String> command = new ArrayList<>();
    add(command, program("bwrap"), "--die-with-parent", "--dev-bind", "/", "/", "--tmpfs", "/tmp");
    int count = 0;
    for (Map.Entry<Path, Path> mount : mounts.entrySet()) {
      Path reachable = Path.of("/tmp/" + count++);
      add(command, "--ro-bind", mount.getValue(), reachable);
      mount.setValue(reachable);
    }
    add(command, program("setpriv"), "--reuid", NOBODY, "--regid", NOBODY, "--clear-groups");
    return command;
  }

  private List<String> isolate(SandboxRequest request, Map<Path, Path> mounts, List<Path> hidden) {
    List<String> command = new ArrayList<>();
    add(command, program("bwrap"), "--die-with-parent", "--new-session", "--as-pid-1");
    // In a user namespace of its own, code could mount a file system that has no limit.
    add(command, "--unshare-all", "--unshare-user", "--disable-userns", "--cap-drop", "ALL");
    add(command, "--uid", NOBODY, "--gid", NOBODY, "--hostname", "localhost");
    if (request.network()) {
      add(command, "--share-net");
    }
    add(command, "--size", request.limits().diskBytes(), "--tmpfs", "/tmp");
    mounts.forEach((target, source) -> add(command, "--ro-bind", source, target));
    hidden.forEach(folder -> add(command, "--tmpfs", folder, "--remount-ro", folder));
    add(command, "--symlink", "/tmp/.passwd", "/etc/passwd");
    if (!request.network()) {
      add(command, "--symlink", "/tmp/.hosts", "/etc/hosts");
    }
    add(command, "--proc", "/proc", "--dev", "/dev");
    add(command, "--size", SHARED_MEMORY_BYTES, "--tmpfs", "/dev/shm");
    add(command, "--remount-ro", "/dev", "--remount-ro", "/");
    request.environment().forEach((name, value) -> add(command, "--setenv", name, value));
    add(command, "--setenv", "PATH", host.searchPath());
    add(command, "prlimit", "--nofile=" + OPEN_FILES);
    add(command, "--nproc=" + (request.limits().processes() + SPARE_PROCESSES), "sh", "-s");
    return command;
  }

  private Path program(String name) {
    return Programs.onPath(name, environment)
        .orElseThrow(
            () ->
                Failure.conflict(
                    "There is no "
                        + name
                        + " on the PATH. On Linux, install the package bubblewrap; elsewhere, set"
                        + " RQ_SANDBOX=container."));
  }

  private static void add(List<String> command, Object... words) {
    Stream.of(words).map(String::valueOf).forEach(command::add);
  }

  /** A shell whose processes are measured through {@code /proc}. */
  private record WatchedShell(Process process, Limits limits) implements Shell {
    @Override
    public Optional<Problem.Kind> exceededLimit() {
      ProcessUsage usage = ProcessUsage.below(process.toHandle());
      if (usage.threads() > limits.processes()) {
        return Optional.of(Problem.Kind.PROCESSES);
      }
      return usage.memoryBytes() > limits.memoryBytes()
          ? Optional.of(Problem.Kind.MEMORY)
          : Optional.empty();
    }

    /** Among the descendants is process 1 of the sandbox, which takes any newer ones with it. */
    @Override
    public void kill() {
      process.descendants().forEach(ProcessHandle::destroyForcibly);
      process.toHandle().destroyForcibly();
    }
  }
}

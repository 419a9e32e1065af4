package dev.repoquest.grading.sandbox;

import dev.repoquest.base.Failure;
import dev.repoquest.base.Folders;
import dev.repoquest.base.Programs;
import dev.repoquest.grading.Problem;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Stream;

/** A sandbox that is a container of Podman's or Docker's. The kernel enforces all its limits. */
public final class Container implements Sandbox {
  private static final Duration REMOVAL = Duration.ofSeconds(30);

  /** Prints the limits on memory and processes, under either version of cgroups. */
  private static final String SHOW_LIMITS =
      "cd /sys/fs/cgroup; cat memory.max pids.max || cat memory/memory.limit_in_bytes"
          + " pids/pids.max";

  private final Path engine;
  private final String defaultImage;
  private final Map<String, String> environment;

  /** Takes Podman if that is on the PATH, and otherwise Docker. */
  public Container(String defaultImage, Map<String, String> environment) {
    this.engine =
        Programs.onPath("podman", environment)
            .or(() -> Programs.onPath("docker", environment))
            .orElseThrow(
                () ->
                    Failure.conflict(
                        "There is neither podman nor docker on the PATH. Install one, or set"
                            + " RQ_SANDBOX=bubblewrap."));
    this.defaultImage = defaultImage;
    this.environment = environment;
  }

  @Override
  public Shell start(SandboxRequest request) throws IOException {
    String name = "repo-quest-" + UUID.randomUUID();
    Limits limits = request.limits();
    List<String> arguments =
        new ArrayList<>(
            List.of(
                "run",
                "--rm",
                "--interactive",
                "--name=" + name,
                "--log-driver=none",
                "--user=" + NOBODY + ":" + NOBODY,
                "--cap-drop=ALL",
                "--security-opt=no-new-privileges",
                "--read-only",
                "--tmpfs=/tmp:rw,exec,nosuid,nodev,mode=1777,size=" + limits.diskBytes(),
                "--memory=" + limits.memoryBytes(),
                "--memory-swap=" + limits.memoryBytes(),
                "--pids-limit=" + limits.processes(),
                "--workdir=/tmp",
                "--entrypoint=sh"));
    if (Folders.name(engine).equals("podman")) {
      arguments.addAll(List.of("--read-only-tmpfs=false", "--image-volume=ignore"));
    }
    if (!request.network()) {
      arguments.add("--network=none");
    }
    if (request.prepared() != null) {
      arguments.add("--volume=" + request.prepared() + ":" + PREPARED + ":ro,z");
    }
    request.environment().forEach((key, value) -> arguments.add("--env=" + key + "=" + value));
    arguments.addAll(List.of(request.image().isEmpty() ? defaultImage : request.image(), "-s"));
    return new ContainerShell(command(arguments).start(), name);
  }

  /** An engine that cannot set limits, as without root on old systems, only warns of that. */
  @Override
  public void requireWorking() {
    String shown;
    try {
      shown = SandboxSession.probe(this, SHOW_LIMITS);
    } catch (IOException e) {
      throw Failure.conflict(
          "No container of "
              + defaultImage
              + " starts here ("
              + Failure.reasonOf(e)
              + "). Mend that, or name another image in RQ_SANDBOX_IMAGE.");
    }
    Limits asked = SandboxSession.PROBE_LIMITS;
    if (!shown.equals(asked.memoryBytes() + "\n" + asked.processes() + "\n")) {
      throw Failure.conflict(
          "Containers get no limit on memory or processes here. Use cgroups v2, or set"
              + " RQ_SANDBOX=bubblewrap.");
    }
  }

  @Override
  public String description() {
    return Folders.name(engine) + " with " + defaultImage;
  }

  private ProcessBuilder command(List<String> arguments) {
    ProcessBuilder builder =
        new ProcessBuilder(
            Stream.concat(Stream.of(engine.toString()), arguments.stream()).toList());
    builder.environment().clear();
    builder.environment().putAll(environment);
    builder.environment().keySet().removeIf(name -> name.startsWith("RQ_"));
    return builder;
  }

  private final class ContainerShell implements Shell {
    private final Process process;
    private final String name;

    ContainerShell(Process process, String name) {
      this.process = process;
      this.name = name;
    }

    @Override
    public Process process() {
      return process;
    }

    @Override
    public Optional<Problem.Kind> exceededLimit() {
      return Optional.empty();
    }

    /** A container would outlive the program that started it, so its engine is asked to end it. */
    @Override
    public void kill() throws IOException {
      Process killing =
          command(List.of("kill", name))
              .redirectErrorStream(true)
              .redirectOutput(ProcessBuilder.Redirect.DISCARD)
              .start();
      try {
        Programs.awaitExit(killing, REMOVAL);
      } finally {
        killing.destroyForcibly();
        process.toHandle().destroyForcibly();
      }
    }
  }
}

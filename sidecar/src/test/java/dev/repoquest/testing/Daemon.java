package dev.repoquest.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.repoquest.ops.setup.ForgejoBinary;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A program that runs until it is stopped, with all that it prints in one file. */
public final class Daemon implements AutoCloseable {
  private final Process process;
  private final Path log = Files.createTempFile("repo-quest-", ".log");

  public Daemon(Path folder, Map<String, String> environment, String... command)
      throws IOException {
    process =
        Program.builder(folder, environment, List.of(command))
            .redirectErrorStream(true)
            .redirectOutput(log.toFile())
            .start();
  }

  /**
   * Settings for an installation of its own, on free ports, that finds no Forgejo unless one is
   * added.
   */
  public static Map<String, String> installation(Path data) {
    Map<String, String> environment =
        new HashMap<>(Map.of("RQ_DATA", data.toString(), "FORGEJO_BIN", ""));
    Stream.of("RQ_PORT", "RQ_SSH_PORT", "RQ_SIDECAR_PORT")
        .forEach(port -> environment.put(port, String.valueOf(Http.freePort())));
    environment.put(
        "PATH",
        Pattern.compile(":")
            .splitAsStream(System.getenv("PATH"))
            .filter(path -> !Files.exists(Path.of(path, "forgejo")))
            .collect(joining(":")));
    return environment;
  }

  public static String forgejo() {
    World.assumeForgejo();
    return ForgejoBinary.installed(System.getenv()).orElseThrow().toString();
  }

  public Daemon awaitOutput(String text) throws IOException {
    await()
        .atMost(Duration.ofMinutes(4))
        .pollInterval(Duration.ofMillis(20))
        .until(() -> !process.isAlive() || output().contains(text));
    assertThat(output()).contains(text);
    return this;
  }

  public String output() throws IOException {
    return new String(Files.readAllBytes(log), UTF_8);
  }

  public Process process() {
    return process;
  }

  /** Sends SIGTERM, and waits. */
  public void stop() {
    process.destroy();
    Patience.until(() -> !process.isAlive());
  }

  public void kill() {
    process.destroyForcibly().onExit().join();
  }

  @Override
  public void close() throws IOException {
    List<ProcessHandle> children = process.descendants().toList();
    try {
      stop();
    } finally {
      kill();
      children.forEach(ProcessHandle::destroyForcibly);
      Files.deleteIfExists(log);
    }
  }
}

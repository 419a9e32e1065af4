package dev.repoquest.ops.setup;

import dev.repoquest.base.PeriodicJobs;
import dev.repoquest.base.Programs;
import dev.repoquest.server.config.Setting;
import dev.repoquest.server.config.Settings;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A grader that runs beside the sidecar as a process of its own, and is started again if it dies.
 * Of RepoQuest's settings it is given only a grader's.
 */
public final class LocalGrader implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(LocalGrader.class);
  private static final Duration PAUSE = Duration.ofSeconds(3);

  /** What a sandbox needs of the environment, to be found and to fetch images and dependencies. */
  private static final Pattern PASSED_ON =
      Pattern.compile(
          "PATH|HOME|TMPDIR|LANG|LC_.*|XDG_.*|DBUS_.*|DOCKER_.*|CONTAINERS?_.*|(?i)(https?|no)_proxy");

  private final ProcessBuilder builder;
  private final PeriodicJobs watcher = new PeriodicJobs();
  private Process process;
  private boolean closed;

  /** {@code program} is the command line that starts {@code repo-quest}. */
  public LocalGrader(List<String> program, Settings settings, Map<String, String> environment)
      throws IOException {
    List<String> command = new ArrayList<>(program);
    command.addAll(List.of("grader", "--url", settings.loopback(Setting.SIDECAR_PORT)));
    command.addAll(List.of("--cache", settings.cache().resolve("grader").toString()));
    command.add("--until-input-ends");
    builder =
        new ProcessBuilder(command)
            .redirectOutput(ProcessBuilder.Redirect.INHERIT)
            .redirectError(ProcessBuilder.Redirect.INHERIT);
    Map<String, String> variables = builder.environment();
    variables.clear();
    variables.putAll(environment);
    variables.keySet().removeIf(name -> !PASSED_ON.matcher(name).matches());
    // It is told where the data is only to keep that out of the sandbox's sight.
    variables.put("RQ_DATA", settings.data().toString());
    for (Setting setting : GraderSetup.SETTINGS) {
      settings.find(setting).ifPresent(value -> variables.put(setting.variable(), value));
    }
    process = builder.start();
    watcher.everyAfterFirstPause(PAUSE, "restart of the grader", this::restartIfEnded);
  }

  private synchronized void restartIfEnded() throws IOException {
    if (!closed && !process.isAlive()) {
      LOG.warn("The grader has ended with code {}, and is started again", process.exitValue());
      process = builder.start();
    }
  }

  @Override
  public synchronized void close() throws IOException {
    closed = true;
    watcher.close();
    process.destroy();
    if (!Programs.awaitExit(process, Duration.ofSeconds(10))) {
      process.destroyForcibly();
    }
  }
}

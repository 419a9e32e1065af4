package dev.repoquest.ops.setup;

import dev.repoquest.base.Failure;
import dev.repoquest.grading.sandbox.Bubblewrap;
import dev.repoquest.grading.sandbox.Container;
import dev.repoquest.grading.sandbox.HostFolders;
import dev.repoquest.grading.sandbox.Limits;
import dev.repoquest.grading.sandbox.Sandbox;
import dev.repoquest.grading.worker.GraderSettings;
import dev.repoquest.server.config.Setting;
import dev.repoquest.server.config.Settings;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;

/** Makes a grader's sandbox and limits from an installation's settings. */
public record GraderSetup(Settings settings, Map<String, String> environment) {
  /** All the settings that a grader reads. */
  static final List<Setting> SETTINGS =
      List.of(
          Setting.GRADER_TOKEN,
          Setting.SANDBOX,
          Setting.SANDBOX_IMAGE,
          Setting.TOOLCHAINS,
          Setting.PREPARE_NETWORK,
          Setting.GRADER_JOBS,
          Setting.TEST_SECONDS,
          Setting.TEST_MEMORY,
          Setting.TEST_DISK,
          Setting.TEST_PROCESSES);

  private static final String DEFAULT_IMAGE = "docker.io/library/eclipse-temurin:21-jdk";
  private static final int MAX_MEBIBYTES = 1 << 20;

  /** No sandbox works, or the operator wants none. The message has the cause and the cure. */
  public static final class NoSandbox extends Failure {
    private NoSandbox(String message) {
      super(Kind.CONFLICT, message);
    }
  }

  /** The sandbox that the operator has chosen, once that has been seen to work. */
  public Sandbox workingSandbox() throws IOException {
    try {
      Sandbox sandbox = sandbox();
      sandbox.requireWorking();
      return sandbox;
    } catch (Failure e) {
      throw e.kind() == Failure.Kind.BAD_INPUT ? e : new NoSandbox(e.getMessage());
    }
  }

  public GraderSettings graderSettings(Path cache) {
    Limits ceilings =
        new Limits(
            Duration.ofSeconds(settings.number(Setting.TEST_SECONDS, 300, 86_400)),
            settings.number(Setting.TEST_MEMORY, 2_048, MAX_MEBIBYTES),
            settings.number(Setting.TEST_DISK, 512, MAX_MEBIBYTES),
            settings.number(Setting.TEST_PROCESSES, 512, 100_000));
    int cores = Runtime.getRuntime().availableProcessors();
    return new GraderSettings(
        settings.number(Setting.GRADER_JOBS, Math.min(cores, 16), 64),
        ceilings,
        settings.isOn(Setting.PREPARE_NETWORK),
        cache);
  }

  private Sandbox sandbox() throws IOException {
    return switch (settings.find(Setting.SANDBOX).orElse("auto").toLowerCase(Locale.ROOT)) {
      case "auto", "bubblewrap" -> bubblewrap();
      case "container" ->
          new Container(settings.find(Setting.SANDBOX_IMAGE).orElse(DEFAULT_IMAGE), environment);
      case "off" ->
          throw new NoSandbox("RQ_SANDBOX is off. Make it auto, bubblewrap or container.");
      default -> throw settings.invalid(Setting.SANDBOX, "auto, bubblewrap, container or off");
    };
  }

  private Sandbox bubblewrap() throws IOException {
    List<Path> toolchains =
        Stream.of(
                StringUtils.split(settings.find(Setting.TOOLCHAINS).orElse(""), File.pathSeparator))
            .map(Path::of)
            .toList();
    return new Bubblewrap(HostFolders.find(toolchains, settings.data(), environment), environment);
  }
}

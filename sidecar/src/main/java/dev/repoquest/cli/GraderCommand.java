package dev.repoquest.cli;

import dev.repoquest.base.Failure;
import dev.repoquest.base.Lifetime;
import dev.repoquest.base.Threads;
import dev.repoquest.base.Urls;
import dev.repoquest.base.text.Terminal;
import dev.repoquest.grading.sandbox.Sandbox;
import dev.repoquest.grading.worker.Grader;
import dev.repoquest.grading.worker.GraderSettings;
import dev.repoquest.ops.setup.GraderSetup;
import dev.repoquest.server.config.Setting;
import dev.repoquest.server.config.Settings;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.Map;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    name = "grader",
    description =
        "Tests learners' code for a sidecar, in a sandbox. Any number can run, on any machines.",
    footer = Action.EXAMPLE + "RQ_GRADER_TOKEN=… repo-quest grader --url http://localhost:8086")
final class GraderCommand extends Action {
  @Option(
      names = "--url",
      required = true,
      paramLabel = "URL",
      description = "The sidecar's address.")
  private String url;

  @Option(
      names = "--cache",
      paramLabel = "DIR",
      description =
          "Where to keep quests and their dependencies. Default: ~/.cache/repo-quest/grader.")
  private @Nullable Path cache;

  @Option(
      names = "--until-input-ends",
      hidden = true,
      description = "End with the program that has started this one.")
  private boolean untilInputEnds;

  GraderCommand(Terminal terminal) {
    super(terminal);
  }

  @Override
  void run() throws IOException {
    Settings settings = Settings.ofEnvironment(terminal.environment());
    String token =
        settings
            .find(Setting.GRADER_TOKEN)
            .orElseThrow(
                () ->
                    Failure.badInput(
                        "RQ_GRADER_TOKEN is not set. Give the sidecar and the grader the same long"
                            + " random text in it."));
    String sidecar = url.replaceFirst("/+$", "");
    if (!Urls.isHttp(sidecar)) {
      throw Failure.badInput(
          "--url is \""
              + url
              + "\". Make it the sidecar's address, such as http://localhost:8086.");
    }
    GraderSetup setup = new GraderSetup(settings, terminal.environment());
    GraderSettings graderSettings = setup.graderSettings(cacheFolder());
    Sandbox sandbox = setup.workingSandbox();
    try (Lifetime lifetime = Lifetime.untilSignal()) {
      Grader grader = lifetime.add(Grader.start(sidecar, token, sandbox, graderSettings));
      if (untilInputEnds) {
        Threads.daemons("input").newThread(() -> closeAtEndOfInput(lifetime)).start();
      }
      grader.awaitEnd();
    }
  }

  private void closeAtEndOfInput(Lifetime lifetime) {
    try (lifetime) {
      terminal.in().transferTo(Writer.nullWriter());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private Path cacheFolder() {
    Map<String, String> environment = terminal.environment();
    String home = environment.getOrDefault("HOME", System.getProperty("user.home"));
    String usual = StringUtils.defaultIfBlank(environment.get("XDG_CACHE_HOME"), home + "/.cache");
    return terminal.resolve(cache != null ? cache : Path.of(usual, "repo-quest", "grader"));
  }
}

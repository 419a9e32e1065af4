package dev.repoquest.testing;

import static org.junit.jupiter.api.Assumptions.abort;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.repoquest.base.Lifetime;
import dev.repoquest.base.TempFolder;
import dev.repoquest.base.text.Messages;
import dev.repoquest.grading.sandbox.Sandbox;
import dev.repoquest.ops.setup.GraderSetup;
import dev.repoquest.server.config.Settings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The two kinds of sandbox. A test that needs one is skipped where that does not work. */
public enum Sandboxes {
  BUBBLEWRAP,
  CONTAINER;

  /** A stand-in for a toolchain's image: this machine's shell, its basic programs and its Perl. */
  private static final String IMAGE = "localhost/repo-quest-test:1";

  private static final List<String> PROGRAMS =
      List.of("sh", "cat", "find", "head", "mkdir", "rm", "tar", "ln", "sleep", "perl", "grep");

  /**
   * Podman's own limit on open files is above what some machines allow, and crun needs cgroups v2.
   */
  private static final String PODMAN_SETTINGS =
      """
      [containers]
      default_ulimits = ["nofile=4096:4096", "nproc=4096:4096"]
      [engine]
      runtime = "runc"
      """;

  private static final Map<Sandboxes, Map<String, String>> WORKING = new EnumMap<>(Sandboxes.class);

  /** The variables with which a grader uses this kind. */
  public Map<String, String> environment() throws IOException {
    synchronized (WORKING) {
      if (!WORKING.containsKey(this)) {
        Map<String, String> environment = new HashMap<>();
        Stream.of("PATH", "HOME", "XDG_RUNTIME_DIR")
            .filter(System.getenv()::containsKey)
            .forEach(name -> environment.put(name, System.getenv(name)));
        environment.put("RQ_SANDBOX", Messages.key(this));
        if (this == CONTAINER) {
          buildImage(environment);
        }
        try {
          open(environment);
        } catch (GraderSetup.NoSandbox e) {
          abort(e.getMessage());
        }
        WORKING.put(this, environment);
      }
      return new HashMap<>(WORKING.get(this));
    }
  }

  public static Sandbox open(Map<String, String> environment) throws IOException {
    return new GraderSetup(Settings.ofEnvironment(environment), environment).workingSandbox();
  }

  private static void buildImage(Map<String, String> environment) throws IOException {
    assumeTrue(
        Program.isInstalled("podman") && Program.isInstalled("runc"),
        "Podman and runc are not installed");
    Path folder = Lifetime.untilSignal().add(TempFolder.create()).folder();
    Path settings = Files.writeString(folder.resolve("containers.conf"), PODMAN_SETTINGS);
    environment.put("CONTAINERS_CONF", settings.toString());
    environment.put("RQ_SANDBOX_IMAGE", IMAGE);
    String script =
        """
        programs=$(for name; do command -v "$name"; done)
        libraries=$(ldd $programs | grep -o '/[^ :]* (' | tr -d ' (' | sort -u)
        tar -chf image.tar $programs $libraries /usr/lib/locale/C.* 2>/dev/null
        podman import --quiet image.tar %s
        """
            .formatted(IMAGE);
    String[] command =
        Stream.concat(Stream.of("sh", "-c", script, "sh"), PROGRAMS.stream())
            .toArray(String[]::new);
    Program built = Program.run(folder, environment, command);
    assumeTrue(built.code() == 0, () -> "Podman does not work here: " + built.err().strip());
  }
}

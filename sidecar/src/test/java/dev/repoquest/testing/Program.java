package dev.repoquest.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.repoquest.base.AsyncCall;
import dev.repoquest.base.Programs;
import dev.repoquest.base.text.Terminal;
import dev.repoquest.cli.Main;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringReader;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/**
 * A program that has run.
 *
 * @param code its exit code
 */
public record Program(int code, String out, String err) {
  public static final Path CHECKOUT = Path.of("..").toAbsolutePath().normalize();
  public static final Path JAR = CHECKOUT.resolve("sidecar/target/repo-quest.jar");
  public static final String JAVA =
      Path.of(System.getProperty("java.home"), "bin", "java").toString();

  /**
   * A command with none of the developer's own git or RepoQuest settings, which never downloads.
   */
  public static ProcessBuilder builder(
      Path folder, Map<String, String> environment, List<String> command) {
    ProcessBuilder builder = new ProcessBuilder(command).directory(folder.toFile());
    builder
        .environment()
        .keySet()
        .removeIf(name -> name.matches("(RQ|GIT)_.*|XDG_.*|(?i)https?_proxy"));
    builder
        .environment()
        .putAll(
            Map.of(
                "GIT_CONFIG_GLOBAL",
                CHECKOUT.resolve("sidecar/target/no-gitconfig").toString(),
                "GIT_CONFIG_NOSYSTEM",
                "1",
                "GIT_TERMINAL_PROMPT",
                "0",
                "GIT_EDITOR",
                "true",
                "RQ_OFFLINE",
                "1"));
    builder.environment().putAll(environment);
    return builder;
  }

  public static Program run(Path folder, Map<String, String> environment, String... command)
      throws IOException {
    Process process = builder(folder, environment, List.of(command)).start();
    process.getOutputStream().close();
    try (AsyncCall<byte[]> err = AsyncCall.start(process.getErrorStream()::readAllBytes)) {
      String out = new String(process.getInputStream().readAllBytes(), UTF_8);
      return new Program(process.onExit().join().exitValue(), out, new String(err.get(), UTF_8));
    }
  }

  /** Runs {@code repo-quest} in this JVM. */
  public static Program repoQuest(Path folder, String... arguments) {
    return repoQuest(folder, Map.of(), "", arguments);
  }

  public static Program repoQuest(
      Path folder, Map<String, String> environment, String input, String... arguments) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    Terminal terminal =
        new Terminal(
            new BufferedReader(new StringReader(input)),
            new PrintWriter(out, true),
            new PrintWriter(err, true),
            environment,
            folder,
            false);
    return new Program(Main.run(terminal, arguments), out.toString(), err.toString());
  }

  public static boolean isInstalled(String name) {
    return Programs.onPath(name, System.getenv()).isPresent();
  }

  /** The output of a program that must have succeeded. */
  public String ok() {
    assertThat(code).as(out + err).isZero();
    return out;
  }

  /** The errors of a program that must have failed. */
  public String failure() {
    assertThat(code).as(out + err).isEqualTo(1);
    return err;
  }
}

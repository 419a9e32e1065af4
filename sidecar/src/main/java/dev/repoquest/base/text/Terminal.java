package dev.repoquest.base.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.Console;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;

/**
 * What a command runs with: its streams, its folder and its environment variables.
 *
 * @param folder the working directory
 * @param interactive whether a person is watching, so that colour and progress are welcome
 */
public record Terminal(
    BufferedReader in,
    PrintWriter out,
    PrintWriter err,
    Map<String, String> environment,
    Path folder,
    boolean interactive) {
  public static Terminal system() {
    return new Terminal(
        new BufferedReader(new InputStreamReader(System.in, UTF_8)),
        new PrintWriter(System.out, true, UTF_8),
        new PrintWriter(System.err, true, UTF_8),
        System.getenv(),
        Path.of("").toAbsolutePath(),
        isTerminal());
  }

  public Path resolve(Path path) {
    return folder.resolve(path).normalize();
  }

  /** Prints a line in which no text can drive the terminal. */
  public void print(String line) {
    out.println(Escaping.printable(Launcher.named(line, environment)));
  }

  public void warn(String line) {
    err.println(Escaping.printable(Launcher.named(line, environment)));
  }

  public boolean colour() {
    return interactive && environment.getOrDefault("NO_COLOR", "").isEmpty();
  }

  /** Asks a question that only "y" or "yes" agrees to. */
  public boolean confirm(String question) throws IOException {
    err.print(Escaping.printable(question) + " [y/N] ");
    err.flush();
    String answer = in.readLine();
    if (!interactive) {
      err.println();
    }
    return answer != null && answer.strip().matches("(?i)y|yes");
  }

  /** Java 22 to 24 have a console even when output is redirected, and a method to tell. */
  private static boolean isTerminal() {
    Optional<Console> console = Optional.ofNullable(System.console());
    try {
      return console.isPresent()
          && (Boolean) Console.class.getMethod("isTerminal").invoke(console.get());
    } catch (ReflectiveOperationException beforeJava22) {
      return true;
    }
  }
}

package dev.repoquest.grading.sandbox;

import static java.util.Objects.requireNonNullElse;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * What one sandbox is to be like.
 *
 * @param image the container image; empty for the operator's default
 * @param prepared a folder to show, read-only, at {@link Sandbox#PREPARED}
 */
public record SandboxRequest(
    Limits limits, String image, @Nullable Path prepared, boolean network) {
  private static final List<String> PROXY_VARIABLES =
      List.of("http_proxy", "https_proxy", "no_proxy", "HTTP_PROXY", "HTTPS_PROXY", "NO_PROXY");

  /** The variables that commands get, apart from the PATH. */
  Map<String, String> environment() {
    Map<String, String> variables = new TreeMap<>();
    variables.put("HOME", Sandbox.HOME);
    variables.put("LANG", "C.UTF-8");
    variables.put("CI", "true");
    variables.put("NO_COLOR", "1");
    // Caches may hold compiled code, so they stay out of the home folder that "prepare" keeps.
    variables.put("XDG_CACHE_HOME", "/tmp/cache");
    // Images set these to folders that are read-only here.
    variables.put("CARGO_HOME", Sandbox.HOME + "/.cargo");
    variables.put("GOPATH", Sandbox.HOME + "/go");
    // Java reads neither HOME nor, under bubblewrap, the limit on memory.
    variables.put(
        "JAVA_TOOL_OPTIONS",
        "-Duser.home=" + Sandbox.HOME + " -Xmx" + Math.max(16, limits.memoryMebibytes() / 2) + "m");
    for (String name : PROXY_VARIABLES) {
      // A container's engine would otherwise pass them on, with any password in them.
      variables.put(name, network ? requireNonNullElse(System.getenv(name), "") : "");
    }
    return variables;
  }
}

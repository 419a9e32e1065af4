package dev.repoquest.grading.sandbox;

import static java.util.stream.Collectors.joining;

import dev.repoquest.base.Failure;
import dev.repoquest.base.Folders;
import dev.repoquest.base.text.TextFile;
import dev.repoquest.base.text.Toml;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * What bubblewrap shows of this machine: its programs, and the little of {@code /etc} that they
 * need.
 *
 * @param toolchains folders outside the system's own, each with a {@code bin}
 * @param secret folders that stay hidden even if they are inside one that is shown
 */
public record HostFolders(List<Path> toolchains, List<Path> secret) {
  private static final List<String> SYSTEM =
      List.of("/usr", "/bin", "/sbin", "/lib", "/lib32", "/lib64");

  /** In {@code /etc}. Maven's settings are left out, since they may hold passwords. */
  private static final List<String> CONFIGURATION =
      List.of(
          "alternatives",
          "ca-certificates",
          "crypto-policies",
          "ld.so.cache",
          "maven/logging",
          "maven/m2.conf",
          "pki/ca-trust",
          "pki/java",
          "pki/tls/certs",
          "ssl/certs",
          "ssl/openssl.cnf");

  private static final List<String> NETWORK_CONFIGURATION = List.of("hosts", "resolv.conf");

  /** Adds the Java that runs this program to the operator's own toolchains, and rustup's Rust. */
  public static HostFolders find(List<Path> configured, Path data, Map<String, String> environment)
      throws IOException {
    for (Path folder : configured) {
      if (!folder.isAbsolute() || !Files.isDirectory(folder.resolve("bin"))) {
        throw Failure.badInput(
            "RQ_TOOLCHAINS names \""
                + folder
                + "\". Name folders by their whole path, each with a bin folder in it.");
      }
    }
    Path home = Path.of(environment.getOrDefault("HOME", System.getProperty("user.home")));
    List<Path> toolchains = new ArrayList<>(configured);
    toolchains.add(Path.of(System.getProperty("java.home")));
    defaultRust(home.resolve(".rustup")).ifPresent(toolchains::add);
    return new HostFolders(toolchains, List.of(data, home));
  }

  /** The files and folders to show, read-only and each at its own path. */
  List<Path> shown(boolean network) throws IOException {
    Path etc = Path.of("/etc");
    List<Path> paths = new ArrayList<>(SYSTEM.stream().map(Path::of).toList());
    CONFIGURATION.forEach(name -> paths.add(etc.resolve(name)));
    Folders.list(etc).stream()
        .filter(path -> Folders.name(path).matches("java.*|python3.*"))
        .forEach(paths::add);
    if (network) {
      NETWORK_CONFIGURATION.forEach(name -> paths.add(etc.resolve(name)));
    }
    toolchains.stream().filter(folder -> !folder.startsWith("/usr")).forEach(paths::add);
    return paths.stream().filter(Files::exists).toList();
  }

  /** The secret folders that would be seen through those that are shown. */
  List<Path> hidden(List<Path> shown) throws IOException {
    List<Path> hidden = new ArrayList<>();
    for (Path folder : secret) {
      if (Files.isDirectory(folder) && shown.stream().anyMatch(folder.toRealPath()::startsWith)) {
        hidden.add(folder.toRealPath());
      }
    }
    return hidden;
  }

  String searchPath() {
    Stream<String> usual = Stream.of("/usr/local/bin", "/usr/local/go/bin", "/usr/bin", "/bin");
    return Stream.concat(toolchains.stream().map(folder -> folder + "/bin"), usual)
        .collect(joining(":"));
  }

  private static Optional<Path> defaultRust(Path rustup) throws IOException {
    Path settings = rustup.resolve("settings.toml");
    if (!Files.isReadable(settings)) {
      return Optional.empty();
    }
    String name = Toml.parse(TextFile.read(settings)).path("default_toolchain").asText();
    return Folders.list(rustup.resolve("toolchains")).stream()
        .filter(folder -> Folders.name(folder).startsWith(name))
        .findFirst();
  }
}

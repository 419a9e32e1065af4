package dev.repoquest.git;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.eclipse.jgit.lib.Config;
import org.eclipse.jgit.lib.Constants;
import org.eclipse.jgit.lib.Repository;

/**
 * The few settings of a user's own git that decide what their working tree looks like, and who they
 * are.
 */
public final class UserConfig {
  private static final List<String> KEYS =
      List.of(
          "core.autocrlf",
          "core.eol",
          "core.excludesFile",
          "core.attributesFile",
          "user.name",
          "user.email");

  /** The keys whose value is a path, and the file in git's own folder that each defaults to. */
  private static final Map<String, String> PATHS =
      Map.of("core.excludesFile", "ignore", "core.attributesFile", "attributes");

  private final Map<String, String> environment;

  private UserConfig(Map<String, String> environment) {
    this.environment = environment;
  }

  /**
   * Gives an open repository the values that git would use in it, in memory only. JGit forgets them
   * when its configuration file changes.
   */
  public static void apply(Repository repository, Map<String, String> environment)
      throws IOException {
    new UserConfig(environment).applyTo(repository);
  }

  private void applyTo(Repository repository) throws IOException {
    GitConfigFiles reader = new GitConfigFiles(repository, home());
    List<Config> sections = new ArrayList<>();
    for (Path file : files(repository)) {
      sections.addAll(reader.read(file));
    }
    for (String key : KEYS) {
      String section = StringUtils.substringBefore(key, ".");
      String name = StringUtils.substringAfter(key, ".");
      Optional<String> value =
          sections.stream()
              .flatMap(config -> Stream.ofNullable(config.getString(section, null, name)))
              .reduce((weaker, stronger) -> stronger);
      String usualFile = PATHS.get(key);
      if (usualFile != null) {
        value =
            value
                .map(reader::expand)
                .or(() -> gitFolder().map(folder -> folder.resolve(usualFile).toString()));
      }
      value.ifPresent(found -> repository.getConfig().setString(section, null, name, found));
    }
  }

  /** The files that git would read, weakest first. */
  private List<Path> files(Repository repository) {
    List<Path> files = new ArrayList<>();
    if (!environment.containsKey("GIT_CONFIG_NOSYSTEM")) {
      files.add(
          variable("GIT_CONFIG_SYSTEM")
              .or(() -> variable("ProgramFiles").map(folder -> folder.resolve("Git/etc/gitconfig")))
              .orElse(Path.of("/etc/gitconfig")));
    }
    variable("GIT_CONFIG_GLOBAL")
        .ifPresentOrElse(
            files::add,
            () -> {
              gitFolder().ifPresent(folder -> files.add(folder.resolve("config")));
              home().ifPresent(folder -> files.add(folder.resolve(".gitconfig")));
            });
    files.add(repository.getCommonDirectory().toPath().resolve(Constants.CONFIG));
    return files;
  }

  /** Usually {@code ~/.config/git}. */
  private Optional<Path> gitFolder() {
    return variable("XDG_CONFIG_HOME")
        .or(() -> home().map(folder -> folder.resolve(".config")))
        .map(folder -> folder.resolve("git"));
  }

  private Optional<Path> home() {
    return variable("HOME").or(() -> variable("USERPROFILE"));
  }

  private Optional<Path> variable(String name) {
    return Optional.ofNullable(environment.get(name))
        .filter(value -> !value.isEmpty())
        .map(Path::of);
  }
}

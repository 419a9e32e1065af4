package dev.repoquest.git;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.stream.Collectors.joining;

import dev.repoquest.base.Failure;
import dev.repoquest.base.Folders;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.eclipse.jgit.errors.ConfigInvalidException;
import org.eclipse.jgit.ignore.FastIgnoreRule;
import org.eclipse.jgit.lib.Config;
import org.eclipse.jgit.lib.Repository;
import org.eclipse.jgit.util.RawParseUtils;

/**
 * Reads git's configuration files as git does, with their includes in place. JGit knows {@code
 * include}, but not {@code includeIf}.
 */
final class GitConfigFiles {
  private static final int MAX_DEPTH = 10;
  private static final Pattern BEFORE_SECTION =
      Pattern.compile("(?m)(?<!\\\\\\r?\\n)^(?=[ \\t]*\\[)");

  private static final Pattern HEADING =
      Pattern.compile("^[ \\t]*\\[(?:\"(?:\\\\.|[^\"\\\\])*+\"|[^\\]\"])*+]");

  private final Repository repository;
  private final Optional<Path> home;

  GitConfigFiles(Repository repository, Optional<Path> home) {
    this.repository = repository;
    this.home = home;
  }

  /**
   * The sections of a file and of those that it includes, weakest first. None if it is not there.
   */
  List<Config> read(Path file) throws IOException {
    return read(file, 0);
  }

  /** A path from the configuration, in which {@code ~/} is the home folder. */
  String expand(String path) {
    return path.startsWith("~/") && home.isPresent()
        ? slashed(home.get()) + path.substring(1)
        : path;
  }

  private List<Config> read(Path file, int depth) throws IOException {
    List<Config> sections = new ArrayList<>();
    if (!Files.isRegularFile(file) || depth > MAX_DEPTH) {
      return sections;
    }
    String text = decode(Files.readAllBytes(file)).replaceFirst("^\\uFEFF", "");
    for (String part : BEFORE_SECTION.split(text, -1)) {
      Config section = parse(part, file);
      sections.add(section);
      List<String> included =
          new ArrayList<>(List.of(section.getStringList("include", null, "path")));
      for (String condition : section.getSubsections("includeIf")) {
        if (holds(condition, file)) {
          included.addAll(List.of(section.getStringList("includeIf", condition, "path")));
        }
      }
      for (String path : included) {
        sections.addAll(read(file.resolveSibling(expand(path)), depth + 1));
      }
    }
    return sections;
  }

  /** Line by line, so that a byte which is not UTF-8 does not change how other lines are read. */
  private static String decode(byte[] bytes) {
    return Stream.of(new String(bytes, ISO_8859_1).split("(?<=\n)"))
        .map(line -> RawParseUtils.decode(line.getBytes(ISO_8859_1)))
        .collect(joining());
  }

  private static Config parse(String text, Path file) {
    try {
      Config section = new Config();
      // Git takes a key on the line of its heading, and JGit does not.
      section.fromText(HEADING.matcher(text).replaceFirst("$0\n"));
      return section;
    } catch (ConfigInvalidException e) {
      throw Failure.badInput("Your git configuration in " + file + " cannot be read. Correct it.");
    }
  }

  private boolean holds(String condition, Path file) throws IOException {
    String pattern = StringUtils.substringAfter(condition, ":");
    Config own = repository.getConfig();
    return switch (StringUtils.substringBefore(condition, ":")) {
      case "gitdir" -> isGitDir(pattern, file, UnaryOperator.identity());
      case "gitdir/i" -> isGitDir(pattern, file, text -> text.toLowerCase(Locale.ROOT));
      case "onbranch" -> matches(pattern, String.valueOf(repository.getBranch()));
      case "hasconfig" ->
          own.getSubsections("remote").stream()
              .flatMap(remote -> Stream.of(own.getStringList("remote", remote, "url")))
              .anyMatch(url -> matches(StringUtils.substringAfter(pattern, "remote.*.url:"), url));
      default -> false;
    };
  }

  private boolean isGitDir(String pattern, Path file, UnaryOperator<String> fold)
      throws IOException {
    String expanded =
        pattern.startsWith("./")
            ? slashed(Folders.createParent(file)) + pattern.substring(1)
            : expand(pattern);
    String glob = fold.apply(expanded.matches("(/|[A-Za-z]:).*") ? expanded : "**/" + expanded);
    Path gitDir = repository.getDirectory().toPath();
    return Stream.of(gitDir, gitDir.toRealPath())
        .anyMatch(path -> matches(glob, fold.apply(slashed(path))));
  }

  /**
   * These patterns are those of an ignore file, anchored. A slash at the end means all below it.
   */
  private static boolean matches(String glob, String text) {
    String anchored = "/" + StringUtils.stripStart(glob, "/") + (glob.endsWith("/") ? "**" : "");
    return new FastIgnoreRule(anchored.replace("//", "/"))
        .isMatch(StringUtils.stripStart(text, "/").replace("//", "/"), false, true);
  }

  private static String slashed(Path path) {
    return path.toAbsolutePath().toString().replace(File.separatorChar, '/');
  }
}

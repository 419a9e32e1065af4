package dev.repoquest.quest;

import static java.util.stream.Collectors.joining;

import com.google.re2j.Pattern;
import com.google.re2j.PatternSyntaxException;
import dev.repoquest.base.Failure;
import dev.repoquest.base.Folders;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;

/**
 * A pattern for paths from the top of a repository, such as {@code src/*.java}. One that matches a
 * folder matches all that is in it.
 */
public final class Glob {
  private static final int MAX_LENGTH = 200;
  private static final java.util.regex.Pattern PART =
      java.util.regex.Pattern.compile("(?s)\\*\\*/|\\*\\*|\\[[^\\]/]+]|\\{[^{}]*}|.");

  private final String text;
  private final Pattern pattern;

  private Glob(String text, Pattern pattern) {
    this.text = text;
    this.pattern = pattern;
  }

  /** Throws a {@link Failure} if the text cannot name anything inside a repository. */
  public static Glob of(String written) {
    String text = written.replaceFirst("^\\.?/", "").replaceFirst("/+$", "");
    if (text.length() > MAX_LENGTH || !Folders.staysInside(text)) {
      throw invalid(written);
    }
    try {
      return new Glob(text, Pattern.compile(regex(text) + "(/.*)?", Pattern.DOTALL));
    } catch (PatternSyntaxException e) {
      throw invalid(written);
    }
  }

  public boolean matches(String path) {
    return pattern.matches(path);
  }

  /** The folder or file before the first wildcard, which holds every match; may be empty. */
  public String fixedPart() {
    int wildcard = StringUtils.indexOfAny(text, "*?[{");
    return wildcard < 0 ? text : text.substring(0, Math.max(0, text.lastIndexOf('/', wildcard)));
  }

  /** The text after the last wildcard, which a matching file's path ends in; may be empty. */
  public String ending() {
    return text.replaceFirst("(?s).*[*?\\]}]|.*", "");
  }

  private static String regex(String glob) {
    return PART.matcher(glob).results().map(part -> regexOfPart(part.group())).collect(joining());
  }

  private static String regexOfPart(String part) {
    if (part.length() > 1 && part.startsWith("{")) {
      return Stream.of(part.substring(1, part.length() - 1).split(",", -1))
          .map(Glob::regex)
          .collect(joining("|", "(", ")"));
    }
    if (part.length() > 1 && part.startsWith("[")) {
      return part.replaceFirst("^\\[!", "[^");
    }
    return switch (part) {
      case "**/" -> "(.*/)?";
      case "**" -> ".*";
      case "*" -> "[^/]*";
      case "?" -> "[^/]";
      default -> Pattern.quote(part);
    };
  }

  private static Failure invalid(String written) {
    return Failure.badInput(
        "\""
            + StringUtils.abbreviate(written, MAX_LENGTH)
            + "\" is no pattern for paths in the repository. Write one such as \"src/**/*.java\","
            + " with forward slashes.");
  }
}

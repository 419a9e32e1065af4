package dev.repoquest.base.text;

import static java.util.stream.Collectors.joining;

import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.commons.text.similarity.LevenshteinDistance;

/** Small jobs on text that is shown to people. */
public final class Words {
  private Words() {}

  /** The candidate that needs the fewest edits to become {@code word}. */
  public static Optional<String> nearest(String word, Collection<String> candidates) {
    String start = word.substring(0, Math.min(word.length(), 80));
    LevenshteinDistance distance = LevenshteinDistance.getDefaultInstance();
    return candidates.stream()
        .sorted()
        .min(Comparator.comparingInt(candidate -> distance.apply(start, candidate)));
  }

  /** A sentence, with a space before it, that suggests the nearest candidate. */
  public static String didYouMean(String word, Collection<String> candidates) {
    return nearest(word, candidates)
        .map(nearest -> " Did you mean \"" + nearest + "\"?")
        .orElse("");
  }

  /** Quotes a word for a POSIX shell, unless it is plain. */
  public static String shell(String word) {
    return word.matches("[\\w@%+=:,./-]+") ? word : "'" + word.replace("'", "'\\''") + "'";
  }

  public static String shell(List<String> command) {
    return command.stream().map(Words::shell).collect(joining(" "));
  }

  /** Without the control characters that would drive a terminal; line ends and tabs stay. */
  public static String printable(String text) {
    return text.replace("\r\n", "\n").replaceAll("[\\p{Cc}&&[^\\n\\t]]", "\uFFFD");
  }

  /** Text that Markdown shows as it is, on one line. */
  public static String markdown(String text) {
    return text.replaceAll("\\s+", " ").replaceAll("[\\\\`*_\\[\\]<>|&~$]", "\\\\$0");
  }

  /** A Markdown code block whose fence the content cannot close. */
  public static String fenced(String code) {
    String fence = "```";
    while (code.contains(fence)) {
      fence += "`";
    }
    return fence + "\n" + code.stripTrailing() + "\n" + fence;
  }

  /** {@code name}, then {@code name-1}, {@code name-2} and so on. */
  public static Stream<String> numbered(String name) {
    return Stream.iterate(0, n -> n + 1).map(n -> n == 0 ? name : name + "-" + n);
  }

  /** Printable and on one line, as for a log. */
  public static String oneLine(String text) {
    return printable(text).replaceAll("\\s+", " ").strip();
  }
}

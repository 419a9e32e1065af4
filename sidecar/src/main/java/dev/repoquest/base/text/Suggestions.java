package dev.repoquest.base.text;

import java.util.Collection;
import java.util.Comparator;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.commons.text.similarity.LevenshteinDistance;

/** Other names to offer for one that is misspelt or taken. */
public final class Suggestions {
  private Suggestions() {}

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

  /** {@code name}, then {@code name-1}, {@code name-2} and so on. */
  public static Stream<String> numbered(String name) {
    return Stream.iterate(0, n -> n + 1).map(n -> n == 0 ? name : name + "-" + n);
  }
}

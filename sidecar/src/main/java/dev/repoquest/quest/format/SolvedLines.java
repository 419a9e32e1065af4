package dev.repoquest.quest.format;

import static java.util.Objects.requireNonNullElse;

import java.util.Collections;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import org.eclipse.jgit.diff.Edit;
import org.eclipse.jgit.diff.EditList;
import org.jspecify.annotations.Nullable;

/**
 * The lines of one file that solutions wrote.
 *
 * @param spans by their first line, counted from 0
 */
record SolvedLines(NavigableMap<Integer, Span> spans) {
  static final SolvedLines NONE = new SolvedLines(Collections.emptyNavigableMap());

  /** Lines up to but not including {@code end}, and the chapter whose solution wrote them. */
  record Span(int end, String chapter) {}

  /** The chapter whose lines an edit replaces, or inserts between. */
  Optional<String> touchedBy(Edit edit) {
    if (edit.getLengthA() == 0) {
      return at(edit.getBeginA()).filter(chapter -> at(edit.getBeginA() - 1).isPresent());
    }
    return at(edit.getBeginA())
        .or(
            () ->
                spans.subMap(edit.getBeginA(), edit.getEndA()).values().stream()
                    .map(Span::chapter)
                    .findFirst());
  }

  /**
   * Where the lines are after some edits, which are the solution of {@code chapter} if that is
   * given.
   */
  SolvedLines after(EditList edits, @Nullable String chapter) {
    NavigableMap<Integer, Span> moved = new TreeMap<>();
    int unchanged = 0;
    int shift = 0;
    for (Edit edit : edits) {
      copy(unchanged, edit.getBeginA(), shift, moved);
      if (chapter != null && edit.getLengthB() > 0) {
        moved.put(edit.getBeginB(), new Span(edit.getEndB(), chapter));
      }
      unchanged = edit.getEndA();
      shift = edit.getEndB() - edit.getEndA();
    }
    copy(unchanged, Integer.MAX_VALUE, shift, moved);
    return new SolvedLines(moved);
  }

  private void copy(int from, int to, int shift, Map<Integer, Span> target) {
    spans
        .subMap(requireNonNullElse(spans.floorKey(from), from), to)
        .forEach(
            (first, span) -> {
              int start = Math.max(first, from);
              int end = Math.min(span.end(), to);
              if (start < end) {
                target.put(start + shift, new Span(end + shift, span.chapter()));
              }
            });
  }

  private Optional<String> at(int line) {
    return Optional.ofNullable(spans.floorEntry(line))
        .map(Map.Entry::getValue)
        .filter(span -> line < span.end())
        .map(Span::chapter);
  }
}

package dev.repoquest.base.text;

import java.util.List;
import java.util.stream.Stream;

/**
 * A Markdown file, split into the block between two fence lines at its top and the rest.
 *
 * @param fence what the file opens with, such as {@code +++}; empty if it opens with no fence
 * @param closed whether a second fence follows; if not, the header is empty and all is body
 * @param firstLine the file's first line that is not blank, counted from 1
 * @param bodyLine the body's first line, counted from 1
 */
public record FrontMatter(
    String fence, boolean closed, int firstLine, String header, int bodyLine, String body) {
  public static final String TOML = "+++";
  public static final String YAML = "---";

  /** {@code fences} are those that the caller can read. */
  public static FrontMatter split(String text, String... fences) {
    List<String> lines = text.lines().toList();
    int first = skipBlank(lines, 0);
    String opening =
        Stream.of(fences)
            .filter(fence -> first < lines.size() && isFence(lines.get(first), fence))
            .findFirst()
            .orElse("");
    for (int last = first + 1; !opening.isEmpty() && last < lines.size(); last++) {
      if (isFence(lines.get(last), opening)) {
        String header = String.join("\n", lines.subList(first + 1, last));
        int body = skipBlank(lines, last + 1);
        return new FrontMatter(opening, true, first + 1, header, body + 1, from(lines, body));
      }
    }
    return new FrontMatter(opening, false, first + 1, "", first + 1, from(lines, first));
  }

  /** In YAML an indented {@code ---} is part of a value. */
  private static boolean isFence(String line, String fence) {
    return fence.equals(fence.equals(YAML) ? line.stripTrailing() : line.strip());
  }

  private static String from(List<String> lines, int index) {
    return String.join("\n", lines.subList(index, lines.size())).stripTrailing();
  }

  private static int skipBlank(List<String> lines, int from) {
    int index = from;
    while (index < lines.size() && lines.get(index).isBlank()) {
      index++;
    }
    return index;
  }
}

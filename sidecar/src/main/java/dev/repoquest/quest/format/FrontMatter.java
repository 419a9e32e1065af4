package dev.repoquest.quest.format;

import java.util.List;
import java.util.Optional;

/**
 * A Markdown file, split into the TOML between its opening {@code +++} lines and the rest.
 *
 * @param table empty if the file has no front matter, or broken front matter
 * @param fenced whether the file opens with {@code +++}
 */
record FrontMatter(Optional<TomlTable> table, boolean fenced, String body, Location bodyStart) {
  private static final String FENCE = "+++";

  static FrontMatter split(String text, Location file, Problems problems) {
    List<String> lines = text.lines().toList();
    int first = firstText(lines, 0);
    if (first == lines.size() || !lines.get(first).strip().equals(FENCE)) {
      return withBody(Optional.empty(), false, lines, first, file);
    }
    for (int last = first + 1; last < lines.size(); last++) {
      if (lines.get(last).strip().equals(FENCE)) {
        String toml = String.join("\n", lines.subList(first + 1, last));
        return withBody(
            TomlTable.parse(toml, file.atLine(first + 2), problems),
            true,
            lines,
            firstText(lines, last + 1),
            file);
      }
    }
    problems.error(
        file.atLine(first + 1), "The front matter is never closed. End it with a line of +++.");
    return withBody(Optional.empty(), true, lines, lines.size(), file);
  }

  private static FrontMatter withBody(
      Optional<TomlTable> table, boolean fenced, List<String> lines, int from, Location file) {
    String body = String.join("\n", lines.subList(from, lines.size())).stripTrailing();
    return new FrontMatter(table, fenced, body, file.atLine(from + 1));
  }

  private static int firstText(List<String> lines, int from) {
    int index = from;
    while (index < lines.size() && lines.get(index).isBlank()) {
      index++;
    }
    return index;
  }
}

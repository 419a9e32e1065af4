package dev.repoquest.quest.format;

import dev.repoquest.base.text.FrontMatter;
import dev.repoquest.base.text.Location;
import dev.repoquest.base.text.Problems;
import dev.repoquest.base.text.TomlTable;
import java.util.Optional;

/**
 * The Markdown file of an issue, a pull request or a comment, with its TOML front matter.
 *
 * @param table empty if the file has no front matter, or broken front matter
 * @param fenced whether the file opens with {@code +++}
 */
record PostFile(Optional<TomlTable> table, boolean fenced, String body, Location bodyStart) {
  static PostFile parse(String text, Location file, Problems problems) {
    FrontMatter split = FrontMatter.split(text, FrontMatter.TOML);
    Location bodyStart = file.atLine(split.bodyLine());
    if (split.fence().isEmpty()) {
      return new PostFile(Optional.empty(), false, split.body(), bodyStart);
    }
    if (!split.closed()) {
      problems.error(
          file.atLine(split.firstLine()),
          "The front matter is never closed. End it with a line of +++.");
      return new PostFile(Optional.empty(), true, "", bodyStart);
    }
    Optional<TomlTable> table =
        TomlTable.parse(split.header(), file.atLine(split.firstLine() + 1), problems);
    return new PostFile(table, true, split.body(), bodyStart);
  }
}

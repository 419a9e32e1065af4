package dev.repoquest.base.text;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The text that a TOML tree was parsed from. The parser keeps no positions, so this searches the
 * text for a key in order to name its line.
 *
 * @param start where the text's first line is
 */
record TomlSource(String text, Location start) {
  Location locationAt(int offset) {
    return start.plus(TextFile.lineAt(text, offset));
  }

  /** Where a key of the table at {@code tableOffset} is; the table's own offset if it is not. */
  int offsetOfKey(String key, int tableOffset) {
    String pattern = "(?<![\\w-])[\"']?" + Pattern.quote(key) + "[\"']?\\s*[=\\].]";
    int lineStart = text.lastIndexOf('\n', tableOffset - 1) + 1;
    return find(pattern, lineStart, find(pattern, 0, tableOffset));
  }

  /** Where a pattern is next found outside a comment line; {@code fallback} if it is not. */
  int find(String pattern, int from, int fallback) {
    Matcher matcher = Pattern.compile(pattern).matcher(text);
    for (boolean found = matcher.find(Math.min(from, text.length()));
        found;
        found = matcher.find()) {
      int lineStart = text.lastIndexOf('\n', matcher.start()) + 1;
      if (!text.substring(lineStart, matcher.start()).strip().startsWith("#")) {
        return matcher.start();
      }
    }
    return fallback;
  }
}

package dev.repoquest.local.author;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A piece of a TOML file as it was written: one key and its value, a table's header, or a line with
 * only a comment or nothing. TOML libraries for Java drop comments, so edits are made on these.
 */
record TomlStatement(String text, List<String> comments) {
  private static final Pattern TOKEN =
      Pattern.compile(
          "\"\"\"(?:[^\"\\\\]++|\\\\.|\"(?!\"\"))*+\"{3,5}|'''.*?'{3,5}|\"(?:[^\"\\\\]++|\\\\.)*+\"|'[^']*+'|#[^\\n"
              + "]*+|[\\[\\]{}\\n"
              + "]",
          Pattern.DOTALL);

  static List<TomlStatement> split(String toml) {
    String text = toml.endsWith("\n") ? toml : toml + "\n";
    List<TomlStatement> statements = new ArrayList<>();
    List<String> comments = new ArrayList<>();
    int start = 0;
    int depth = 0;
    Matcher token = TOKEN.matcher(text);
    while (token.find()) {
      char first = token.group().charAt(0);
      if (first == '#') {
        comments.add(token.group());
      } else if (first == '\n' && depth == 0) {
        statements.add(
            new TomlStatement(text.substring(start, token.end()), List.copyOf(comments)));
        comments.clear();
        start = token.end();
      } else {
        depth += "[{".indexOf(first) >= 0 ? 1 : "]}".indexOf(first) >= 0 ? -1 : 0;
      }
    }
    return statements;
  }

  /** Whether it says nothing to a parser. */
  boolean isFiller() {
    return text.isBlank() || text.strip().startsWith("#");
  }

  boolean isHeader() {
    return text.strip().startsWith("[");
  }

  /** The key, or the name in a header, without quotes and spaces. */
  String name() {
    return isFiller() ? "" : text.replaceFirst("(?s)[=\\]].*", "").replaceAll("[\\[\"'\\s]", "");
  }
}

package dev.repoquest.quest.format;

import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import dev.repoquest.base.Json;
import dev.repoquest.base.text.Messages;
import dev.repoquest.base.text.Suggestions;
import dev.repoquest.base.text.TextFile;
import dev.repoquest.base.text.Toml;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A table of a TOML file that people write. A value that is missing or of the wrong type is
 * reported with its line and read as empty, so that reading goes on and finds the other problems
 * too.
 */
final class TomlTable {
  private final JsonNode node;
  private final Source source;
  private final int offset;

  private record Source(String text, Location start, Problems problems) {}

  private TomlTable(JsonNode node, Source source, int offset) {
    this.node = node;
    this.source = source;
    this.offset = offset;
  }

  /** Parses text whose first line is at {@code start}; empty, and reported, if it is not TOML. */
  static Optional<TomlTable> parse(String text, Location start, Problems problems) {
    try {
      return Optional.of(new TomlTable(Toml.parse(text), new Source(text, start, problems), 0));
    } catch (Toml.Invalid e) {
      problems.error(start.plus(e.line()), e.getMessage());
      return Optional.empty();
    }
  }

  boolean has(String key) {
    return node.has(key);
  }

  JsonNode get(String key) {
    return node.path(key);
  }

  List<String> keys() {
    return node.properties().stream().map(Map.Entry::getKey).toList();
  }

  void allowOnly(String... known) {
    for (String key : keys()) {
      if (!List.of(known).contains(key)) {
        error(key, "Unknown key \"" + key + "\"." + Suggestions.didYouMean(key, List.of(known)));
      }
    }
  }

  String string(String key) {
    if (!has(key)) {
      error("The key \"" + key + "\" is missing. Add " + key + " = \"…\".");
    }
    return string(key, "");
  }

  String string(String key, String fallback) {
    if (has(key) && !get(key).isTextual()) {
      error(key, "\"" + key + "\" must be a string. Put its value in quotes.");
    }
    return get(key).isTextual() ? get(key).asText() : fallback;
  }

  int integer(String key, int fallback) {
    if (has(key) && !(get(key).isIntegralNumber() && get(key).canConvertToInt())) {
      error(key, "\"" + key + "\" must be a whole number, without quotes.");
      return fallback;
    }
    return get(key).asInt(fallback);
  }

  boolean flag(String key) {
    if (has(key) && !get(key).isBoolean()) {
      error(key, "\"" + key + "\" must be true or false, without quotes.");
    }
    return get(key).asBoolean();
  }

  List<String> strings(String key) {
    if (has(key)
        && !(get(key).isArray() && Json.elements(get(key)).allMatch(JsonNode::isTextual))) {
      error(key, "\"" + key + "\" must be an array of strings, such as [\"a\", \"b\"].");
      return List.of();
    }
    return Json.elements(get(key)).map(JsonNode::asText).toList();
  }

  /** The constant that a string names, in lower case with hyphens. */
  <E extends Enum<E>> E choice(String key, E fallback) {
    return choice(key, string(key, Messages.key(fallback)), fallback);
  }

  /** The constant that one of a key's values names. */
  <E extends Enum<E>> E choice(String key, String value, E fallback) {
    List<E> choices = List.of(fallback.getDeclaringClass().getEnumConstants());
    Optional<E> chosen =
        choices.stream().filter(choice -> Messages.key(choice).equals(value)).findFirst();
    if (chosen.isEmpty()) {
      String allowed =
          choices.stream().map(choice -> '"' + Messages.key(choice) + '"').collect(joining(" or "));
      error(key, "\"" + key + "\" must be " + allowed + ", not \"" + value + "\".");
    }
    return chosen.orElse(fallback);
  }

  /** The table under a key; an empty one if there is none. */
  TomlTable table(String key) {
    if (has(key) && !get(key).isObject()) {
      error(key, "\"" + key + "\" must be a table, such as { name = \"value\" }.");
    }
    return new TomlTable(
        get(key).isObject() ? get(key) : JsonNodeFactory.instance.objectNode(),
        source,
        offsetOf(key));
  }

  /**
   * The tables of an array, each known by the value of {@code nameKey}. A bare string stands for a
   * table of that key alone.
   */
  List<TomlTable> tables(String key, String nameKey) {
    if (has(key) && !get(key).isArray()) {
      error(key, "\"" + key + "\" must be an array. Put its entries between [ and ].");
      return List.of();
    }
    List<TomlTable> tables = new ArrayList<>();
    int position = offsetOf(key);
    for (JsonNode element : get(key)) {
      JsonNode table =
          element.isTextual()
              ? JsonNodeFactory.instance.objectNode().set(nameKey, element)
              : element;
      if (!table.isObject()) {
        error(key, "Each entry of \"" + key + "\" must be a string or a table.");
        continue;
      }
      String prefix = element.isTextual() ? "" : Pattern.quote(nameKey) + "\\s*=\\s*";
      position =
          find(
              prefix + "[\"']" + Pattern.quote(table.path(nameKey).asText()) + "[\"']",
              position + 1,
              position);
      tables.add(new TomlTable(table, source, position));
    }
    return tables;
  }

  Location location() {
    return source.start().plus(TextFile.lineAt(source.text(), offset));
  }

  Location location(String key) {
    return source.start().plus(TextFile.lineAt(source.text(), offsetOf(key)));
  }

  void error(String message) {
    source.problems().error(location(), message);
  }

  void error(String key, String message) {
    source.problems().error(location(key), message);
  }

  /** The parser keeps no positions, so a key is looked for from its table's line on. */
  private int offsetOf(String key) {
    String pattern = "(?<![\\w-])[\"']?" + Pattern.quote(key) + "[\"']?\\s*[=\\].]";
    int lineStart = source.text().lastIndexOf('\n', offset - 1) + 1;
    return find(pattern, lineStart, find(pattern, 0, offset));
  }

  private int find(String pattern, int from, int fallback) {
    Matcher matcher = Pattern.compile(pattern).matcher(source.text());
    for (boolean found = matcher.find(Math.min(from, source.text().length()));
        found;
        found = matcher.find()) {
      int lineStart = source.text().lastIndexOf('\n', matcher.start()) + 1;
      if (!source.text().substring(lineStart, matcher.start()).strip().startsWith("#")) {
        return matcher.start();
      }
    }
    return fallback;
  }
}

package dev.repoquest.base.text;

import static java.util.stream.Collectors.toSet;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import dev.repoquest.base.Failure;
import dev.repoquest.base.Json;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * Reads a configuration: TOML in whose strings {@code ${NAME}} stands for an environment variable.
 * Its tables throw at the first bad value.
 */
public final class ConfigFile {
  private static final Pattern REFERENCE = Pattern.compile("\\$\\{(\\w+)}");

  private ConfigFile() {}

  /**
   * Reads a TOML file and expands its values. That comes after parsing, so a value may hold any
   * character.
   */
  public static TomlTable read(Path file, Map<String, String> environment) throws IOException {
    if (!Files.isRegularFile(file)) {
      throw Failure.notFound("There is no file \"" + file + "\". Check the path.");
    }
    String text = TextFile.read(file);
    try {
      return table(expand(Toml.parse(text), environment, file), text, file);
    } catch (Toml.Invalid e) {
      throw Failure.badInput(file + ":" + e.line() + ": " + e.getMessage());
    }
  }

  /** What a file with nothing in it would give. */
  public static TomlTable empty(Path file) {
    return table(Json.MAPPER.createObjectNode(), "", file);
  }

  /** The variables that some text refers to. */
  public static Set<String> variablesIn(String text) {
    return REFERENCE.matcher(text).results().map(reference -> reference.group(1)).collect(toSet());
  }

  private static TomlTable table(JsonNode node, String text, Path file) {
    return new TomlTable(
        node, new TomlSource(text, Location.of(file).atLine(1)), Problems.throwingAtOnce());
  }

  private static JsonNode expand(JsonNode node, Map<String, String> environment, Path file) {
    if (node instanceof ObjectNode table) {
      table
          .properties()
          .forEach(entry -> entry.setValue(expand(entry.getValue(), environment, file)));
    } else if (node instanceof ArrayNode array) {
      IntStream.range(0, array.size())
          .forEach(index -> array.set(index, expand(array.get(index), environment, file)));
    } else if (node.isTextual()) {
      return TextNode.valueOf(
          REFERENCE
              .matcher(node.asText())
              .replaceAll(
                  reference -> {
                    String value = environment.get(reference.group(1));
                    if (value == null) {
                      throw Failure.badInput(
                          file
                              + ": The variable "
                              + reference.group(1)
                              + " is not set. Set it, or write its value in the file.");
                    }
                    return Matcher.quoteReplacement(value);
                  }));
    }
    return node;
  }
}

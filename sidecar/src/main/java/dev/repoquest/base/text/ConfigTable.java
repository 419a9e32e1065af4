package dev.repoquest.base.text;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import dev.repoquest.base.Failure;
import dev.repoquest.base.Json;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;

/** A table of a configuration file. Its errors name the file and the key. */
public record ConfigTable(JsonNode node, String file, String prefix) {
  /** Refuses any other key, since that is most likely a slip. */
  public ConfigTable allowing(String... known) {
    List<String> complaints = unknown(known);
    if (!complaints.isEmpty()) {
      throw Failure.badInput(complaints.get(0));
    }
    return this;
  }

  /** A complaint about each other key. */
  public List<String> unknown(String... known) {
    return node.properties().stream()
        .map(Map.Entry::getKey)
        .filter(key -> !List.of(known).contains(key))
        .map(
            key ->
                file
                    + ": Unknown setting \""
                    + prefix
                    + key
                    + "\"."
                    + Suggestions.didYouMean(key, List.of(known)))
        .toList();
  }

  public String text(String key) {
    String text = text(key, "");
    if (text.isBlank()) {
      throw invalid(key, "a text that is not empty");
    }
    return text;
  }

  public String text(String key, String usual) {
    return value(key, JsonNode::isTextual, "a text in quotes").map(JsonNode::asText).orElse(usual);
  }

  public List<String> texts(String key) {
    return value(
            key,
            list -> list.isArray() && Json.elements(list).allMatch(JsonNode::isTextual),
            "a list such as [\"one\", \"two\"]")
        .stream()
        .flatMap(Json::elements)
        .map(JsonNode::asText)
        .toList();
  }

  public boolean flag(String key, boolean usual) {
    return value(key, flag -> flag.asText().matches("true|false"), "true or false")
        .map(JsonNode::asBoolean)
        .orElse(usual);
  }

  /** A number may be in quotes, since only there can it come from a variable. */
  public double number(String key, double usual, int least) {
    return value(
            key,
            number -> number.asText().matches("\\d{1,9}(\\.\\d+)?") && number.asDouble() >= least,
            "a number from " + least + " up")
        .map(JsonNode::asDouble)
        .orElse(usual);
  }

  public ConfigTable table(String key) {
    return new ConfigTable(
        value(key, JsonNode::isObject, "a table, [" + prefix + key + "]")
            .orElse(MissingNode.getInstance()),
        file,
        prefix + key + ".");
  }

  public List<ConfigTable> tables(String key) {
    return value(
            key,
            list -> list.isArray() && Json.elements(list).allMatch(JsonNode::isObject),
            "tables, each [[" + prefix + key + "]]")
        .stream()
        .flatMap(Json::elements)
        .map(each -> new ConfigTable(each, file, prefix + key + "."))
        .toList();
  }

  /** The value is not repeated, since it may be a secret. */
  public Failure invalid(String key, String expected) {
    return Failure.badInput(
        file
            + ": \""
            + prefix
            + key
            + "\" is "
            + (node.has(key) ? "not valid" : "missing")
            + ". Make it "
            + expected
            + ".");
  }

  private Optional<JsonNode> value(String key, Predicate<JsonNode> valid, String expected) {
    Optional<JsonNode> value = Optional.ofNullable(node.get(key));
    if (value.isPresent() && !valid.test(value.get())) {
      throw invalid(key, expected);
    }
    return value;
  }
}

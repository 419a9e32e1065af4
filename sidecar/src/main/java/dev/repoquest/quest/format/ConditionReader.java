package dev.repoquest.quest.format;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.repoquest.base.text.Messages;
import dev.repoquest.base.text.TomlTable;
import dev.repoquest.quest.Condition;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeSet;
import java.util.stream.Stream;

/** Reads the conditions in {@code steps.toml}. */
final class ConditionReader {
  /** The key that says what a condition is about, and the keys that may stand beside it. */
  private static final Map<String, List<String>> FORMS =
      Map.ofEntries(
          Map.entry("file", List.of("matches", "equals")),
          Map.entry("gone", List.of()),
          Map.entry("only", List.of()),
          Map.entry("conflict-markers", List.of()),
          Map.entry("message", List.of()),
          Map.entry("any-message", List.of()),
          Map.entry("commits", List.of()),
          Map.entry("ever-had", List.of()),
          Map.entry("stashed", List.of()),
          Map.entry("on-branch", List.of()),
          Map.entry("branch", List.of()),
          Map.entry("history", List.of()),
          Map.entry("reverts", List.of()),
          Map.entry("contains", List.of()),
          Map.entry("tag", List.of("annotated", "at")),
          Map.entry("remote", List.of("is")),
          Map.entry("says", List.of()),
          Map.entry("claims", List.of()),
          Map.entry("solves", List.of()),
          Map.entry("tests", List.of()),
          Map.entry("closes", List.of()));

  private enum Shape {
    MERGE,
    LINEAR
  }

  private enum Closed {
    ANY,
    CLAIMED
  }

  private enum Tests {
    PASS,
    FAIL
  }

  private enum Side {
    FORK,
    UPSTREAM
  }

  private final Map<String, String> files;

  ConditionReader(Map<String, String> files) {
    this.files = files;
  }

  List<Condition> read(TomlTable parent, String key) {
    List<Condition> conditions = new ArrayList<>();
    for (TomlTable table : parent.tables(key, "file")) {
      Optional<String> form = table.keys().stream().filter(FORMS::containsKey).findFirst();
      if (form.isEmpty()) {
        table.error(
            "This condition has none of the keys "
                + new TreeSet<>(FORMS.keySet())
                + ". Give it one.");
        continue;
      }
      table.allowOnly(
          Stream.concat(
                  Stream.of(form.get(), "not", "say"),
                  requireNonNull(FORMS.get(form.get())).stream())
              .toArray(String[]::new));
      if (table.keys().stream().filter(each -> !each.equals("not") && !each.equals("say")).count()
          > 2) {
        table.error("This condition says two things. Make it two conditions.");
      }
      conditions.add(condition(table, form.get()).saying(table.string("say", "").strip()));
    }
    return conditions;
  }

  /** The text of a file in the chapter's {@code resources/}. */
  String resource(TomlTable table, String key) {
    String text = files.get("resources/" + table.string(key));
    if (text == null) {
      table.error(
          key,
          "There is no resource \""
              + table.string(key)
              + "\". Put it in the chapter's resources/.");
    }
    return requireNonNullElse(text, "");
  }

  private Condition condition(TomlTable table, String form) {
    boolean not = table.flag("not");
    return switch (form) {
      case "file" -> file(table, not);
      case "tag" -> tag(table, not);
      case "only" -> new Condition(Condition.Kind.ONLY, "", table.strings(form), not);
      case "conflict-markers" -> plain(Condition.Kind.NO_CONFLICT_MARKERS, not != table.flag(form));
      case "commits" ->
          new Condition(
              Condition.Kind.COMMITS, String.valueOf(table.integer(form, 0)), List.of(), not);
      case "claims", "solves", "stashed" -> plain(kind(form), not == table.flag(form));
      case "tests" ->
          plain(Condition.Kind.TESTS, not == (table.choice(form, Tests.PASS) == Tests.PASS));
      case "history" ->
          plain(
              table.choice(form, Shape.MERGE) == Shape.MERGE
                  ? Condition.Kind.MERGE
                  : Condition.Kind.LINEAR,
              not);
      case "closes" ->
          plain(
              table.choice(form, Closed.ANY) == Closed.ANY
                  ? Condition.Kind.CLOSES_ANY
                  : Condition.Kind.CLOSES_CLAIMED,
              not);
      case "remote" ->
          new Condition(
              Condition.Kind.REMOTE,
              table.string(form),
              table.has("is") ? List.of(Messages.key(table.choice("is", Side.FORK))) : List.of(),
              not);
      default -> new Condition(kind(form), table.string(form), List.of(), not);
    };
  }

  private Condition file(TomlTable table, boolean not) {
    String path = table.string("file");
    if (table.has("matches")) {
      return new Condition(Condition.Kind.MATCHES, path, List.of(table.string("matches")), not);
    }
    return table.has("equals")
        ? new Condition(Condition.Kind.EQUALS, path, List.of(resource(table, "equals")), not)
        : new Condition(Condition.Kind.EXISTS, path, List.of(), not);
  }

  private static Condition tag(TomlTable table, boolean not) {
    String name = table.string("tag");
    if (table.has("at")) {
      return new Condition(Condition.Kind.TAG_AT, name, List.of(table.string("at")), not);
    }
    return new Condition(
        table.flag("annotated") ? Condition.Kind.ANNOTATED : Condition.Kind.TAG,
        name,
        List.of(),
        not);
  }

  private static Condition plain(Condition.Kind kind, boolean negated) {
    return new Condition(kind, "", List.of(), negated);
  }

  private static Condition.Kind kind(String form) {
    return Condition.Kind.valueOf(form.toUpperCase(Locale.ROOT).replace('-', '_'));
  }
}

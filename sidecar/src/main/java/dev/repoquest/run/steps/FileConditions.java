package dev.repoquest.run.steps;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.repoquest.base.text.Escaping;
import dev.repoquest.base.text.Messages;
import dev.repoquest.base.text.TextFile;
import dev.repoquest.git.FileChange;
import dev.repoquest.git.TreeEntry;
import dev.repoquest.git.WorkTree;
import dev.repoquest.quest.Patterns;
import java.io.IOException;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import org.apache.commons.text.similarity.LevenshteinDistance;
import org.eclipse.jgit.lib.ObjectId;

/** The conditions on a commit's files. */
record FileConditions(JudgingContext context, ObjectId commit, ObjectId since) {
  private static final int MAX_EDITS = 2;

  ConditionResult exists(String path) throws IOException {
    return context.trees().entry(commit, path) != null ? ConditionResult.of(true) : missing(path);
  }

  ConditionResult gone(String path) throws IOException {
    List<String> left =
        context.trees().files(commit).keySet().stream().filter(file -> isIn(file, path)).toList();
    return ConditionResult.of(
        left.isEmpty(),
        context.messages().get("found.still-there", Escaping.code(WorkTree.listForMessage(left))));
  }

  /** Line ends, and blanks at the end of a line or the file, make no difference. */
  ConditionResult equalTo(String path, String expected) throws IOException {
    Optional<String> text = text(path);
    if (text.isEmpty()) {
      return missing(path);
    }
    List<String> wanted = expected.stripTrailing().lines().map(String::stripTrailing).toList();
    List<String> actual = text.get().stripTrailing().lines().map(String::stripTrailing).toList();
    int line = Arrays.mismatch(wanted.toArray(), actual.toArray());
    Function<List<String>, String> there =
        lines ->
            line < lines.size()
                ? Escaping.code(lines.get(line))
                : context.messages().get("found.nothing");
    return line < 0
        ? ConditionResult.of(true)
        : ConditionResult.of(
            false,
            context
                .messages()
                .get("found.line", line + 1, there.apply(actual), there.apply(wanted)));
  }

  ConditionResult matches(String path, String pattern) throws IOException {
    Optional<String> text = text(path);
    return text.isEmpty()
        ? missing(path)
        : ConditionResult.of(
            Patterns.find(pattern, text.get()),
            context.messages().get("found.text", Escaping.code(text.get())));
  }

  ConditionResult only(List<String> paths) throws IOException {
    List<String> others =
        changed().stream()
            .filter(file -> paths.stream().noneMatch(path -> isIn(file, path)))
            .toList();
    return ConditionResult.of(
        others.isEmpty(),
        context
            .messages()
            .get("found.also-changed", Escaping.code(WorkTree.listForMessage(others))));
  }

  ConditionResult noConflictMarkers() throws IOException {
    for (String path : changed()) {
      if (text(path).filter(text -> Patterns.find("^(<<<<<<<|>>>>>>>)( |$)", text)).isPresent()) {
        return ConditionResult.of(
            false, context.messages().get("found.markers", Escaping.code(path)));
      }
    }
    return ConditionResult.of(true);
  }

  /** Says which of some names was probably meant to be {@code name}. */
  static String nearMiss(String name, Collection<String> others, Messages messages) {
    LevenshteinDistance distance = new LevenshteinDistance(MAX_EDITS);
    String wanted = name.toLowerCase(Locale.ROOT);
    return others.stream()
        .filter(
            other ->
                distance.apply(wanted, other.toLowerCase(Locale.ROOT)) >= 0
                    || other.endsWith("/" + name)
                    || other.startsWith(name + "."))
        .findFirst()
        .map(other -> messages.get("found.near-miss", Escaping.code(other), Escaping.code(name)))
        .orElse(messages.get("found.none"));
  }

  private ConditionResult missing(String path) throws IOException {
    return ConditionResult.of(false, nearMiss(path, changed(), context.messages()));
  }

  private List<String> changed() throws IOException {
    return context.trees().changes(since, commit).stream().map(FileChange::path).toList();
  }

  /** A large file reads as empty. A learner's editor may save in any encoding. */
  private Optional<String> text(String path) throws IOException {
    TreeEntry file = context.trees().file(commit, path);
    if (file == null || !file.isFile()) {
      return Optional.empty();
    }
    byte[] bytes = context.trees().content(file).orElse(new byte[0]);
    try {
      return Optional.of(TextFile.decode(bytes));
    } catch (TextFile.Undecodable legacyEncoding) {
      return Optional.of(new String(bytes, ISO_8859_1).replace("\r\n", "\n"));
    }
  }

  private static boolean isIn(String file, String path) {
    return (file + "/").startsWith(path.replaceFirst("/?$", "/"));
  }
}

package dev.repoquest.run.steps;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import dev.repoquest.base.Secret;
import dev.repoquest.git.Change;
import dev.repoquest.git.Graph;
import dev.repoquest.git.Repositories;
import dev.repoquest.git.Trees;
import dev.repoquest.quest.Script;
import java.io.IOException;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import org.eclipse.jgit.lib.FileMode;
import org.eclipse.jgit.lib.ObjectId;
import org.eclipse.jgit.lib.PersonIdent;

/**
 * Makes the commits that a script prepares. The same input gives the same ids.
 *
 * @param render fills in a template
 * @param defuse makes a message safe to push
 */
public record Generator(
    Trees trees, UnaryOperator<String> render, UnaryOperator<String> defuse, Instant now) {
  /** Before its id, the name of the fact that holds a commit. */
  public static final String FACT = "commit ";

  /** The last of some commits, and facts that name those with an id. */
  public record Generated(ObjectId tip, Map<String, String> facts) {}

  /**
   * A chapter's history. If it is shuffled, the seed decides the order, and the dates stay in
   * theirs.
   */
  public Generated history(Script script, String seed, ObjectId onto) throws IOException {
    List<Script.Prepared> commits = new ArrayList<>(script.history());
    if (script.shuffled()) {
      Collections.shuffle(commits, new Random(Secret.hash(seed).hashCode()));
    }
    return generate(commits, script.history(), onto);
  }

  public Generated commits(List<Script.Prepared> commits, ObjectId onto) throws IOException {
    return generate(commits, commits, onto);
  }

  private Generated generate(
      List<Script.Prepared> commits, List<Script.Prepared> dated, ObjectId onto)
      throws IOException {
    ObjectId tip = onto;
    Map<String, String> facts = new HashMap<>();
    for (int index = 0; index < commits.size(); index++) {
      Script.Prepared prepared = commits.get(index);
      PersonIdent author =
          new PersonIdent(
              render.apply(prepared.author()),
              "teammate@repoquest.invalid",
              requireNonNullElse(dated.get(index).date(), now),
              ZoneOffset.UTC);
      tip =
          new Graph(trees)
              .commit(
                  trees.apply(tip, changes(prepared, tip)),
                  defuse.apply(render.apply(prepared.message())),
                  author,
                  Graph.repoQuest(now),
                  List.of(tip));
      facts.put(FACT + prepared.id(), tip.name());
    }
    return new Generated(tip, facts);
  }

  private List<Change> changes(Script.Prepared prepared, ObjectId parent) throws IOException {
    Map<String, String> texts = new TreeMap<>();
    prepared.written().forEach((path, text) -> texts.put(render.apply(path), render.apply(text)));
    for (Map.Entry<String, String> addition : prepared.appended().entrySet()) {
      String path = render.apply(addition.getKey());
      String before =
          trees.text(trees.file(parent, path)).map(bytes -> new String(bytes, UTF_8)).orElse("");
      texts.put(
          path,
          (before.isEmpty() || before.endsWith("\n") ? before : before + "\n")
              + render.apply(addition.getValue()));
    }
    List<Change> changes = new ArrayList<>();
    prepared.deleted().forEach(path -> changes.add(new Change(render.apply(path), null, null)));
    for (Map.Entry<String, String> text : texts.entrySet()) {
      changes.add(
          new Change(
              text.getKey(),
              null,
              trees.insert(FileMode.REGULAR_FILE, text.getValue().getBytes(UTF_8))));
    }
    // A value that was picked may have made a path that no repository can hold.
    return changes.stream().filter(change -> Repositories.isFileName(change.path())).toList();
  }
}

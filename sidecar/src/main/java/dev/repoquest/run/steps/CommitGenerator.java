package dev.repoquest.run.steps;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import dev.repoquest.base.Crypto;
import dev.repoquest.git.CommitGraph;
import dev.repoquest.git.FileChange;
import dev.repoquest.git.Repositories;
import dev.repoquest.git.Trees;
import dev.repoquest.quest.StepScript;
import java.io.IOException;
import java.time.Instant;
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
 * @param escapeReferences makes a message safe to push
 */
public record CommitGenerator(
    Trees trees,
    UnaryOperator<String> render,
    UnaryOperator<String> escapeReferences,
    Instant now) {

  /** The last of some commits, and all of them by the ids that the script gave them. */
  public record Generated(ObjectId tip, Map<String, ObjectId> byId) {}

  /**
   * A chapter's history. If it is shuffled, the seed decides the order, and the dates stay in
   * theirs.
   */
  public Generated history(StepScript script, String seed, ObjectId onto) throws IOException {
    List<StepScript.CommitSpec> commits = new ArrayList<>(script.history());
    if (script.shuffled()) {
      Collections.shuffle(commits, new Random(Crypto.sha256(seed).hashCode()));
    }
    return generate(commits, script.history(), onto);
  }

  public Generated commits(List<StepScript.CommitSpec> commits, ObjectId onto) throws IOException {
    return generate(commits, commits, onto);
  }

  private Generated generate(
      List<StepScript.CommitSpec> commits, List<StepScript.CommitSpec> dated, ObjectId onto)
      throws IOException {
    ObjectId tip = onto;
    Map<String, ObjectId> byId = new HashMap<>();
    for (int index = 0; index < commits.size(); index++) {
      StepScript.CommitSpec prepared = commits.get(index);
      PersonIdent author =
          CommitGraph.teammate(
              render.apply(prepared.author()), requireNonNullElse(dated.get(index).date(), now));
      tip =
          new CommitGraph(trees)
              .commit(
                  trees.apply(tip, changes(prepared, tip)),
                  escapeReferences.apply(render.apply(prepared.message())),
                  author,
                  CommitGraph.repoQuest(now),
                  List.of(tip));
      byId.put(prepared.id(), tip);
    }
    return new Generated(tip, byId);
  }

  private List<FileChange> changes(StepScript.CommitSpec prepared, ObjectId parent)
      throws IOException {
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
    List<FileChange> changes = new ArrayList<>();
    prepared.deleted().forEach(path -> changes.add(new FileChange(render.apply(path), null, null)));
    for (Map.Entry<String, String> text : texts.entrySet()) {
      changes.add(
          new FileChange(
              text.getKey(),
              null,
              trees.insert(FileMode.REGULAR_FILE, text.getValue().getBytes(UTF_8))));
    }
    // A value that was picked may have made a path that no repository can hold.
    return changes.stream().filter(change -> Repositories.isFileName(change.path())).toList();
  }
}

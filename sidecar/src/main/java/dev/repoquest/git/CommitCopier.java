package dev.repoquest.git;

import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.UnaryOperator;
import org.eclipse.jgit.lib.ObjectId;
import org.eclipse.jgit.lib.PersonIdent;
import org.eclipse.jgit.revwalk.RevCommit;

/** Copies a quest's commits onto a learner's work. The same input gives the same commit ids. */
public final class CommitCopier {
  /**
   * Commits that have been copied.
   *
   * @param restored the files that first had to go back to the reference
   */
  public record Copied(ObjectId tip, SortedSet<String> restored) {}

  private final Trees trees;
  private final CommitGraph graph;
  private final ThreeWayMerge threeWay;
  private final PersonIdent author;
  private final UnaryOperator<String> escapeReferences;

  /** Every commit message passes through {@code defuse}. */
  public CommitCopier(Trees trees, Instant time, UnaryOperator<String> escapeReferences) {
    this.trees = trees;
    this.graph = new CommitGraph(trees);
    this.threeWay = new ThreeWayMerge(trees);
    this.author = CommitGraph.repoQuest(time);
    this.escapeReferences = escapeReferences;
  }

  /** Copies the whole history of {@code tip}, to be a new repository's first commits. */
  public ObjectId copyHistory(ObjectId tip) throws IOException {
    List<ObjectId> parents = List.of();
    for (RevCommit commit : graph.between(null, tip)) {
      parents = List.of(commit(commit.getTree(), commit.getFullMessage(), parents));
    }
    return parents.get(0);
  }

  /**
   * Merges the commits {@code from..to} one by one onto {@code onto}. Where any would conflict, one
   * commit first restores those files, or with {@code wholeTree} all files, to {@code from}.
   */
  public Copied merge(
      ObjectId from, ObjectId to, ObjectId onto, boolean wholeTree, String restoreMessage)
      throws IOException {
    List<RevCommit> commits = graph.between(from, to);
    SortedSet<String> toRestore = new TreeSet<>();
    ObjectId start = trees.treeOf(onto);
    List<ObjectId> merged = new ArrayList<>();
    while (merged.size() < commits.size()) {
      RevCommit commit = commits.get(merged.size());
      ObjectId ours = merged.isEmpty() ? start : merged.get(merged.size() - 1);
      ThreeWayMerge.Result result = threeWay.merge(commit.getParent(0), ours, commit);
      if (result.conflicts().isEmpty()) {
        merged.add(result.tree());
      } else {
        // This ends: each round restores more, and nothing conflicts with the reference's own tree.
        boolean restoresMore = toRestore.addAll(result.conflicts());
        start =
            wholeTree || !restoresMore
                ? trees.treeOf(from)
                : threeWay.restore(onto, from, toRestore);
        merged.clear();
      }
    }
    ObjectId tip = commitIfChanged(onto, start, restoreMessage);
    for (int i = 0; i < commits.size(); i++) {
      tip = commit(merged.get(i), commits.get(i).getFullMessage(), List.of(tip));
    }
    SortedSet<String> restored = new TreeSet<>();
    trees.changes(onto, start).forEach(change -> restored.add(change.path()));
    return new Copied(tip, restored);
  }

  /**
   * Lays the commits {@code from..to} over {@code onto}: the files that they touch take their
   * content. Returns {@code onto} itself if it has all that already.
   */
  public ObjectId overlay(ObjectId from, ObjectId to, ObjectId onto) throws IOException {
    if (threeWay.overlay(from, onto, to).equals(trees.treeOf(onto))) {
      return onto;
    }
    ObjectId tip = onto;
    for (RevCommit commit : graph.between(from, to)) {
      tip = commitIfChanged(tip, threeWay.overlay(from, onto, commit), commit.getFullMessage());
    }
    return tip;
  }

  /**
   * One commit in which the files that differ between {@code from} and {@code to} take the latter's
   * content.
   */
  public ObjectId overlayAtOnce(ObjectId from, ObjectId to, ObjectId onto, String message)
      throws IOException {
    return commitIfChanged(onto, threeWay.overlay(from, onto, to), message);
  }

  /**
   * One commit that merges in the difference between two trees; files that conflict take their
   * content from {@code onConflict}.
   */
  public Copied mergeAtOnce(
      ObjectId from, ObjectId to, ObjectId onto, ObjectId onConflict, String message)
      throws IOException {
    ThreeWayMerge.Result result = threeWay.merge(from, onto, to);
    ObjectId tree = threeWay.restore(result.tree(), onConflict, result.conflicts());
    return new Copied(commitIfChanged(onto, tree, message), result.conflicts());
  }

  public ObjectId commit(ObjectId treeish, String message, List<ObjectId> parents)
      throws IOException {
    return graph.commit(trees.treeOf(treeish), escapeReferences.apply(message), author, parents);
  }

  private ObjectId commitIfChanged(ObjectId parent, ObjectId tree, String message)
      throws IOException {
    return tree.equals(trees.treeOf(parent)) ? parent : commit(tree, message, List.of(parent));
  }
}

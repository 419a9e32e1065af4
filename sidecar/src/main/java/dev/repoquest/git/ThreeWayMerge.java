package dev.repoquest.git;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.SortedSet;
import java.util.TreeSet;
import org.eclipse.jgit.lib.FileMode;
import org.eclipse.jgit.lib.ObjectId;
import org.jspecify.annotations.Nullable;

/**
 * Applies the difference between two trees to a third. It visits only the paths that differ, so it
 * cannot touch any other. Unlike JGit's merger it follows renames, sees no conflict in line ends
 * alone, and takes no orders from {@code .gitattributes}.
 */
public final class ThreeWayMerge {
  /**
   * The outcome of a merge.
   *
   * @param tree has all changes that did not conflict
   * @param conflicts paths as {@code base} and {@code theirs} name them
   */
  public record Result(ObjectId tree, SortedSet<String> conflicts) {}

  /** Merging takes many times the size of a text, so the threads that do it take turns. */
  private static final Object ONE_TEXT_AT_A_TIME = new Object();

  private final Trees trees;

  public ThreeWayMerge(Trees trees) {
    this.trees = trees;
  }

  public Result merge(ObjectId base, ObjectId ours, ObjectId theirs) throws IOException {
    List<FileChange> changes = trees.changes(base, theirs);
    Map<String, String> moved = moved(base, ours, theirs, changes);
    List<FileChange> merged = new ArrayList<>();
    SortedSet<String> conflicts = new TreeSet<>();
    for (FileChange change : changes) {
      String path = moved.getOrDefault(change.path(), change.path());
      mergeFile(change, path, trees.file(ours, path))
          .ifPresentOrElse(merged::add, () -> conflicts.add(change.path()));
    }
    ObjectId cleared =
        trees.apply(ours, merged.stream().filter(change -> change.after() == null).toList());
    List<FileChange> writes = new ArrayList<>();
    for (FileChange change : merged) {
      if (change.after() != null && change.before() == null && isInTheWay(cleared, change.path())) {
        conflicts.add(change.path());
      } else if (change.after() != null) {
        writes.add(change);
      }
    }
    return new Result(trees.apply(cleared, writes), conflicts);
  }

  /** Like a merge, but every path that differs takes the content of {@code theirs}. */
  public ObjectId overlay(ObjectId base, ObjectId ours, ObjectId theirs) throws IOException {
    List<FileChange> changes = trees.changes(base, theirs);
    Map<String, String> moved = moved(base, ours, theirs, changes);
    List<FileChange> writes = new ArrayList<>();
    for (FileChange change : changes) {
      String path = moved.getOrDefault(change.path(), change.path());
      TreeEntry current = trees.file(ours, path);
      if (!alike(current, change.after())) {
        writes.add(new FileChange(path, current, change.after()));
      }
    }
    return trees.apply(ours, writes);
  }

  /** Puts paths back to what {@code reference} has, and removes whatever is in their way. */
  public ObjectId restore(ObjectId ours, ObjectId reference, Collection<String> paths)
      throws IOException {
    List<FileChange> changes = new ArrayList<>();
    for (FileChange change : trees.changes(ours, reference)) {
      if (paths.stream().anyMatch(path -> overlap(path, change.path()))) {
        changes.add(change);
      }
    }
    return trees.apply(ours, changes);
  }

  private static boolean overlap(String one, String other) {
    return (one + "/").startsWith(other + "/") || other.startsWith(one + "/");
  }

  /** Where {@code ours} has put the changed files that it no longer has under their old name. */
  private Map<String, String> moved(
      ObjectId base, ObjectId ours, ObjectId theirs, List<FileChange> changes) throws IOException {
    for (FileChange change : changes) {
      if (change.before() != null && trees.file(ours, change.path()) == null) {
        Map<String, String> moved = new HashMap<>();
        for (Map.Entry<String, String> rename : trees.renames(base, ours).entrySet()) {
          if (trees.entry(theirs, rename.getValue()) == null) {
            moved.put(rename.getKey(), rename.getValue());
          }
        }
        return moved;
      }
    }
    return Map.of();
  }

  private boolean isInTheWay(ObjectId tree, String path) throws IOException {
    for (int slash = path.indexOf('/'); slash > 0; slash = path.indexOf('/', slash + 1)) {
      if (trees.file(tree, path.substring(0, slash)) != null) {
        return true;
      }
    }
    return trees.entry(tree, path) != null;
  }

  /** What becomes of our file; empty on a conflict. */
  private Optional<FileChange> mergeFile(FileChange change, String path, @Nullable TreeEntry ours)
      throws IOException {
    TreeEntry base = change.before();
    TreeEntry theirs = change.after();
    if (Objects.equals(ours, base) || (theirs == null && alike(ours, base))) {
      return Optional.of(new FileChange(path, ours, theirs));
    }
    if (alike(ours, theirs)) {
      return Optional.of(new FileChange(path, ours, ours));
    }
    if (base == null
        || ours == null
        || theirs == null
        || !base.isFile()
        || !ours.isFile()
        || !theirs.isFile()) {
      return Optional.empty();
    }
    FileMode mode = theirs.mode().equals(base.mode()) ? ours.mode() : theirs.mode();
    return mergeContent(base, ours, theirs)
        .map(id -> new FileChange(path, ours, new TreeEntry(mode, id)));
  }

  private Optional<ObjectId> mergeContent(TreeEntry base, TreeEntry ours, TreeEntry theirs)
      throws IOException {
    if (base.id().equals(theirs.id())) {
      return Optional.of(ours.id());
    }
    if (base.id().equals(ours.id())) {
      return Optional.of(theirs.id());
    }
    synchronized (ONE_TEXT_AT_A_TIME) {
      return mergeText(base, ours, theirs);
    }
  }

  private Optional<ObjectId> mergeText(TreeEntry base, TreeEntry ours, TreeEntry theirs)
      throws IOException {
    Optional<byte[]> baseText = trees.text(base);
    Optional<byte[]> ourText = trees.text(ours);
    Optional<byte[]> theirText = trees.text(theirs);
    if (baseText.isEmpty() || ourText.isEmpty() || theirText.isEmpty()) {
      return Optional.empty();
    }
    Optional<byte[]> merged = LineDiff.merge(baseText.get(), ourText.get(), theirText.get());
    return merged.isEmpty()
        ? Optional.empty()
        : Optional.of(trees.insert(ours.mode(), merged.get()).id());
  }

  /** Equal but for line ends. */
  private boolean alike(@Nullable TreeEntry one, @Nullable TreeEntry other) throws IOException {
    if (one == null || other == null || one.equals(other) || !one.mode().equals(other.mode())) {
      return Objects.equals(one, other);
    }
    synchronized (ONE_TEXT_AT_A_TIME) {
      Optional<byte[]> text = trees.text(one).map(LineDiff::withoutCarriageReturns);
      return text.isPresent()
          && Arrays.equals(
              text.get(), trees.text(other).map(LineDiff::withoutCarriageReturns).orElse(null));
    }
  }
}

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
public final class ThreeWay {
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

  public ThreeWay(Trees trees) {
    this.trees = trees;
  }

  public Result merge(ObjectId base, ObjectId ours, ObjectId theirs) throws IOException {
    List<Change> changes = trees.changes(base, theirs);
    Map<String, String> moved = moved(base, ours, theirs, changes);
    List<Change> merged = new ArrayList<>();
    SortedSet<String> conflicts = new TreeSet<>();
    for (Change change : changes) {
      String path = moved.getOrDefault(change.path(), change.path());
      mergeFile(change, path, trees.file(ours, path))
          .ifPresentOrElse(merged::add, () -> conflicts.add(change.path()));
    }
    ObjectId cleared =
        trees.apply(ours, merged.stream().filter(change -> change.after() == null).toList());
    List<Change> writes = new ArrayList<>();
    for (Change change : merged) {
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
    List<Change> changes = trees.changes(base, theirs);
    Map<String, String> moved = moved(base, ours, theirs, changes);
    List<Change> writes = new ArrayList<>();
    for (Change change : changes) {
      String path = moved.getOrDefault(change.path(), change.path());
      Entry current = trees.file(ours, path);
      if (!alike(current, change.after())) {
        writes.add(new Change(path, current, change.after()));
      }
    }
    return trees.apply(ours, writes);
  }

  /** Puts paths back to what {@code reference} has, and removes whatever is in their way. */
  public ObjectId restore(ObjectId ours, ObjectId reference, Collection<String> paths)
      throws IOException {
    List<Change> changes = new ArrayList<>();
    for (Change change : trees.changes(ours, reference)) {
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
      ObjectId base, ObjectId ours, ObjectId theirs, List<Change> changes) throws IOException {
    for (Change change : changes) {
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
  private Optional<Change> mergeFile(Change change, String path, @Nullable Entry ours)
      throws IOException {
    Entry base = change.before();
    Entry theirs = change.after();
    if (Objects.equals(ours, base) || (theirs == null && alike(ours, base))) {
      return Optional.of(new Change(path, ours, theirs));
    }
    if (alike(ours, theirs)) {
      return Optional.of(new Change(path, ours, ours));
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
    return mergeContent(base, ours, theirs).map(id -> new Change(path, ours, new Entry(mode, id)));
  }

  private Optional<ObjectId> mergeContent(Entry base, Entry ours, Entry theirs) throws IOException {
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

  private Optional<ObjectId> mergeText(Entry base, Entry ours, Entry theirs) throws IOException {
    Optional<byte[]> baseText = trees.text(base);
    Optional<byte[]> ourText = trees.text(ours);
    Optional<byte[]> theirText = trees.text(theirs);
    if (baseText.isEmpty() || ourText.isEmpty() || theirText.isEmpty()) {
      return Optional.empty();
    }
    Optional<byte[]> merged = Lines.merge(baseText.get(), ourText.get(), theirText.get());
    return merged.isEmpty()
        ? Optional.empty()
        : Optional.of(trees.insert(ours.mode(), merged.get()).id());
  }

  /** Equal but for line ends. */
  private boolean alike(@Nullable Entry one, @Nullable Entry other) throws IOException {
    if (one == null || other == null || one.equals(other) || !one.mode().equals(other.mode())) {
      return Objects.equals(one, other);
    }
    synchronized (ONE_TEXT_AT_A_TIME) {
      Optional<byte[]> text = trees.text(one).map(Lines::withoutCarriageReturns);
      return text.isPresent()
          && Arrays.equals(
              text.get(), trees.text(other).map(Lines::withoutCarriageReturns).orElse(null));
    }
  }
}

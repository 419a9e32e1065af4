package dev.repoquest.git;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.toMap;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.apache.commons.lang3.ArrayUtils;
import org.eclipse.jgit.api.errors.CanceledException;
import org.eclipse.jgit.diff.DiffConfig;
import org.eclipse.jgit.diff.DiffEntry;
import org.eclipse.jgit.diff.DiffFormatter;
import org.eclipse.jgit.diff.RawText;
import org.eclipse.jgit.diff.RenameDetector;
import org.eclipse.jgit.dircache.DirCache;
import org.eclipse.jgit.dircache.DirCacheEditor;
import org.eclipse.jgit.dircache.DirCacheEntry;
import org.eclipse.jgit.lib.Config;
import org.eclipse.jgit.lib.Constants;
import org.eclipse.jgit.lib.FileMode;
import org.eclipse.jgit.lib.NullProgressMonitor;
import org.eclipse.jgit.lib.ObjectId;
import org.eclipse.jgit.lib.ObjectInserter;
import org.eclipse.jgit.lib.ObjectReader;
import org.eclipse.jgit.lib.Repository;
import org.eclipse.jgit.lib.TreeFormatter;
import org.eclipse.jgit.revwalk.RevWalk;
import org.eclipse.jgit.treewalk.TreeWalk;
import org.eclipse.jgit.treewalk.filter.TreeFilter;
import org.jspecify.annotations.Nullable;

/** Reads, compares and edits trees. Wherever a tree is read, a commit stands for its tree. */
public final class Trees implements AutoCloseable {
  /** Larger files are treated as binary, so that none has to fit in memory. */
  static final int MAX_TEXT_BYTES = 4 << 20;

  /** Comparing texts takes memory for each line, so one with more is treated as binary too. */
  private static final int MAX_TEXT_LINES = 250_000;

  private final ObjectInserter inserter;
  private final ObjectReader reader;
  private final RevWalk walk;

  /** Takes over {@code inserter}, and sees what was inserted through it. */
  public Trees(ObjectInserter inserter) {
    this.inserter = inserter;
    this.reader = inserter.newReader();
    this.walk = new RevWalk(reader);
  }

  public static Trees of(Repository repository) {
    return new Trees(repository.newObjectInserter());
  }

  public ObjectInserter inserter() {
    return inserter;
  }

  public ObjectReader reader() {
    return reader;
  }

  public ObjectId empty() throws IOException {
    return inserter.insert(new TreeFormatter());
  }

  public ObjectId treeOf(ObjectId treeish) throws IOException {
    return walk.parseTree(treeish).copy();
  }

  /** Every file, by path. */
  public SortedMap<String, TreeEntry> files(ObjectId treeish) throws IOException {
    SortedMap<String, TreeEntry> files = new TreeMap<>();
    try (TreeWalk paths = walk(treeish)) {
      while (paths.next()) {
        files.put(paths.getPathString(), new TreeEntry(paths.getFileMode(0), paths.getObjectId(0)));
      }
    }
    return files;
  }

  /** The file at {@code path}; null if there is none, or a folder. */
  public @Nullable TreeEntry file(ObjectId treeish, String path) throws IOException {
    TreeEntry entry = entry(treeish, path);
    return entry == null || entry.mode().equals(FileMode.TREE) ? null : entry;
  }

  /** The file or folder at {@code path}. */
  public @Nullable TreeEntry entry(ObjectId treeish, String path) throws IOException {
    if (path.isEmpty() || path.startsWith("/")) {
      return null;
    }
    try (TreeWalk found = TreeWalk.forPath(reader, path, treeOf(treeish))) {
      return found == null ? null : entryAt(found, 0);
    }
  }

  public List<FileChange> changes(ObjectId before, ObjectId after) throws IOException {
    List<FileChange> changes = new ArrayList<>();
    try (TreeWalk paths = walk(before, after)) {
      paths.setFilter(TreeFilter.ANY_DIFF);
      while (paths.next()) {
        changes.add(new FileChange(paths.getPathString(), entryAt(paths, 0), entryAt(paths, 1)));
      }
    }
    return changes;
  }

  /** The changes that make a tree from nothing. */
  public List<FileChange> additions(ObjectId treeish) throws IOException {
    return files(treeish).entrySet().stream()
        .map(file -> new FileChange(file.getKey(), null, file.getValue()))
        .toList();
  }

  /** For each path of {@code before} that has moved, where it is in {@code after}. */
  public Map<String, String> renames(ObjectId before, ObjectId after) throws IOException {
    RenameDetector detector = new RenameDetector(reader, new Config().get(DiffConfig.KEY));
    detector.setRenameScore(50);
    detector.setBigFileThreshold(MAX_TEXT_BYTES);

    try (TreeWalk paths = walk(before, after)) {
      for (DiffEntry entry : DiffEntry.scan(paths)) {
        if (entry.getChangeType() != DiffEntry.ChangeType.ADD
            || reader.has(entry.getNewId().toObjectId())) {
          detector.add(entry);
        }
      }
      return detector.compute(reader, NullProgressMonitor.INSTANCE).stream()
          .filter(entry -> entry.getChangeType() == DiffEntry.ChangeType.RENAME)
          .collect(toMap(DiffEntry::getOldPath, DiffEntry::getNewPath, (first, second) -> first));
    } catch (CanceledException e) {
      throw new IOException(e);
    }
  }

  /** A tree with each change's {@code after} in place, replacing any file or folder in its way. */
  public ObjectId apply(ObjectId treeish, Collection<FileChange> changes) throws IOException {
    try (LimitedTreeWalk paths = walk(treeish)) {
      paths.toTheEnd();
    }
    DirCache index = DirCache.read(reader, treeOf(treeish));
    DirCacheEditor removals = index.editor();
    changes.stream()
        .filter(change -> change.after() == null)
        .forEach(change -> removals.add(new DirCacheEditor.DeletePath(change.path())));
    removals.finish();
    DirCacheEditor writes = index.editor();
    for (FileChange change : changes) {
      if (change.after() != null) {
        writes.add(new Write(change.path(), change.after()));
      }
    }
    writes.finish();
    return index.writeTree(inserter);
  }

  public TreeEntry insert(FileMode mode, byte[] content) throws IOException {
    return new TreeEntry(mode, inserter.insert(Constants.OBJ_BLOB, content));
  }

  /**
   * The bytes of an ordinary file; empty if it is large, or was left on the server for that reason.
   */
  public Optional<byte[]> content(@Nullable TreeEntry entry) throws IOException {
    if (entry == null
        || !entry.isFile()
        || !reader.has(entry.id())
        || reader.getObjectSize(entry.id(), Constants.OBJ_BLOB) > MAX_TEXT_BYTES) {
      return Optional.empty();
    }
    return Optional.of(reader.open(entry.id()).getCachedBytes(MAX_TEXT_BYTES));
  }

  /** The bytes of an ordinary text file; empty for anything else. */
  public Optional<byte[]> text(@Nullable TreeEntry entry) throws IOException {
    return content(entry)
        .filter(bytes -> !ArrayUtils.contains(bytes, (byte) 0))
        .filter(
            bytes ->
                IntStream.range(0, bytes.length).filter(at -> bytes[at] == '\n').count()
                    <= MAX_TEXT_LINES);
  }

  /** The lines of the text file at {@code path}; none for anything else. */
  public RawText lines(ObjectId treeish, String path) throws IOException {
    return new RawText(text(file(treeish, path)).orElse(new byte[0]));
  }

  /** The difference between two trees as a unified diff. */
  public String diff(ObjectId before, ObjectId after) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    try (DiffFormatter formatter = new DiffFormatter(out)) {
      formatter.setReader(reader, new Config());
      formatter.setQuotePaths(false);
      formatter.setBinaryFileThreshold(MAX_TEXT_BYTES);
      formatter.format(treeOf(before), treeOf(after));
    }
    return out.toString(UTF_8);
  }

  /** Makes all that was inserted visible to others. */
  public void flush() throws IOException {
    inserter.flush();
  }

  @Override
  public void close() {
    walk.close();
    reader.close();
    inserter.close();
  }

  private LimitedTreeWalk walk(ObjectId... treeishes) throws IOException {
    LimitedTreeWalk paths = new LimitedTreeWalk(reader);
    for (ObjectId treeish : treeishes) {
      paths.addTree(treeOf(treeish));
    }
    return paths;
  }

  private static @Nullable TreeEntry entryAt(TreeWalk paths, int tree) {
    return paths.getRawMode(tree) == 0
        ? null
        : new TreeEntry(paths.getFileMode(tree), paths.getObjectId(tree));
  }

  private static final class Write extends DirCacheEditor.PathEdit {
    private final TreeEntry entry;

    Write(String path, TreeEntry entry) {
      super(path);
      this.entry = entry;
    }

    @Override
    public void apply(DirCacheEntry target) {
      target.setFileMode(entry.mode());
      target.setObjectId(entry.id());
    }
  }
}

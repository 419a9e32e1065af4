package dev.repoquest.git;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import dev.repoquest.base.Folders;
import dev.repoquest.base.text.TextFile;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import org.eclipse.jgit.dircache.DirCache;
import org.eclipse.jgit.dircache.DirCacheBuilder;
import org.eclipse.jgit.dircache.DirCacheEntry;
import org.eclipse.jgit.ignore.IgnoreNode;
import org.eclipse.jgit.lib.Constants;
import org.eclipse.jgit.lib.FileMode;
import org.eclipse.jgit.lib.ObjectId;
import org.eclipse.jgit.lib.ObjectLoader;

/** Turns folders into trees and back, byte for byte. Links are never followed. */
public final class Snapshots {
  private record Ignored(String prefix, IgnoreNode rules) {}

  private final Trees trees;

  public Snapshots(Trees trees) {
    this.trees = trees;
  }

  /**
   * The tree of a folder, without {@code .git} and what the folder's own {@code .gitignore} files
   * name.
   */
  public ObjectId read(Path folder) throws IOException {
    DirCache index = DirCache.newInCore();
    DirCacheBuilder builder = index.builder();
    add(folder, "", List.of(), builder);
    builder.finish();
    return index.writeTree(trees.inserter());
  }

  /** Stores one file or link. */
  public TreeEntry insert(Path file) throws IOException {
    return insert(file, Files.readAttributes(file, BasicFileAttributes.class, NOFOLLOW_LINKS));
  }

  /** Makes changes to the files in a folder, and touches nothing else there. */
  public void write(Path folder, Collection<FileChange> changes) throws IOException {
    Files.createDirectories(folder);
    for (FileChange change : changes) {
      if (change.after() == null) {
        remove(folder, change.path());
      }
    }
    for (FileChange change : changes) {
      if (change.after() != null) {
        write(folder, change.path(), change.after());
      }
    }
  }

  private void add(Path folder, String prefix, List<Ignored> inherited, DirCacheBuilder builder)
      throws IOException {
    List<Ignored> ignored = new ArrayList<>(inherited);
    Path ignoreFile = folder.resolve(Constants.GITIGNORE_FILENAME);
    if (Files.isRegularFile(ignoreFile, NOFOLLOW_LINKS)) {
      ignored.add(0, new Ignored(prefix, rules(ignoreFile)));
    }
    for (Path child : Folders.list(folder)) {
      String name = Folders.name(child);
      BasicFileAttributes attributes =
          Files.readAttributes(child, BasicFileAttributes.class, NOFOLLOW_LINKS);
      if (name.equals(Constants.DOT_GIT)
          || attributes.isOther()
          || isIgnored(ignored, prefix + name, attributes.isDirectory())) {
        continue;
      }
      if (attributes.isDirectory()) {
        add(child, prefix + name + "/", ignored, builder);
      } else {
        TreeEntry entry = insert(child, attributes);
        DirCacheEntry file = new DirCacheEntry(prefix + name);
        file.setFileMode(entry.mode());
        file.setObjectId(entry.id());
        builder.add(file);
      }
    }
  }

  private static IgnoreNode rules(Path file) throws IOException {
    byte[] bytes = Files.readAllBytes(file);
    IgnoreNode rules = new IgnoreNode();
    try {
      rules.parse(new ByteArrayInputStream(TextFile.decode(bytes).getBytes(UTF_8)));
    } catch (TextFile.Undecodable legacyEncoding) {
      rules.parse(new ByteArrayInputStream(bytes));
    }
    return rules;
  }

  private static boolean isIgnored(List<Ignored> innermostFirst, String path, boolean folder) {
    for (Ignored ignored : innermostFirst) {
      Boolean verdict =
          ignored.rules().checkIgnored(path.substring(ignored.prefix().length()), folder);
      if (verdict != null) {
        return verdict;
      }
    }
    return false;
  }

  private TreeEntry insert(Path file, BasicFileAttributes attributes) throws IOException {
    if (attributes.isSymbolicLink()) {
      return trees.insert(
          FileMode.SYMLINK, Files.readSymbolicLink(file).toString().getBytes(UTF_8));
    }
    boolean executable = Folders.isExecutable(file);
    try (InputStream in = Files.newInputStream(file)) {
      ObjectId id = trees.inserter().insert(Constants.OBJ_BLOB, attributes.size(), in);
      return new TreeEntry(executable ? FileMode.EXECUTABLE_FILE : FileMode.REGULAR_FILE, id);
    }
  }

  private static void remove(Path folder, String path) throws IOException {
    Files.deleteIfExists(Folders.resolve(folder, path));
    for (int slash = path.lastIndexOf('/'); slash > 0; slash = path.lastIndexOf('/', slash - 1)) {
      Path parent = Folders.resolve(folder, path.substring(0, slash));
      if (Files.isDirectory(parent, NOFOLLOW_LINKS) && Folders.list(parent).isEmpty()) {
        Files.delete(parent);
      }
    }
  }

  private void write(Path folder, String path, TreeEntry entry) throws IOException {
    for (int slash = path.indexOf('/'); slash > 0; slash = path.indexOf('/', slash + 1)) {
      Path parent = Folders.resolve(folder, path.substring(0, slash));
      if (!Files.isDirectory(parent, NOFOLLOW_LINKS)) {
        Files.deleteIfExists(parent);
        Files.createDirectory(parent);
      }
    }
    Path file = Folders.resolve(folder, path);
    Folders.delete(file);
    ObjectLoader content = trees.reader().open(entry.id());
    if (entry.mode().equals(FileMode.SYMLINK)) {
      Files.createSymbolicLink(file, Path.of(new String(content.getBytes(), UTF_8)));
      return;
    }
    try (OutputStream out = Files.newOutputStream(file)) {
      content.copyTo(out);
    }
    if (entry.mode().equals(FileMode.EXECUTABLE_FILE) && hasModes(file)) {
      Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rwxr-xr-x"));
    }
  }

  private static boolean hasModes(Path file) {
    return file.getFileSystem().supportedFileAttributeViews().contains("posix");
  }
}

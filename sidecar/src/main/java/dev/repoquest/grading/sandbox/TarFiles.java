package dev.repoquest.grading.sandbox;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.repoquest.base.Folders;
import dev.repoquest.git.TreeEntry;
import dev.repoquest.git.Trees;
import dev.repoquest.grading.ReportFiles;
import dev.repoquest.quest.Glob;
import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.LinkedHashMap;
import java.util.Map;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveInputStream;
import org.apache.commons.compress.archivers.tar.TarArchiveOutputStream;
import org.apache.commons.compress.archivers.tar.TarConstants;
import org.apache.commons.lang3.StringUtils;
import org.eclipse.jgit.lib.ObjectId;
import org.eclipse.jgit.lib.ObjectLoader;

/** The tar files in which files go into a sandbox and come out. What comes out is not trusted. */
public final class TarFiles {
  private static final int MAX_ENTRIES = 500_000;

  private TarFiles() {}

  /** Writes git trees into a tar file, each as the folder that its key names. */
  public static void write(Trees trees, Map<String, ObjectId> folders, Path file)
      throws IOException {
    try (TarArchiveOutputStream tar =
        new TarArchiveOutputStream(
            new BufferedOutputStream(Files.newOutputStream(file)), UTF_8.name())) {
      tar.setLongFileMode(TarArchiveOutputStream.LONGFILE_GNU);
      for (Map.Entry<String, ObjectId> folder : folders.entrySet()) {
        for (Map.Entry<String, TreeEntry> each : trees.files(folder.getValue()).entrySet()) {
          write(trees, folder.getKey() + "/" + each.getKey(), each.getValue(), tar);
        }
      }
    }
  }

  /**
   * Extracts a tar file so that anybody can read it. Links are made last, and only in folders that
   * are no links themselves, so nothing is written outside.
   */
  public static void extract(Path file, Path folder, long maxBytes) throws IOException {
    Map<Path, Path> links = new LinkedHashMap<>();
    long bytes = 0;
    int entries = 0;
    try (TarArchiveInputStream tar =
        new TarArchiveInputStream(
            new BufferedInputStream(Files.newInputStream(file)), UTF_8.name())) {
      for (TarArchiveEntry entry = tar.getNextEntry(); entry != null; entry = tar.getNextEntry()) {
        Path target = inside(folder, entry.getName());
        bytes += entry.getRealSize();
        if (bytes > maxBytes || ++entries > MAX_ENTRIES) {
          throw new IOException("The sandbox has left more files than it has room for");
        }
        createFolders(folder, entry.isDirectory() ? target : requireNonNull(target.getParent()));
        if (entry.isSymbolicLink()) {
          links.put(target, Path.of(entry.getLinkName()));
        } else if (entry.isLink()) {
          Files.createLink(target, inside(folder, entry.getLinkName()));
        } else if (isOrdinaryFile(entry)) {
          Files.copy(tar, target);
          setMode(target, (entry.getMode() & 0100) != 0);
        }
      }
    }
    for (Map.Entry<Path, Path> link : links.entrySet()) {
      Files.createSymbolicLink(link.getKey(), link.getValue());
    }
  }

  static void readReports(byte[] archive, Glob glob, ReportFiles into) {
    try (TarArchiveInputStream tar =
        new TarArchiveInputStream(new ByteArrayInputStream(archive), UTF_8.name())) {
      for (TarArchiveEntry entry = tar.getNextEntry(); entry != null; entry = tar.getNextEntry()) {
        String path = entry.getName().replaceFirst("^\\./+", "");
        if (glob.matches(path) && isOrdinaryFile(entry)) {
          into.add(path, entry.getRealSize(), tar);
        } else if (glob.matches(path)) {
          into.refuseLink(path);
        }
      }
    } catch (IOException damaged) {
      into.refuseAsDamaged(glob.fixedPart());
    }
  }

  private static void write(Trees trees, String path, TreeEntry file, TarArchiveOutputStream tar)
      throws IOException {
    ObjectLoader content = trees.reader().open(file.id());
    TarArchiveEntry entry;
    if (file.isFile()) {
      entry = new TarArchiveEntry(path);
      entry.setMode(file.mode().getBits());
      entry.setSize(content.getSize());
    } else {
      entry = new TarArchiveEntry(path, TarConstants.LF_SYMLINK);
      entry.setLinkName(new String(content.getBytes(), UTF_8));
    }
    tar.putArchiveEntry(entry);
    if (file.isFile()) {
      content.copyTo(tar);
    }
    tar.closeArchiveEntry();
  }

  private static boolean isOrdinaryFile(TarArchiveEntry entry) {
    return entry.getLinkFlag() == TarConstants.LF_NORMAL && !entry.isDirectory();
  }

  private static Path inside(Path folder, String name) throws IOException {
    String path = StringUtils.removeEnd(name, "/");
    if (!Folders.staysInside(path)) {
      throw new IOException("The sandbox has left a file whose name points outside");
    }
    return Folders.resolve(folder, path);
  }

  private static void createFolders(Path top, Path folder) throws IOException {
    if (!Files.isDirectory(folder)) {
      if (!folder.equals(top)) {
        createFolders(top, requireNonNull(folder.getParent()));
      }
      setMode(Files.createDirectory(folder), true);
    }
  }

  private static void setMode(Path path, boolean executable) throws IOException {
    if (path.getFileSystem().supportedFileAttributeViews().contains("posix")) {
      Files.setPosixFilePermissions(
          path, PosixFilePermissions.fromString(executable ? "rwxr-xr-x" : "rw-r--r--"));
    }
  }
}

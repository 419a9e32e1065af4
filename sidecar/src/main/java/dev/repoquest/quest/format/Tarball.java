package dev.repoquest.quest.format;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import dev.repoquest.base.Folders;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.regex.Pattern;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipException;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveInputStream;
import org.apache.commons.compress.archivers.tar.TarArchiveOutputStream;
import org.apache.commons.io.input.ProxyInputStream;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;

/** The gzipped tar around a bundle. */
final class Tarball {
  /**
   * All that is ever taken out. A bundle's git configuration, hooks, alternates and pack indexes
   * are not among it.
   */
  private static final Pattern WANTED =
      Pattern.compile(
          "data\\.json|(assets|tests)/.+|git/(packed-refs|refs/heads/.+|objects/\\p{XDigit}{2}/\\p{XDigit}{38}|objects/pack/[\\w-]+\\.pack)");

  private static final int MAX_NAME = 1024;

  /** Hidden tests may be scripts, so in this folder alone a file stays executable. */
  private static final String TESTS = "tests/";

  private static final int EXECUTABLE = 0111;

  private Tarball() {}

  /** Packs a folder with no times or owners, so that equal content gives equal bytes. */
  static void write(Path folder, OutputStream out) throws IOException {
    try (TarArchiveOutputStream tar =
        new TarArchiveOutputStream(new GZIPOutputStream(out, 1 << 16), UTF_8.name())) {
      tar.setLongFileMode(TarArchiveOutputStream.LONGFILE_GNU);
      add(folder, "", tar);
    }
  }

  private static void add(Path folder, String prefix, TarArchiveOutputStream tar)
      throws IOException {
    for (Path child : Folders.list(folder)) {
      boolean isFolder = Files.isDirectory(child);
      TarArchiveEntry entry =
          new TarArchiveEntry(prefix + Folders.name(child) + (isFolder ? "/" : ""));
      entry.setModTime(0);
      if (prefix.startsWith(TESTS) && Folders.isExecutable(child)) {
        entry.setMode(entry.getMode() | EXECUTABLE);
      }
      entry.setSize(isFolder ? 0 : Files.size(child));
      tar.putArchiveEntry(entry);
      if (!isFolder) {
        Files.copy(child, tar);
      }
      tar.closeArchiveEntry();
      add(child, entry.getName(), tar);
    }
  }

  static void extract(Path bundle, Path folder) throws IOException {
    try (InputStream file = Files.newInputStream(bundle);
        Budget budget = new Budget(new GZIPInputStream(file, 1 << 16));
        TarArchiveInputStream tar = new TarArchiveInputStream(budget, UTF_8.name())) {
      int entries = 0;
      long declared = 0;
      for (TarArchiveEntry entry = budget.nextEntry(tar);
          entry != null;
          entry = budget.nextEntry(tar)) {
        if (++entries > QuestLimits.ENTRIES) {
          throw QuestLimits.exceeded(
              "The bundle has more than " + QuestLimits.ENTRIES + " entries");
        }
        declared += Math.min(entry.getRealSize(), QuestLimits.UNPACKED_BYTES + 1);
        if (declared > QuestLimits.UNPACKED_BYTES) {
          throw QuestLimits.exceeded(
              "The bundle unpacks to more than "
                  + QuestLimits.mebibytes(QuestLimits.UNPACKED_BYTES));
        }
        extract(entry, tar, folder);
      }
      // Reading to the end makes gzip verify its checksum.
      budget.transferTo(OutputStream.nullOutputStream());
    } catch (ZipException | EOFException e) {
      throw Bundles.broken(
          "it is not a whole gzipped tar file ("
              + requireNonNullElse(e.getMessage(), "it ends too early")
              + ")");
    }
  }

  private static void extract(TarArchiveEntry entry, InputStream content, Path folder)
      throws IOException {
    String name = entry.getName().replaceFirst("^(\\./)+", "");
    if (entry.isDirectory()) {
      return;
    }
    if (name.length() > MAX_NAME || !Folders.staysInside(name)) {
      throw Bundles.broken(
          "its entry \"" + StringUtils.abbreviate(name, 80) + "\" points outside the bundle");
    }
    if (name.matches("[^/]+/data\\.json") && !name.startsWith("assets/")) {
      throw Bundles.broken("its files are inside a wrapping folder, as in \"" + name + "\"");
    }
    if (WANTED.matcher(name).matches()) {
      if (entry.isSymbolicLink() || entry.isLink()) {
        throw Bundles.broken("its entry \"" + name + "\" is a link");
      }
      Path file = Folders.resolve(folder, name);
      Folders.createParent(file);
      Files.copy(content, file, StandardCopyOption.REPLACE_EXISTING);
      if (name.startsWith(TESTS) && (entry.getMode() & EXECUTABLE) != 0) {
        file.toFile().setExecutable(true);
      }
    }
  }

  /** Stops a tar whose headers, which the library holds in memory, or whose padding have no end. */
  private static final class Budget extends ProxyInputStream {
    private static final int HEADER_BYTES = 1 << 20;

    private long left = HEADER_BYTES;

    Budget(InputStream in) {
      super(in);
    }

    @Nullable TarArchiveEntry nextEntry(TarArchiveInputStream tar) throws IOException {
      if (tar.getCurrentEntry() != null) {
        tar.transferTo(OutputStream.nullOutputStream());
      }
      left = HEADER_BYTES;
      TarArchiveEntry entry = tar.getNextEntry();
      left = HEADER_BYTES + (entry == null ? 0 : entry.getSize());
      return entry;
    }

    @Override
    protected void afterRead(int count) {
      left -= count;
      if (left < 0) {
        throw Bundles.broken("its tar headers are far too long");
      }
    }
  }
}

package dev.repoquest.grading.worker;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import dev.repoquest.base.Crypto;
import dev.repoquest.base.Folders;
import dev.repoquest.base.TempFolder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.apache.commons.io.FileUtils;

/** Folders that take long to make. Each is made once, and those that are used least make room. */
final class FolderCache {
  private static final long MAX_BYTES = 8L << 30;

  /** Makes a folder somewhere in a scratch folder, and returns it. */
  interface Maker {
    Path makeIn(TempFolder scratch) throws IOException;
  }

  private final Path folder;

  /** A lock lives as long as somebody holds or waits for it. */
  private final Cache<String, Object> locks = Caffeine.newBuilder().weakValues().build();

  FolderCache(Path folder) {
    this.folder = folder;
  }

  /** The folder for a key, which is made if it is not there. */
  Path get(String key, Maker maker) throws IOException {
    Path entry = folder.resolve(Crypto.sha256(key));
    synchronized (locks.get(key, unused -> new Object())) {
      if (!Files.isDirectory(entry)) {
        try (TempFolder scratch = TempFolder.in(folder)) {
          Path made = maker.makeIn(scratch);
          evict();
          // Another grader with the same cache may have been quicker.
          if (!Files.isDirectory(entry)) {
            Files.move(made, entry, StandardCopyOption.ATOMIC_MOVE);
          }
        }
      }
      return Files.setLastModifiedTime(entry, FileTime.from(Instant.now()));
    }
  }

  /** It also clears away the scratch folders that a killed grader has left. */
  private synchronized void evict() throws IOException {
    List<Path> entries = new ArrayList<>(Folders.list(folder));
    entries.sort(
        Comparator.comparingLong((Path entry) -> entry.toFile().lastModified()).reversed());
    long yesterday = Instant.now().minus(Duration.ofDays(1)).toEpochMilli();
    long bytes = 0;
    for (Path entry : entries) {
      boolean scratch = Folders.name(entry).startsWith(".");
      bytes += scratch ? 0 : FileUtils.sizeOfDirectory(entry.toFile());
      if (scratch ? entry.toFile().lastModified() < yesterday : bytes > MAX_BYTES) {
        // It is moved first, so that nobody takes half of it for the whole.
        try (TempFolder bin = TempFolder.in(folder)) {
          Files.move(entry, bin.resolve("evicted"));
        }
      }
    }
  }
}

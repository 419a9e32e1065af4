package dev.repoquest.server.host;

import dev.repoquest.base.Failure;
import dev.repoquest.base.Folders;
import dev.repoquest.run.Run;
import dev.repoquest.run.host.RunStore;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.apache.commons.lang3.StringUtils;
import org.apache.commons.lang3.math.NumberUtils;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The folder that holds a copy of each run's repository. It is a cache, and is kept small. */
public record Mirrors(Path folder, RunStore runs) {
  /** A larger mirror is fetched afresh. Only rewritten history and coaches' reports grow one so. */
  private static final long MAX_BYTES = 1L << 30;

  private static final long TOTAL_BYTES = 8L << 30;
  private static final Duration UNUSED = Duration.ofDays(30);
  private static final Logger LOG = LoggerFactory.getLogger(Mirrors.class);

  private record Found(Path mirror, Instant used, long bytes) {}

  /** Where among all mirrors that of a run is. */
  public static Path of(Path folder, Run run) {
    return folder.resolve(run.id() + "-" + run.enrolment().key() + ".git");
  }

  /** Like {@link #of}, for whoever has claimed the run and is about to add to its mirror. */
  static Path use(Path folder, Run run) throws IOException {
    Path mirror = of(folder, run);
    if (size(mirror) > MAX_BYTES) {
      LOG.info("run {}: its mirror has grown too large, and is made again", run.id());
      Folders.delete(mirror);
    }
    return Files.setLastModifiedTime(Files.createDirectories(mirror), FileTime.from(Instant.now()));
  }

  /** Deletes the mirrors that have lain unused, and the least recently used beyond the total. */
  public void evict() throws IOException {
    List<Found> all = new ArrayList<>();
    for (Path mirror : Folders.list(folder)) {
      all.add(new Found(mirror, Files.getLastModifiedTime(mirror).toInstant(), size(mirror)));
    }
    all.sort(Comparator.comparing(Found::used).reversed());
    long total = 0;
    for (Found found : all) {
      total += found.bytes();
      if (total > TOTAL_BYTES || found.used().plus(UNUSED).isBefore(Instant.now())) {
        delete(found.mirror());
      }
    }
  }

  private void delete(Path mirror) throws IOException {
    long run = NumberUtils.toLong(StringUtils.substringBefore(Folders.name(mirror), "-"));
    try (RunStore.Claim claim = runs.claim(run)) {
      Folders.delete(mirror);
      LOG.info("run {}: its mirror is evicted", claim.run().id());
    } catch (Failure noSuchRun) {
      Folders.delete(mirror);
    }
  }

  /** Nearly all of a mirror is in its packs. */
  private static long size(Path mirror) throws IOException {
    return Folders.list(mirror.resolve("objects/pack")).stream()
        .mapToLong(pack -> pack.toFile().length())
        .sum();
  }
}

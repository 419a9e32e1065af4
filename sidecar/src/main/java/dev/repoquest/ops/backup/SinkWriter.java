package dev.repoquest.ops.backup;

import dev.repoquest.base.AsyncCall;
import dev.repoquest.base.Lifetime;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicLong;

/**
 * Writes one backup to all sinks. A sink that fails is left out from then on, and gets no manifest.
 */
final class SinkWriter implements AutoCloseable {
  private final Map<BackupConfig.Target, SinkLock> live = new ConcurrentHashMap<>();
  private final Lifetime locks = new Lifetime();
  private final Queue<String> failures = new ConcurrentLinkedQueue<>();
  private final AtomicLong stored = new AtomicLong();
  private final Path temp;

  /** Something that is done to each sink. */
  private interface Task {
    void run(BackupConfig.Target target) throws IOException;
  }

  SinkWriter(List<BackupConfig.Target> targets, Path temp) {
    this.temp = temp;
    targets.forEach(
        target ->
            attempt(
                target,
                each ->
                    live.put(each, locks.add(SinkLock.take(each.sink(), SinkLock.Purpose.RUN)))));
  }

  Path newFile() throws IOException {
    return Files.createTempFile(temp, null, null);
  }

  Artefact store(byte[] content) throws IOException {
    Artefact artefact = Artefact.of(content);
    List<BackupConfig.Target> lacking = lacking(artefact);
    if (!lacking.isEmpty()) {
      put(artefact, Files.write(newFile(), content), lacking);
    }
    return artefact;
  }

  /** Stores a file in each sink. The file is this writer's from then on. */
  Artefact store(Path file) throws IOException {
    Artefact artefact;
    try (InputStream content = Files.newInputStream(file)) {
      artefact = Artefact.copy(content, OutputStream.nullOutputStream());
    }
    put(artefact, file, lacking(artefact));
    return artefact;
  }

  /**
   * Makes sure that every sink has what an earlier backup stored; false if none has it any more.
   */
  boolean keep(List<Artefact> artefacts) throws IOException {
    for (Artefact artefact : artefacts) {
      List<BackupConfig.Target> lacking = lacking(artefact);
      if (!lacking.isEmpty()) {
        Path file = newFile();
        try {
          archive().fetch(artefact, file);
        } catch (IOException gone) {
          Files.delete(file);
          return false;
        }
        put(artefact, file, lacking);
      }
    }
    return true;
  }

  /** Says whether any sink took it. */
  boolean finish(BackupManifest manifest) {
    live.forEach(
        (target, lock) ->
            attempt(
                target,
                unused -> {
                  lock.check();
                  target.sink().put(BackupManifest.key(manifest.runId()), manifest.bytes());
                  if (target.verifyOnWrite()
                      && BackupArchive.find(target.sink(), manifest.runId()).isEmpty()) {
                    throw new IOException("the manifest did not read back as it was written");
                  }
                }));
    return isAlive();
  }

  boolean isAlive() {
    return !live.isEmpty();
  }

  BackupArchive archive() {
    return new BackupArchive(live.keySet().stream().map(BackupConfig.Target::sink).toList());
  }

  List<String> failures() {
    return List.copyOf(failures);
  }

  long storedBytes() {
    return stored.get();
  }

  @Override
  public void close() {
    locks.close();
  }

  private List<BackupConfig.Target> lacking(Artefact artefact) {
    List<BackupConfig.Target> lacking = new ArrayList<>();
    live.keySet()
        .forEach(
            target ->
                attempt(
                    target,
                    unused -> {
                      if (target.sink().size(artefact.key()).orElse(-1) != artefact.size()) {
                        lacking.add(target);
                      }
                    }));
    return lacking;
  }

  /** It waits for the slowest sink, with the content on disk and not in memory. */
  private void put(Artefact artefact, Path file, List<BackupConfig.Target> targets)
      throws IOException {
    Task write =
        target -> {
          target.sink().put(artefact.key(), file);
          if (target.verifyOnWrite()
              && !artefact.isSoundIn(target.sink(), OutputStream.nullOutputStream())) {
            target.sink().delete(artefact.key());
            throw new IOException(artefact.hash() + " did not read back as it was written");
          }
        };
    for (AsyncCall<Boolean> writing :
        targets.stream().map(target -> AsyncCall.start(() -> attempt(target, write))).toList()) {
      writing.get();
    }
    stored.addAndGet(targets.isEmpty() ? 0 : artefact.size());
    Files.delete(file);
  }

  private boolean attempt(BackupConfig.Target target, Task task) {
    try {
      task.run(target);
      return true;
    } catch (IOException e) {
      live.remove(target);
      String name = "The sink " + target.sink().id() + " failed: ";
      if (failures.stream().noneMatch(failure -> failure.startsWith(name))) {
        failures.add(name + Backup.reason(e));
      }
      return false;
    }
  }
}

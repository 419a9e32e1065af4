package dev.repoquest.local.play;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.repoquest.base.Failure;
import dev.repoquest.base.Folders;
import dev.repoquest.base.Lifetime;
import dev.repoquest.base.TempFolder;
import dev.repoquest.quest.Edition;
import dev.repoquest.quest.format.Bundles;
import dev.repoquest.run.Run;
import dev.repoquest.run.RunDocument;
import dev.repoquest.run.host.Editions;
import dev.repoquest.run.host.RunStore;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.charset.CharacterCodingException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.locks.ReentrantLock;

/** All that the player stores, inside a repository's {@code .git}, with no absolute path in it. */
final class PlayState implements RunStore, Editions {
  /** A file lock does not keep out the process's own threads, so they take one of these first. */
  private static final Map<Path, ReentrantLock> LOCKS = new ConcurrentHashMap<>();

  private final Path folder;
  private final Map<String, Edition> editions = new HashMap<>();

  PlayState(Path gitDir) {
    this.folder = gitDir.resolve("repo-quest");
  }

  boolean exists() {
    return Files.exists(file("run.json"));
  }

  Path file(String name) {
    return folder.resolve(name);
  }

  Run read() throws IOException {
    try {
      return RunDocument.read(Files.readString(file("run.json")));
    } catch (UncheckedIOException | CharacterCodingException e) {
      throw Failure.conflict(
          file("run.json")
              + " is damaged. Your commits are safe: start the quest in a new folder, and skip to"
              + " your chapter.");
    }
  }

  void write(Run run) throws IOException {
    Folders.writePrivately(file("run.json"), RunDocument.write(run).getBytes(UTF_8));
  }

  /** Keeps a copy of an edition. */
  void add(Edition edition) throws IOException {
    Path target = file("editions").resolve(edition.id());
    if (!Bundles.isUnpacked(target)) {
      try (TempFolder temp = TempFolder.in(folder)) {
        Folders.copy(edition.folder(), temp.resolve("copy"));
        Folders.createParent(target);
        Files.move(temp.resolve("copy"), target, StandardCopyOption.ATOMIC_MOVE);
      }
    }
  }

  @Override
  public Edition get(String id) throws IOException {
    Edition edition = editions.get(id);
    if (edition == null) {
      edition = Bundles.open(file("editions").resolve(id));
      editions.put(id, edition);
    }
    return edition;
  }

  /** Whether the learner has agreed to run the tests of this edition. */
  boolean trusts(String edition) {
    return Files.exists(file("trusted").resolve(edition));
  }

  void trust(String edition) throws IOException {
    Folders.write(file("trusted").resolve(edition), new byte[0]);
  }

  @Override
  public Claim claim(long id) throws IOException {
    ReentrantLock turn = LOCKS.computeIfAbsent(folder.toRealPath(), unused -> new ReentrantLock());
    turn.lock();
    Lifetime held = new Lifetime();
    held.add(turn::unlock);
    try {
      held.add(FileChannel.open(file("lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE))
          .lock();
      return new Held(read(), this, held);
    } catch (IOException | RuntimeException e) {
      held.close();
      throw e;
    }
  }

  /** Never, since a folder holds one run. */
  @Override
  public boolean isSuperseded(Run run) {
    return false;
  }

  private record Held(Run run, PlayState state, Lifetime locks) implements Claim {
    @Override
    public void save(Run changed) throws IOException {
      state.write(changed);
    }

    @Override
    public void close() {
      locks.close();
    }
  }
}

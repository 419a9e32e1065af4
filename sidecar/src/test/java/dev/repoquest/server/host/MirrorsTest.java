package dev.repoquest.server.host;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.repoquest.base.Folders;
import dev.repoquest.server.db.Database;
import dev.repoquest.server.runs.RunTable;
import dev.repoquest.testing.Clone;
import dev.repoquest.testing.ForgejoKind;
import dev.repoquest.testing.OnEveryForge;
import dev.repoquest.testing.Playthrough;
import dev.repoquest.testing.SampleQuest;
import dev.repoquest.testing.World;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class MirrorsTest {
  @Test
  void aMirrorThatHasLainUnusedIsEvictedAndItsRunGoesOn() throws IOException {
    try (World world = ForgejoKind.FAKE.newWorld(Map.of())) {
      Playthrough idle = world.learner().start(SampleQuest.calculator());
      world.learner().start(SampleQuest.calculator());
      world.stopSidecar();
      Path folder = world.settings().cache().resolve("mirrors");
      List<Path> mirrors = Folders.list(folder);
      Files.setLastModifiedTime(
          mirrors.get(0), FileTime.from(Instant.now().minus(Duration.ofDays(31))));

      try (Database database = world.database()) {
        new Mirrors(folder, new RunTable(database)).evict();
      }

      assertThat(Folders.list(folder)).containsExactly(mirrors.get(1));
      world.startSidecar();
      idle.merge();
      idle.awaitChapter("sub");
    }
  }

  @OnEveryForge
  void aForgejoThatLeavesNoFilesOutIsFetchedFromWhole(ForgejoKind kind) throws IOException {
    try (World world = kind.newWorld(Map.of())) {
      if (world.isReal()) {
        Files.writeString(
            world.settings().data().resolve("forgejo.ini"),
            "[git]\nDISABLE_PARTIAL_CLONE = true\n");
        world.stopForgejo();
        world.startForgejo();
      } else {
        world.fakeForgejo().disablePartialFetch();
      }
      Playthrough run = world.learner().start(SampleQuest.calculator());
      run.push("data.csv", "a,b\n".repeat(2 << 20));
      run.merge();

      run.awaitChapter("sub");
      run.push("more.csv", "a,b\n".repeat(9 << 20));
      run.awaitReason("too-large");
    }
  }

  @Test
  void tooManyRefsAreExplainedAndTheQuestGoesOnOnceTheyAreGone() throws IOException {
    Playthrough run = World.fake().learner().start(SampleQuest.calculator());
    Clone git = run.git();
    String head = git.head();
    String folders = ("x".repeat(200) + "/").repeat(12);
    Files.writeString(
        git.folder().resolve(".git/packed-refs"),
        IntStream.range(0, 500)
            .mapToObj(tag -> "%s refs/tags/%s%03d\n".formatted(head, folders, tag))
            .collect(joining()));
    git.git("push", "--quiet", "--tags");
    assertThat(run.act("recheck").path("reason").asText()).isEqualTo("too-large");

    Files.delete(git.folder().resolve(".git/packed-refs"));
    git.git("push", "--quiet", "--prune", "origin", "refs/tags/*:refs/tags/*");

    assertThat(run.act("recheck").path("reason").asText()).isEqualTo("merge");
  }

  @Test
  void aMirrorThatHasGrownTooLargeIsMadeAgain() throws IOException {
    World world = World.fake();
    Playthrough run = world.learner().start(SampleQuest.calculator());
    Path mirror =
        Mirrors.of(
            world.settings().cache().resolve("mirrors"),
            world.sidecar().runs().find(run.id()).orElseThrow());
    Path bloat = mirror.resolve("objects/pack/bloat");
    try (RandomAccessFile sparse = new RandomAccessFile(bloat.toFile(), "rw")) {
      sparse.setLength((1L << 30) + 1);
    }

    assertThat(run.act("recheck").path("reason").asText()).isEqualTo("merge");
    assertThat(bloat).doesNotExist();
  }
}

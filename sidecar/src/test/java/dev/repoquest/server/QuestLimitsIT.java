package dev.repoquest.server;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.repoquest.base.Json;
import dev.repoquest.quest.format.RawBundle;
import dev.repoquest.testing.ForgejoKind;
import dev.repoquest.testing.Http;
import dev.repoquest.testing.Person;
import dev.repoquest.testing.Playthrough;
import dev.repoquest.testing.SampleQuest;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.zip.GZIPOutputStream;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Each limit on a quest, at its edge and beyond, within a small heap. */
class QuestLimitsIT {
  private static final int MIB = 1 << 20;

  private SmallHeap heap;
  private Person member;

  @BeforeEach
  void start() throws IOException {
    heap = new SmallHeap(ForgejoKind.FAKE);
    member = heap.world.learner();
  }

  @AfterEach
  void stop() throws IOException {
    heap.close();
  }

  @Test
  void theLargestBundleIsTakenALargerOneIsRefusedAndNoSecretIsLogged() throws IOException {
    member.signIn("");
    byte[] noise = new byte[64 * MIB - 100_000];
    new Random(1).nextBytes(noise);
    try (RawBundle bundle = bundle("film")) {
      member.start(install(bundle.asset("film", noise).scaffold("add", "Watch.", 0).bytes(false)));
    }

    assertThat(member.upload(new byte[64 * MIB + 1]).detail()).contains("larger than 64 MiB");
    assertThat(member.upload(bomb()).detail()).contains("unpacks to more than 256 MiB");

    List<String> secrets =
        Json.elements(
                Json.parse(Files.readString(heap.world.settings().data().resolve("secrets.json"))))
            .map(JsonNode::asText)
            .filter(value -> value.length() > 30)
            .toList();
    assertThat(heap.log())
        .contains("opened add")
        .doesNotContain(secrets)
        .doesNotContain(member.token());
  }

  @Test
  void theMostChaptersCommitsCommentsAndTextArePlayed() throws IOException {
    try (RawBundle bundle = bundle("long")) {
      for (int commit = 1; commit < 2_000; commit++) {
        bundle.commit(Map.of("count.txt", ("" + commit).getBytes(UTF_8)));
        if (commit % 10 == 9) {
          bundle.scaffold("c" + commit / 10, "Read. ".repeat(3_400), commit == 9 ? 100 : 0);
        }
      }
      Playthrough run = member.start(install(bundle.bytes(false)));

      assertThat(run.comments(1)).hasSize(100);
      assertThat(run.act("skip?to=c199").at("/chapter/label").asText()).isEqualTo("c199");
    }
  }

  @Test
  void theMostFilesObjectsAndAssetsArePlayed() throws IOException {
    try (RawBundle bundle = bundle("wide")) {
      for (int version = 0; version < 10; version++) {
        Map<String, byte[]> files = new HashMap<>(Map.of("d/".repeat(63) + "deep", new byte[1]));
        for (int file = 0; file < 19_800; file++) {
          files.put(file % 100 + "/" + file, (version + " " + file).getBytes(UTF_8));
        }
        bundle.commit(files).scaffold("c" + version, "Look.", 0);
      }
      for (int asset = 0; asset < 49_900; asset++) {
        bundle.asset("a" + asset, new byte[0]);
      }
      Playthrough run = member.start(install(bundle.bytes(false)));

      run.merge();
      run.awaitChapter("c1");
    }
  }

  @Test
  void theLargestFilesArePlayedEvenAsDeltas() throws IOException {
    try (RawBundle bundle = bundle("heavy")) {
      byte[] content = new byte[32 * MIB];
      for (int version = 0; version < 7; version++) {
        content[version] = 1;
        bundle.commit(Map.of("data.bin", content)).scaffold("c" + version, "Look.", 0);
      }
      Playthrough run = member.start(install(bundle.bytes(true)));

      run.merge();
      run.awaitChapter("c1");
    }
  }

  @Test
  void aSolutionWithTwoMillionLinesIsTaken() throws IOException {
    try (RawBundle bundle = bundle("lines")) {
      bundle
          .scaffold("add", "Count.", 0)
          .commit(Map.of("lines.txt", "x\n".repeat(2_000_000).getBytes(UTF_8)));
      for (int file = 0; file < 20; file++) {
        bundle.commit(Map.of(file + ".txt", (file + "\n").repeat(240_000).getBytes(UTF_8)));
      }
      Playthrough run = member.start(install(bundle.solution("add").bytes(false)));

      assertThat(run.act("solution").at("/chapter/solutionPull").asInt()).isEqualTo(3);
    }
  }

  @Test
  void tinyBundlesWithMuchTextFillNeitherTheHeapNorTheDisk() throws IOException {
    List<Http.Reply> replies = new ArrayList<>();
    for (int number = 0; number < 44; number++) {
      member = number % 4 == 0 ? heap.world.learner() : member;
      replies.add(member.upload(wordy("words" + number)));
      member.get("/api/v1/quests").ok();
    }

    assertThat(replies).filteredOn(reply -> reply.status() == 201).hasSize(33);
    assertThat(replies.get(43).detail()).contains("12 MiB of text", "Remove a quest");
    member.delete("/api/v1/quests/" + replies.get(42).json().path("id")).ok();
    install(wordy("words43"));
  }

  @Test
  void versionsThatNothingUsesMakeRoomForNewOnes() throws IOException {
    for (int number = 0; number < 100; number++) {
      member.install(
          new SampleQuest(Map.of("a", ""))
              .chapter("c", "Version " + number, Map.of(), Map.of())
              .named("q" + number % 99));
    }

    member.install(SampleQuest.calculator());

    assertThat(heap.log()).containsOnlyOnce("Erased the edition");
    assertThat(member.upload(SampleQuest.calculator().named("more").bundle()).detail())
        .contains("100 versions");
  }

  private byte[] wordy(String name) throws IOException {
    try (RawBundle bundle = bundle(name)) {
      return bundle.scaffold("c", "€" + "a".repeat(3_900_000), 0).bytes(false);
    }
  }

  private RawBundle bundle(String name) throws IOException {
    return new RawBundle(heap.world.newFolder(), name);
  }

  private long install(byte[] bundle) {
    return member.upload(bundle).ok().path("id").asLong();
  }

  /** Only the header of a huge file: the refusal must come before its content is read. */
  private static byte[] bomb() throws IOException {
    TarArchiveEntry entry = new TarArchiveEntry("assets/huge");
    entry.setSize(4L << 30);
    byte[] header = new byte[512];
    entry.writeEntryHeader(header);
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    try (OutputStream zipped = new GZIPOutputStream(out)) {
      zipped.write(header);
    }
    return out.toByteArray();
  }
}

package dev.repoquest.local.author;

import static org.assertj.core.api.Assertions.assertThat;

import dev.repoquest.base.Folders;
import dev.repoquest.base.TempFolder;
import dev.repoquest.base.text.Problems;
import dev.repoquest.quest.Edition;
import dev.repoquest.quest.format.Bundles;
import dev.repoquest.quest.format.CommitSlot;
import dev.repoquest.quest.format.CompiledQuest;
import dev.repoquest.quest.format.QuestFolder;
import dev.repoquest.testing.Clone;
import dev.repoquest.testing.Program;
import dev.repoquest.testing.SampleQuest;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;

class RoundTripTest {
  @Provide
  Arbitrary<List<Map<String, String>>> snapshots() {
    Arbitrary<String> paths = Arbitraries.of("a", "b c.txt", "é/ü.md", "d/e/f", "run.sh", "link");
    Arbitrary<String> content = Arbitraries.strings().withChars("ab \n\r\0é").ofMaxLength(12);
    return Arbitraries.maps(paths, content)
        .ofMinSize(1)
        .ofMaxSize(4)
        .list()
        .ofMinSize(2)
        .ofMaxSize(5);
  }

  @Property(seed = "5", tries = 15)
  void aQuestSurvivesAllThreeForms(@ForAll("snapshots") List<Map<String, String>> snapshots)
      throws IOException {
    try (TempFolder temp = TempFolder.create()) {
      Path quest = write(snapshots, temp.resolve("quest"));
      byte[] bundle = SampleQuest.bundle(quest);
      Program.repoQuest(quest, "hist", "--hist", "../hist").ok();
      Edition edition =
          Bundles.unpack(
              Files.write(temp.resolve("q.tgz"), bundle), temp.resolve("editions"), new Problems());
      Clone fromBundle = Clone.of(edition.repository().toString(), temp.resolve("from-bundle"));
      fromBundle.git("fetch", "origin", "refs/heads/quest/*:refs/heads/quest/*");

      assertThat(edition.quest())
          .isEqualTo(CompiledQuest.check(quest, new Problems()).orElseThrow().quest());
      assertThat(fromBundle.git("for-each-ref", "refs/heads/quest"))
          .isEqualTo(new Clone(temp.resolve("hist")).git("for-each-ref", "refs/heads/quest"));

      // With every snapshot gone, the history alone must bring them back.
      for (CommitSlot slot : QuestFolder.open(quest).manifest().slots()) {
        Folders.delete(quest.resolve(slot.path()));
      }
      Clone.init(quest);
      Program.repoQuest(quest, "dirs", "--hist", "../from-bundle").ok();
      assertThat(SampleQuest.bundle(quest)).isEqualTo(bundle);
    }
  }

  private static Path write(List<Map<String, String>> snapshots, Path folder) throws IOException {
    SampleQuest sample = new SampleQuest(snapshots.get(0));
    for (int index = 1; index < snapshots.size(); index++) {
      sample.chapter(
          "c" + index,
          "Chapter \"" + index + "\"",
          index % 2 == 0 ? snapshots.get(index - 1) : Map.of(),
          snapshots.get(index));
    }
    sample.writeTo(folder);
    try (Stream<Path> files = Files.walk(folder)) {
      for (Path file : files.toList()) {
        if (file.endsWith("run.sh")) {
          Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rwxr-xr-x"));
        } else if (file.endsWith("link")) {
          Files.delete(file);
          Files.createSymbolicLink(file, Path.of("../elsewhere"));
        }
      }
    }
    return folder;
  }
}

package dev.repoquest.quest.format;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.repoquest.base.Json;
import dev.repoquest.quest.Edition;
import dev.repoquest.quest.PostTemplate;
import dev.repoquest.testing.Clone;
import dev.repoquest.testing.Program;
import dev.repoquest.testing.SampleQuest;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BundlesTest {
  @TempDir Path folder;

  @Test
  void aBundleHasTheOriginalLayout() throws IOException {
    Path quest = SampleQuest.calculator().writeTo(folder.resolve("quest"));
    Program.repoQuest(quest.resolve("chapters"), "bundle", "-o", "../../q.tgz").ok();
    Program.run(folder, Map.of(), "tar", "xzf", "q.tgz").ok();

    JsonNode index = Json.parse(Files.readString(folder.resolve("data.json")));
    assertThat(index.path("generatedRepoName").asText()).isEqualTo("calculator");
    assertThat(index.path("taskIds"))
        .isEqualTo(Json.parse("{\"add\": 0, \"sub\": 1, \"docs\": 2}"));
    assertThat(index.at("/tasks/0/prTemplate/comments/1/quote"))
        .isEqualTo(
            Json.parse(
                """
                {"commit": null, "file": "tests.txt", "oldLine": null, "newLine": {"start": null, "end": 2}}
                """));
    Clone git = new Clone(folder.resolve("git"));
    git.git("fsck", "--strict");
    assertThat(git.git("branch", "--format=%(refname:short)").lines())
        .contains(
            "main",
            "add",
            "add-solution",
            "quest/chapter/add/scaffold/prepare",
            "quest/main/start");
    assertThat(git.git("rev-parse", "docs")).isEqualTo(git.git("rev-parse", "sub-solution"));
    assertThat(git.git("log", "--format=%s", "main")).isEqualTo("quest/main/start");
    assertThat(folder.resolve("assets/sum.svg")).exists();
  }

  @Test
  void anOldBundleWithLooseObjectsAndSampleHooksOpens() throws IOException {
    Clone source = Clone.init(Files.createDirectory(folder.resolve("source")));
    source.git("checkout", "-q", "-b", "add-scaffold");
    source.commit("a.txt", "1\n").git("checkout", "-q", "-b", "add-solution");
    source.commit("a.txt", "2\n");
    Files.move(source.folder().resolve(".git"), folder.resolve("git"));
    Files.writeString(
        folder.resolve("data.json"),
        """
        {"title": "Old", "author": "A", "description": "D", "generatedRepoName": "old", "new": 1,
         "tasks": [{"taskId": "add", "scaffolding": "add-scaffold", "referenceSolution": "add-solution",
                    "issueTemplate": {"title": "Add", "body": "B", "comments": null}, "prTemplate": null}],
         "taskIds": {"add": 0}}
        """);
    Program.run(folder, Map.of(), "tar", "czf", "old.tgz", "./data.json", "./git").ok();

    Edition edition = Archives.open(Files.readAllBytes(folder.resolve("old.tgz")), folder);

    assertThat(edition.quest().chapter("add").pull())
        .isEqualTo(new PostTemplate("Add", "", List.of()));
    assertThat(edition.repository().resolve("hooks")).doesNotExist();
    assertThat(new Clone(edition.repository()).git("show", "add-solution:a.txt")).isEqualTo("2");
  }

  @Test
  void anOldFolderNeedsNoFrontMatterAndKeepsItsBranchNames() throws IOException {
    Path quest =
        SampleQuest.calculator()
            .file("chapters/add/issue.md", "Just text.")
            .file(
                "quest.toml",
                """
                title = "Old"
                author = "A"
                description = "D"
                rq-version = "0.3.0"
                repo = "old"
                main = [{ label = "start" }]

                [[chapters]]
                label = "add"
                solution = ["solve"]

                [[chapters.scaffold]]
                label = "prepare"
                expected = "fail"
                """)
            .writeTo(folder.resolve("quest"));

    byte[] bundle = SampleQuest.bundle(quest);

    assertThat(Archives.open(bundle, folder).quest().chapter("add").title()).isEqualTo("add");
    assertThat(new String(Archives.entries(bundle).get("data.json"), UTF_8))
        .contains("\"add-scaffold\"", "\"repository\" : \"\"");
  }

  @Test
  void snapshotsKeepBytesModesAndLinksAndObeyTheirOwnIgnoreFiles() throws IOException {
    Path quest =
        SampleQuest.calculator()
            .file("main/start/.gitignore", "\uFEFF*.log\r\n!keep.log\r\nbuild/\r\n")
            .file("main/start/a.log", "")
            .file("main/start/keep.log", "")
            .file("main/start/build/x", "")
            .file("main/start/.git/config", "")
            .file("main/start/é x.bat", "a\r\n")
            .file("main/start/run", "")
            .writeTo(folder.resolve("quest"));
    Path start = quest.resolve("main/start");
    Files.createDirectory(start.resolve("empty"));
    Files.createSymbolicLink(start.resolve("link"), Path.of("../../assets"));
    Files.setPosixFilePermissions(
        start.resolve("run"), PosixFilePermissions.fromString("rwxr-xr-x"));

    Clone git = new Clone(Archives.open(SampleQuest.bundle(quest), folder).repository());

    assertThat(
            git.git("-c", "core.quotePath=false", "ls-tree", "-r", "-l", "main")
                .replaceAll("blob \\w+ +", "")
                .lines())
        .containsExactly(
            "100644 29\t.gitignore",
            "100644 11\tREADME.md",
            "100644 30\tcalc.txt",
            "100644 0\tkeep.log",
            "120000 12\tlink",
            "100755 0\trun",
            "100644 3\té x.bat");
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
  void textAsWindowsSavesItGivesTheSameBundle(String encoding) throws IOException {
    SampleQuest sample = SampleQuest.calculator().file("main/start.txt", "Café\n\nOpen.\n");
    Path quest = sample.writeTo(folder.resolve("quest"));
    for (String name :
        List.of(
            "quest.toml",
            "main/start.txt",
            "chapters/add/issue.md",
            "chapters/add/pr/2.md",
            "chapters/add/hints/1.md")) {
      String text =
          Files.readString(quest.resolve(name))
              .replace("+++", "+++ \t")
              .stripTrailing()
              .replace("\n", "\r\n");
      Files.write(quest.resolve(name), ("\uFEFF" + text).getBytes(encoding));
    }

    assertThat(SampleQuest.bundle(quest)).isEqualTo(sample.bundle());
  }

  @Test
  void textInALegacyEncodingIsAnErrorThatNamesFileAndLine() throws IOException {
    Path quest = SampleQuest.calculator().writeTo(folder);
    Path issue =
        Files.writeString(
            quest.resolve("chapters/add/issue.md"),
            SampleQuest.post("Add", "Café au lait"),
            ISO_8859_1);

    assertThat(Program.repoQuest(quest, "bundle", "-o", "q.tgz").failure())
        .isEqualTo(
            "Error: " + issue + ":4: This is not valid UTF-8 text. Save the file as UTF-8.\n");
    assertThat(quest.resolve("q.tgz")).doesNotExist();
  }
}

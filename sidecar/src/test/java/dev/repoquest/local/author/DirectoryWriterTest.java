package dev.repoquest.local.author;

import static org.assertj.core.api.Assertions.assertThat;

import dev.repoquest.base.Folders;
import dev.repoquest.testing.Clone;
import dev.repoquest.testing.Program;
import dev.repoquest.testing.SampleQuest;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DirectoryWriterTest {
  @TempDir Path quest;
  private Clone kept;
  private Clone hist;

  @BeforeEach
  void makeTheHistory() throws IOException {
    SampleQuest.calculator()
        .file(".gitignore", "hist\n")
        .file("main/start.txt", "\uFEFFStart\r\n")
        .writeTo(quest);
    Path manifest = quest.resolve("quest.toml");
    Files.writeString(
        manifest,
        "# Mine\n"
            + Files.readString(manifest)
                .replace(
                    "label = \"add\"\nscaffold = [\"prepare\"]",
                    "label = \"add\" # first\n"
                        + "scaffold = [{label = \"prepare\", expected = \"fail\"}]")
                .replace("label = \"sub\"", "label   =   'sub' # second"));
    kept = Clone.init(quest);
    Program.repoQuest(quest, "hist").ok();
    hist = new Clone(quest.resolve("hist"));
  }

  @Test
  void anUnchangedHistoryTouchesNothingWhereverHeadIs() throws IOException {
    assertThat(hist.git("status", "--short", "--branch")).isEqualTo("## main");
    hist.git("switch", "--detach", "quest/main/start");

    assertThat(Program.repoQuest(hist.folder(), "dirs")).isEqualTo(new Program(0, "", ""));
    assertThat(kept.git("status", "--short")).isEmpty();
    assertThat(Program.repoQuest(quest, "hist").failure()).contains("is not empty");
  }

  @Test
  void aRenamedChapterKeepsItsTextCommentsAndExpectations() throws IOException {
    hist.git(
        "branch",
        "-m",
        "quest/chapter/add/scaffold/prepare",
        "quest/chapter/plus/scaffold/prepare");
    hist.git(
        "branch", "-m", "quest/chapter/add/solution/solve", "quest/chapter/plus/solution/solve");

    assertThat(Program.repoQuest(quest, "dirs").ok()).contains("\"add\" is now \"plus\"");

    assertThat(kept.read("chapters/plus/issue.md")).contains("Addition");
    assertThat(quest.resolve("chapters/add")).doesNotExist();
    assertThat(kept.read("quest.toml"))
        .startsWith("# Mine\n")
        .contains(
            "# first\n"
                + "[[chapters]]\n"
                + "label = \"plus\"\n"
                + "scaffold = [{ label = \"prepare\", expected = \"fail\" }]",
            "label   =   'sub' # second");
  }

  @Test
  void aRemovedChaptersTextIsReportedAndANewOneAsksForItsIssue() throws IOException {
    hist.git("reset", "--hard", "HEAD~");
    hist.git("branch", "-D", "quest/chapter/docs/solution/solve");
    hist.commit("mul.txt", "*").git("branch", "quest/chapter/mul/solution/solve");

    assertThat(Program.repoQuest(quest, "dirs").ok())
        .contains("\"docs\" was removed", "Write " + quest.resolve("chapters/mul/issue.md"));

    assertThat(Folders.list(quest.resolve("chapters/docs")))
        .containsExactly(quest.resolve("chapters/docs/issue.md"));
    assertThat(kept.read("chapters/mul/solution/solve.txt")).isEqualTo("Work on mul.txt\n");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          branch -D quest/chapter/sub/scaffold/prepare                                    | has no quest branch
          branch quest/chapter/add/solution/twin quest/chapter/add/solution/solve         | more than one quest branch
          branch -m quest/chapter/docs/solution/solve quest/chapter/add/solution/late     | interleaved
          branch -m quest/chapter/docs/solution/solve quest/chapter/docs/scaffold/solve   | has no solution
          branch -m quest/chapter/docs/solution/solve quest/main/late                     | comes after a chapter's
          rebase --root --force-rebase                                                    | without --update-refs
          """)
  void aBrokenHistoryNamesTheCommitAndChangesNothing(String damage, String complaint)
      throws IOException {
    hist.git(damage.split(" "));

    assertThat(Program.repoQuest(quest, "dirs").failure())
        .containsPattern("Commit \\p{XDigit}{8} \\(")
        .contains(complaint);
    assertThat(kept.git("status", "--short")).isEmpty();
  }

  @Test
  void uncommittedSnapshotsAreNotOverwritten() throws IOException {
    kept.write("main/start/new.txt", "mine");
    assertThat(Program.repoQuest(quest, "dirs").failure())
        .contains("uncommitted changes in main/start/new.txt");

    Folders.delete(quest.resolve(".git"));
    assertThat(Program.repoQuest(quest, "dirs").failure()).contains("is not in git");
  }

  @Test
  void aChangeIsPropagatedByTheRebaseListThatIsPrinted() throws IOException {
    kept.commit("main/start/LICENSE", "Free\n");
    Folders.delete(hist.folder());

    String list =
        Program.repoQuest(
                quest,
                "propagate",
                "--quest",
                ".",
                "--original",
                "HEAD~",
                "--changed",
                "HEAD",
                "--output",
                "hist")
            .ok();

    assertThat(list.lines().limit(3).map(line -> line.replaceFirst(" \\p{XDigit}{40}", "")))
        .containsExactly(
            "pick Start", "fixup fixup! Start", "update-ref refs/heads/quest/main/start");
    Files.writeString(quest.resolve("list"), list);
    hist.git("-c", "sequence.editor=cp ../list", "rebase", "-i", "--root");
    Program.repoQuest(quest, "dirs").ok();
    assertThat(kept.read("chapters/docs/solution/solve/LICENSE")).isEqualTo("Free\n");
  }
}

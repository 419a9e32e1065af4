package dev.repoquest.local;

import static org.assertj.core.api.Assertions.assertThat;

import dev.repoquest.testing.Clone;
import dev.repoquest.testing.GradedQuest;
import dev.repoquest.testing.Program;
import dev.repoquest.testing.SampleQuest;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The offline player and the author's tool show the list that the server does. */
class LocalTestsTest {
  @TempDir Path folder;

  @Test
  void playCheckListsTheTestsAndEndsWithTheFirstFailure() throws IOException {
    Clone git =
        play(GradedQuest.with().file("chapters/add/hidden/tests/hush.sh", "expect hush 1 2\n"));
    git.write("src/add.sh", GradedQuest.WRONG_ADD);

    Program checked = Program.repoQuest(git.folder(), "play", "check", "--yes");

    assertThat(checked.code()).isEqualTo(1);
    assertThat(checked.out())
        .doesNotContain("hush")
        .endsWith(
            """
            passed   two and two
            passed   zero and zero
            failed   two and three

            First failure: two and three
                expected: 5
                actual: 6

            2 of 3 pass
            The tests fail.
            """);
  }

  @Test
  void aReportFromAnEarlierRunIsNotReadAgain() throws IOException {
    Clone git =
        play(
            new SampleQuest(Map.of("check.sh", "echo \"<testcase name='works'/>\" >report.xml"))
                .with("test-cmd = [\"sh\", \"check.sh\"]\n[tests]\nreport = \"junit:*.xml\"")
                .chapter("one", "One", Map.of(), Map.of("done", "")));
    assertThat(Program.repoQuest(git.folder(), "play", "check", "--yes").ok())
        .contains("1 of 1 pass");

    git.write("check.sh", "true");

    assertThat(Program.repoQuest(git.folder(), "play", "check").out())
        .contains("reported no tests");
  }

  @Test
  void theAuthorsTestRunsCasesAndHiddenTestsAndNamesThem() throws IOException {
    GradedQuest.with("run = [\"cat\"]")
        .file("chapters/add/hidden/tests/hush.sh", "expect hush 3 \"$(add 1 1)\"\n")
        .file("chapters/add/cases/echoes.in", "same\n")
        .file("chapters/add/cases/echoes.out", "same\n")
        .writeTo(folder);

    Program tested = Program.repoQuest(folder, "test", "--chapter", "add", "--skip-scaffold");

    assertThat(tested.out()).startsWith("UNEXPECTED RESULT: FAILED");
    assertThat(tested.failure()).contains("passed   echoes", "First failure: hush", "4 of 5 pass");
  }

  @Test
  void theAuthorIsToldWhenAScaffoldAlreadyPasses() throws IOException {
    GradedQuest.with()
        .file("chapters/sub/scaffold/prepare/src/sub.sh", GradedQuest.SUB)
        .writeTo(folder);

    assertThat(Program.repoQuest(folder, "test").err())
        .contains("Warning: The scaffold of \"sub\" already passes")
        .doesNotContain("\"add\" already");
  }

  private Clone play(SampleQuest quest) throws IOException {
    quest.writeTo(folder.resolve("quest"));
    Program.repoQuest(folder, "play", "start", "quest", "--into", "mine").ok();
    return new Clone(folder.resolve("mine"));
  }
}

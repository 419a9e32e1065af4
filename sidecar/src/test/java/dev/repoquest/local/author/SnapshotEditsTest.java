package dev.repoquest.local.author;

import static org.assertj.core.api.Assertions.assertThat;

import dev.repoquest.testing.Clone;
import dev.repoquest.testing.Program;
import dev.repoquest.testing.SampleQuest;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SnapshotEditsTest {
  @TempDir Path quest;
  private Clone kept;

  @BeforeEach
  void commitTheQuest() throws IOException {
    kept = Clone.init(SampleQuest.calculator().writeTo(quest));
  }

  @Test
  void aChangeReachesEveryLaterSnapshotAndCanBeChangedAgain() throws IOException {
    kept.write(
        "chapters/add/solution/solve/calc.txt", SampleQuest.ADDED.replace("# calc", "# Calc"));

    assertThat(Program.repoQuest(quest, "edit", "--dry-run").ok().lines())
        .hasSize(3)
        .startsWith("Would change chapters/sub/scaffold/prepare/calc.txt");
    assertThat(kept.git("status", "--short").lines()).hasSize(1);
    Program.repoQuest(quest, "edit").ok();
    assertThat(Program.repoQuest(quest, "edit").ok()).contains("nothing to carry");
    kept.write(
        "chapters/add/solution/solve/calc.txt",
        SampleQuest.ADDED.replace("# calc", "# Calculator"));
    Program.repoQuest(quest, "edit").ok();

    assertThat(kept.read("chapters/docs/solution/solve/calc.txt"))
        .startsWith("# Calculator\n")
        .endsWith("sub: a - b\n");
    assertThat(kept.read("main/start/calc.txt")).isEqualTo(SampleQuest.CALC);
  }

  @Test
  void aConflictNamesChapterAndFileAndChangesNothingUntilItIsResolvedThere() throws IOException {
    kept.write("main/start/calc.txt", SampleQuest.CALC.replace("add: ?", "plus: ?"));

    assertThat(Program.repoQuest(quest, "edit").failure())
        .contains("the chapter \"add\" in calc.txt");
    assertThat(kept.git("status", "--short").lines()).hasSize(1);

    kept.write("chapters/add/solution/solve/calc.txt", SampleQuest.ADDED.replace("add:", "plus:"));
    Program.repoQuest(quest, "edit").ok();
    assertThat(kept.read("chapters/docs/solution/solve/calc.txt")).contains("plus: a + b");
  }
}

package dev.repoquest.local.author;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.repoquest.testing.Clone;
import dev.repoquest.testing.Program;
import dev.repoquest.testing.SampleQuest;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class QuestTesterTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({"rust, cargo", "java, java", "python, python3", "node, node"})
  void eachStarterPassesCheckAndTestAndStaysClean(String language, String program)
      throws IOException {
    assumeTrue(Program.isInstalled(program), program + " is not installed");
    Program.repoQuest(folder, "init", ".", "--lang", language).ok();
    Clone kept = Clone.init(folder);

    assertThat(Program.repoQuest(folder, "check")).isEqualTo(new Program(0, "", ""));
    Program tested = Program.repoQuest(folder, "test");
    assertThat(tested.err()).containsPattern("failed +\\S*adds(?s:.*)passed +\\S*adds");
    assertThat(tested.out().replace(folder + "/", "").lines())
        .containsExactly(
            "EXPECTED RESULT: PASSED \"main/initialize-project\"",
            "EXPECTED RESULT: FAILED \"chapters/first-chapter/scaffold/add-test\"",
            "EXPECTED RESULT: PASSED \"chapters/first-chapter/solution/implement-add\"");
    assertThat(kept.git("status", "--short", "--ignored")).isEmpty();
  }

  @Test
  void buildOutputIsKeptButNeverTakenForCurrent() throws IOException {
    String make =
        "echo >>out/runs; [ out/built -nt source ] || cp source out/built; echo run $(wc -l"
            + " <out/runs); grep -q good out/built";
    new SampleQuest(
            Map.of(".gitignore", "out\n", "source", "good", "make", "mkdir -p out; " + make))
        .with("test-cmd = [\"sh\", \"make\"]")
        .chapter("one", "One", Map.of("source", "evil"), Map.of("source", "good"))
        .writeTo(folder);

    Program tested = Program.repoQuest(folder, "test");

    assertThat(tested.out().lines().map(line -> line.replaceFirst(" \".*", "")))
        .containsExactly(
            "EXPECTED RESULT: PASSED", "UNEXPECTED RESULT: FAILED", "EXPECTED RESULT: PASSED");
    assertThat(tested.failure()).isEqualTo("run 2\nError: There were unexpected test failures.\n");
  }

  @Test
  void outputGoesWhenItsSourceDoes() throws IOException {
    new SampleQuest(Map.of(".gitignore", "out\n", "source", ""))
        .with("test-cmd = [\"sh\", \"-c\", \"cp source out; test -f out\"]")
        .chapter("one", "One", Map.of(), Map.of())
        .writeTo(folder);
    Files.delete(folder.resolve("chapters/one/solution/solve/source"));

    assertThat(test()).endsWith("UNEXPECTED RESULT: FAILED \"chapters/one/solution/solve\"");
  }

  @Test
  void chaptersCanBeChosenAndJobsKeepTheOrder() throws IOException {
    SampleQuest.calculator().with("test-cmd = [\"true\"]").writeTo(folder);

    assertThat(test("--jobs", "3")).hasSize(6).isEqualTo(test());
    assertThat(test("--chapter", "main")).singleElement().asString().endsWith("\"main/start\"");
    assertThat(test("--following-chapters", "sub", "--skip-scaffold"))
        .hasSize(2)
        .allMatch(line -> line.contains("/solution/"));
    assertThat(Program.repoQuest(folder, "test", "--chapter", "nope").failure())
        .contains("main, add, sub, docs");
    assertThat(
            Program.repoQuest(folder, "test", "--chapter", "add", "--following-chapters", "add")
                .code())
        .isEqualTo(2);
  }

  @Test
  void aCommandThatHangsIsStopped() throws IOException {
    SampleQuest.calculator()
        .with("test-cmd = [\"sh\", \"-c\", \"sleep 600; true\"]")
        .writeTo(folder);

    assertThat(Program.repoQuest(folder, "test", "--chapter", "main", "--timeout", "1").failure())
        .contains("stopped after 1 s");
  }

  private List<String> test(String... options) {
    String[] arguments =
        Stream.concat(Stream.of("test"), Stream.of(options)).toArray(String[]::new);
    return Program.repoQuest(folder, arguments).out().replace(folder + "/", "").lines().toList();
  }
}

package dev.repoquest.local.play;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.repoquest.base.Folders;
import dev.repoquest.base.Json;
import dev.repoquest.testing.Clone;
import dev.repoquest.testing.Program;
import dev.repoquest.testing.SampleQuest;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.eclipse.jgit.lib.Constants;
import org.eclipse.jgit.lib.ObjectInserter;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PlayTest {
  @TempDir Path folder;
  private final Map<String, String> environment = new HashMap<>();
  private Clone git;

  @Test
  void theInterpreterIsPlayedToItsEnd() throws IOException {
    assertThat(Program.repoQuest(folder, "play", "start").ok())
        .contains("interpreter: Build an Interpreter");
    assertThat(Program.repoQuest(folder, "play", "start", "interpreter").ok())
        .contains("Chapter 1 of 5", "[Picture: ", "src/Lexer.java:39")
        .doesNotContain("{{", "**");
    git = new Clone(folder.resolve("interpreter"));
    assertThat(play("next").failure()).contains("The tests fail", "--force");

    for (String chapter : List.of("tokens", "arithmetic", "precedence", "variables", "functions")) {
      assertThat(git.git("status", "--short", "--branch")).isEqualTo("## " + chapter);
      assertThat(play("solution").ok()).startsWith("diff --git a/src/");
      play("solution", "--apply").ok();
      assertThat(play("next").ok()).contains("The tests pass.");
    }

    assertThat(status().path("state").asText()).isEqualTo("finished");
    assertThat(git.git("status", "--short", "--branch")).isEqualTo("## main");
    git.git("fsck", "--strict");
  }

  @Test
  void theSolutionIsNotInTheRepositoryUntilItIsAskedFor() throws IOException {
    start(SampleQuest.calculator());
    String solved =
        new ObjectInserter.Formatter()
            .idFor(Constants.OBJ_BLOB, SampleQuest.ADDED.getBytes(UTF_8))
            .name();

    assertThat(git.attempt("cat-file", "-e", solved).code()).isNotZero();
    play("solution", "--apply").ok();
    assertThat(git.read("calc.txt")).isEqualTo(SampleQuest.ADDED);
    assertThat(play("solution", "--apply").ok()).contains("You already have");
  }

  @Test
  void anAuthorsTestsRunOnlyOnceAgreedToAndAreAskedAboutOnce() throws IOException {
    start(SampleQuest.calculator().with("test-cmd = [\"git\", \"tag\", \"--force\", \"tested\"]"));

    assertThat(play("check").failure()).contains("git tag --force tested", "--yes");
    assertThat(git.git("tag")).isEmpty();
    Program.repoQuest(git.folder(), environment, "y\n", "play", "check").ok();
    assertThat(git.git("tag")).isEqualTo("tested");
    assertThat(play("check")).isEqualTo(new Program(0, "The tests pass.\n", ""));
  }

  @Test
  void withNoTestCommandItSaysSoAndGoesOn() throws IOException {
    start(SampleQuest.calculator());

    assertThat(play("check").ok()).contains("no test command");
    assertThat(play("next").ok()).contains("no test command", "Chapter 2 of 3");
    assertThat(play("show", "1").ok()).contains("Finish #2, then #3.");
    assertThat(play("show", "docs").failure()).contains("not opened");
  }

  @Test
  void aMergeByHandOpensTheNextChapterAndOnlyThat() throws IOException {
    start(SampleQuest.calculator());
    git.commit("calc.txt", SampleQuest.ADDED).git("switch", "main");
    git.git("merge", "add");
    git.git("branch", "-d", "add");

    assertThat(status().at("/chapter/label").asText()).isEqualTo("sub");
    play("next").ok();
    assertThat(git.git("branch", "--show-current")).isEqualTo("sub");
  }

  @Test
  void uncommittedWorkIsNeverOverwritten() throws IOException {
    start(
        new SampleQuest(Map.of(".gitignore", ""))
            .chapter("one", "One", Map.of(), Map.of("a", "1"))
            .chapter("two", "Two", Map.of("b", "theirs"), Map.of("b", "2")));
    git.write(".gitignore", "b\n").write("b", "mine");

    for (Program refused :
        List.of(
            play("next", "--force"),
            play("solution", "--apply"),
            play("reset", "--yes"),
            play("skip", "two", "--yes"))) {
      assertThat(refused.failure()).contains("uncommitted changes in .gitignore", "Commit");
    }
    play("commit").ok();
    assertThat(play("next").failure()).contains("would overwrite your uncommitted b");
    assertThat(git.read("b")).isEqualTo("mine");

    Files.move(git.folder().resolve("b"), folder.resolve("b"));
    assertThat(play("next").ok()).contains("Chapter 2 of 2");
    assertThat(git.read("b")).isEqualTo("theirs");
  }

  @Test
  void theFolderCanBeMovedAndRepacked() throws IOException {
    start(SampleQuest.calculator());
    git = new Clone(Files.move(git.folder(), folder.resolve("moved é")));
    Folders.delete(folder.resolve("quest"));
    git.git("gc", "--prune=now");

    play("next").ok();

    assertThat(status().path("repository").asText()).isEqualTo("local/moved é");
    assertThat(git.read("calc.txt")).contains("sub: your turn");
  }

  @Test
  void itWorksWithNoIdentityWithSigningAndWithCrlf() throws IOException {
    environment.put("HOME", folder.toString());
    Files.writeString(
        folder.resolve(".gitconfig"), "[commit]\ngpgsign = true\n[core]\nautocrlf = true\n");
    start(SampleQuest.calculator());
    assertThat(git.read("calc.txt")).contains("\r\n");

    git.write("calc.txt", SampleQuest.ADDED.replace("\n", "\r\n"));
    play("commit").ok();
    play("next").ok();
    play("solution", "--apply").ok();

    assertThat(git.git("-c", "core.autocrlf=true", "status", "--short")).isEmpty();
    assertThat(git.git("show", "HEAD:calc.txt")).contains("sub: a - b").doesNotContain("\r");
  }

  @Test
  void aConflictWithMainIsExplainedAndChangesNothing() throws IOException {
    start(SampleQuest.calculator());
    git.commit("calc.txt", "on the branch\n").git("switch", "main");
    String main = git.commit("calc.txt", "on main\n").head();

    assertThat(play("next").failure())
        .contains("add conflicts with main in calc.txt", "git merge main");
    assertThat(git.git("rev-parse", "main")).isEqualTo(main);
  }

  @Test
  void aQuestsTextCannotDriveTheTerminal() throws IOException {
    String shown =
        start(
            SampleQuest.calculator()
                .file(
                    "chapters/add/issue.md",
                    SampleQuest.post("A\u001B[2J", "B\u001B[2J &#27;[2J")));

    assertThat(shown).contains("Chapter 1 of 3: A").doesNotContain("\u001B");
  }

  @Test
  void aFolderThatIsNotEmptyIsLeftAlone() throws IOException {
    Path mine = Files.writeString(folder.resolve("mine.txt"), "mine");

    assertThat(Program.repoQuest(folder, "play", "start", "interpreter", "--into", ".").failure())
        .contains("is not empty");
    assertThat(Folders.list(folder)).containsExactly(mine);
  }

  private String start(SampleQuest quest) throws IOException {
    quest.writeTo(folder.resolve("quest"));
    git = new Clone(folder.resolve("calculator"));
    return Program.repoQuest(folder, environment, "", "play", "start", "quest").ok();
  }

  private Program play(String... arguments) {
    return Program.repoQuest(
        git.folder(),
        environment,
        "",
        Stream.concat(Stream.of("play"), Stream.of(arguments)).toArray(String[]::new));
  }

  private JsonNode status() throws IOException {
    return Json.parse(play("status", "--json").ok());
  }
}

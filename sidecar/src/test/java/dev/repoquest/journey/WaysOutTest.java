package dev.repoquest.journey;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.repoquest.testing.Clone;
import dev.repoquest.testing.OnEveryForge;
import dev.repoquest.testing.Playthrough;
import dev.repoquest.testing.Program;
import dev.repoquest.testing.SampleQuest;
import dev.repoquest.testing.World;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class WaysOutTest {
  private static final Map<String, String> MAIN = Map.of("README.md", "Typo\n", "a", "0\n");

  @OnEveryForge
  void hintsResetSkipAndStartingOverLoseNoCommit(World world) throws IOException {
    Playthrough run = world.learner().start(SampleQuest.calculator());
    assertThat(run.sidebar()).doesNotContain("plus");
    assertThat(run.act("hint").at("/chapter/hints")).hasSize(1);
    assertThat(run.sidebar()).contains("<strong>plus</strong>").doesNotContain("a + b");

    String work = run.push("calc.txt", "a mess\n");
    run.act("reset");
    assertThat(run.git().show("add", "calc.txt")).isEqualTo(SampleQuest.CALC);
    assertThat(run.git().contains("add", work)).isTrue();

    assertThat(run.act("skip?to=docs").at("/chapter/label").asText()).isEqualTo("docs");
    assertThat(run.git().show("docs", "calc.txt")).contains("add: a + b", "sub: a - b");
    assertThat(run.ticket(1).path("state").asText()).isEqualTo("closed");
    assertThat(run.learner().post("/api/v1/runs/" + run.id() + "/skip?to=add").detail())
        .contains("only skip forward");

    Playthrough again = new Playthrough(run.learner(), run.act("restart").path("id").asLong());
    again.awaitChapter("add");
    assertThat(again.repository()).endsWith("/calculator-1");
    assertThat(run.json().path("state").asText()).isEqualTo("abandoned");
    assertThat(run.git().contains("add", work)).isTrue();
  }

  @OnEveryForge
  void aNewVersionChangesNothingUntilItIsTakenAndThenRefreshesTextAndOffersCode(World world)
      throws IOException {
    Playthrough run =
        world
            .learner()
            .start(
                quest(MAIN, "one", "two")
                    .file("chapters/one/issue/1.md", "Old")
                    .file("chapters/one/issue/2.md", "Dropped")
                    .file("chapters/one/pr/1.md", SampleQuest.lineComment("one", 1, "Old")));
    String work = run.push("a", "mine\n");
    run.learner()
        .install(
            quest(Map.of("README.md", "Fixed\n", "a", "0\n"), "one", "two")
                .file("chapters/one/issue.md", SampleQuest.post("Better", "Clearer."))
                .file("chapters/one/issue/1.md", "New")
                .file("chapters/one/pr/1.md", SampleQuest.lineComment("one", 1, "New")));
    run.act("recheck");
    assertThat(run.titles()).containsExactly("ONE", "ONE");
    assertThat(run.sidebar()).contains("new version");

    int fix = run.act("update").at("/chapter/fixPull").asInt();

    assertThat(run.titles()).containsExactly("Better", "Better", "Corrections for Better");
    assertThat(run.comments(1))
        .containsExactly("New", "_This comment is no longer part of the quest._");
    assertThat(run.lineComments(2)).containsExactly("one:1 New");
    assertThat(run.git().git("rev-parse", "origin/one")).isEqualTo(work);
    run.merge(fix, "merge");
    assertThat(run.git().show("one", "README.md")).isEqualTo("Fixed\n");
    assertThat(run.git().show("one", "a")).isEqualTo("mine\n");
    assertThat(run.sidebar()).doesNotContain("new version");
  }

  @OnEveryForge
  void insertedRenamedAndRemovedChaptersStrandNobody(World world) throws IOException {
    Playthrough run = world.learner().start(quest(MAIN, "one", "two", "three"));
    run.learner()
        .install(
            quest(MAIN, "zero", "uno", "extra", "two", "three")
                .file("chapters/uno/issue.md", SampleQuest.post("ONE", "Renamed.")));
    JsonNode renamed = run.act("update");
    assertThat(renamed.at("/chapter/label").asText() + renamed.at("/chapter/issue"))
        .isEqualTo("uno1");

    // The correction that brings the inserted chapter's code is left unmerged, and comes with the
    // next.
    run.merge();
    run.awaitChapter("extra");
    assertThat(run.git().show("extra", "zero")).isEqualTo("solved\n");

    run.learner().install(quest(MAIN, "zero", "uno", "three"));
    run.act("update");
    run.awaitChapter("three");
    run.merge();
    run.awaitReason("nothing");
  }

  @Test
  void thePlayerHasTheSameWaysOutAndAsksFirst(@TempDir Path folder) throws IOException {
    quest(MAIN, "one", "two", "three")
        .file("chapters/one/hints/1.md", "A hint.")
        .writeTo(folder.resolve("v1"));
    quest(Map.of("README.md", "Fixed\n", "a", "0\n"), "one", "two", "three")
        .writeTo(folder.resolve("v2"));
    Program.repoQuest(folder, "play", "start", "v1").ok();
    Clone git = new Clone(folder.resolve("calculator"));
    Function<String, Program> play =
        words -> Program.repoQuest(git.folder(), ("play " + words).split(" "));
    String work = git.commit("one", "a mess").head();

    assertThat(play.apply("hint").ok()).isEqualTo("A hint.\n");
    assertThat(play.apply("hint").ok()).contains("no more hints");
    Stream.of("reset", "skip two", "restart", "done")
        .forEach(
            words ->
                assertThat(play.apply(words).failure()).contains("[y/N]", "Nothing was changed"));
    git.git("switch", "main");
    git.git("branch", "-D", "one");
    assertThat(play.apply("status").ok()).contains("play restore");
    play.apply("restore").ok();
    assertThat(git.head()).isEqualTo(work);
    play.apply("reset --yes").ok();
    assertThat(git.read("one")).isEqualTo("?\n");
    play.apply("update ../v2 --yes").ok();
    assertThat(git.read("README.md")).isEqualTo("Fixed\n");
    play.apply("skip 3 --yes").ok();
    assertThat(git.read("two") + git.read("README.md")).isEqualTo("solved\nFixed\n");
    assertThat(play.apply("done --yes").ok()).contains("reached the end", "unsolved: 1 of 3");
    assertThat(play.apply("restart --yes").ok()).contains("calculator-1");
    git.git("merge-base", "--is-ancestor", work, "one");
  }

  private static SampleQuest quest(Map<String, String> main, String... labels) {
    SampleQuest quest = new SampleQuest(main);
    for (String label : labels) {
      quest.chapter(
          label, label.toUpperCase(Locale.ROOT), Map.of(label, "?\n"), Map.of(label, "solved\n"));
    }
    return quest;
  }
}

package dev.repoquest.server;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.repoquest.run.steps.StepsTest;
import dev.repoquest.testing.Clone;
import dev.repoquest.testing.ForgejoKind;
import dev.repoquest.testing.Http;
import dev.repoquest.testing.OnEveryForge;
import dev.repoquest.testing.Playthrough;
import dev.repoquest.testing.Program;
import dev.repoquest.testing.SampleQuest;
import java.io.IOException;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** What a learner can put into their repository, within a small heap. */
class RepositoryLimitsIT {
  @OnEveryForge
  void largeFilesCostNoHeapAndTheQuestGoesOn(ForgejoKind kind) throws IOException {
    try (SmallHeap heap = new SmallHeap(kind)) {
      Playthrough run = heap.world.learner().start(SampleQuest.calculator());
      String rows =
          IntStream.range(0, 5_000)
              .mapToObj(row -> row + "," + "x".repeat(20_000) + "\n")
              .collect(joining());
      Clone git =
          run.git().on("add").commit("data.csv", rows).commit("data.csv", rows + "one more\n");
      git.git("rm", "data.csv");
      git.commit("kept.csv", rows.substring(0, 30 << 20)).push();
      run.merge();
      run.awaitChapter("sub");

      // To bring this branch back, the sidecar has to send a file that it never fetched.
      String work = run.push("later.csv", rows.substring(0, 20 << 20));
      run.act("recheck");
      run.learner().forgejo().delete(run.path() + "/issues/" + run.pull());
      run.learner().forgejo().delete(run.path() + "/branches/sub");
      assertThat(run.act("restore").path("reason").asText()).isEqualTo("merge");
      run.takeSolution();
      run.merge(run.pull(), "squash");

      run.awaitChapter("docs");
      assertThat(run.git().contains("sub", work)).isTrue();
      assertThat(run.git().git("ls-tree", "--name-only", "origin/docs"))
          .contains("kept.csv", "later.csv");
    }
  }

  @Test
  void theLargestTextIsMergedAndEndlessFoldersAreExplained() throws IOException {
    try (SmallHeap heap = new SmallHeap(ForgejoKind.FAKE)) {
      String lines =
          IntStream.range(0, 249_000).mapToObj("line %010d\n"::formatted).collect(joining());
      Playthrough run =
          heap.world
              .learner()
              .start(
                  new SampleQuest(Map.of("long.txt", lines))
                      .chapter("one", "One", Map.of(), Map.of())
                      .chapter("two", "Two", Map.of("long.txt", lines + "theirs\n"), Map.of()));
      run.push("long.txt", "mine\n" + lines);
      run.merge();
      run.awaitChapter("two");
      assertThat(run.git().show("two", "long.txt")).startsWith("mine").endsWith("theirs\n");

      // Nine folders of ten entries, each the folder before: a billion paths.
      String bomb =
          """
          entry="100644 blob $(git hash-object -w README.md)"
          for depth in 1 2 3 4 5 6 7 8 9; do
            tree=$(for name in a b c d e f g h i j; do printf '%s\\t%s\\n' "$entry" $name; done | git mktree)
            entry="040000 tree $tree"
          done
          git push origin "$(git commit-tree -p origin/two -m Many "$tree")":two
          """;
      Program.run(run.git().write("README.md", "").folder(), Clone.IDENTITY, "sh", "-ec", bomb)
          .ok();
      run.learner()
          .install(
              new SampleQuest(Map.of("long.txt", lines))
                  .chapter("one", "One", Map.of(), Map.of())
                  .chapter("two", "Two", Map.of("new.txt", "new"), Map.of()));

      assertThat(run.act("update").path("reason").asText()).isEqualTo("too-large");
      assertThat(run.act("restart").path("id").asLong()).isNotEqualTo(run.id());
    }
  }

  @Test
  void aCoachHasTheAllowanceOfItsLearner() throws IOException {
    try (SmallHeap heap = new SmallHeap(ForgejoKind.FAKE)) {
      Playthrough run = heap.world.learner().start(StepsTest.quest(StepsTest.STEPS));
      String installer = run.sidebar().replaceFirst("(?s).*curl -fsS (\\S+).*", "$1");
      String coach =
          "coach " + Http.get(installer).text().replaceFirst("(?s).*\ntoken=(\\S+).*", "$1");
      String address = heap.world.sidecarUrl() + "/coach/report";
      byte[] small = "event commit\nbranch other\n\n".getBytes(UTF_8);

      assertThat(
              Stream.generate(
                      () -> Http.send("POST", address, small, "Authorization", coach).status())
                  .limit(601))
          .contains(200, 429);
    }
  }
}

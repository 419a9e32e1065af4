package dev.repoquest.run.view;

import static org.assertj.core.api.Assertions.assertThat;

import dev.repoquest.run.RecentHistory;
import dev.repoquest.run.steps.StepsTest;
import dev.repoquest.testing.ForgePlayer;
import dev.repoquest.testing.OnEveryForge;
import dev.repoquest.testing.Playthrough;
import dev.repoquest.testing.SampleQuest;
import dev.repoquest.testing.World;
import java.io.IOException;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.commons.lang3.StringUtils;
import org.junit.jupiter.api.Test;

class CommitPictureTest {
  @Test
  void noLineRunsThroughACommitThatIsNotItsOwnInAnyHistory() {
    Random random = new Random(18);
    for (int round = 0; round < 500; round++) {
      List<RecentHistory.Commit> commits = randomHistory(random);

      CommitLanes lanes = CommitLanes.of(commits);

      assertThat(lanes.edges())
          .hasSize(commits.stream().mapToInt(commit -> commit.parents().size()).sum());
      for (CommitLanes.Edge edge : lanes.edges()) {
        for (int row = edge.from() + 1; row < edge.to(); row++) {
          assertThat(lanes.ofRow().get(row))
              .as("%s in %s", edge, commits)
              .isNotEqualTo(edge.lane());
        }
      }
    }
  }

  @OnEveryForge
  void withTheCoachItShowsTheCloneBesideOriginAndWhatEachLacks(World world) throws IOException {
    Playthrough run = world.learner().start(StepsTest.quest(StepsTest.STEPS));
    assertThat(run.sidebar()).containsPattern("<li>\\w{7} “Prepare .” by The cook; one</li>");
    ForgePlayer player = new ForgePlayer(run, null);
    player.installCoach();

    run.push("elsewhere.txt", "");
    player.shell(
        "git switch one && git commit --allow-empty --no-verify -m '<b>Mine</b>' && git tag -a v1"
            + " -m One");
    run.act("recheck");

    assertThat(run.sidebar())
        .contains("“&lt;b&gt;Mine&lt;/b&gt;” by Learner; HEAD → one; tag v1; not pushed</li>")
        .contains("“Work on elsewhere.txt” by Learner; origin: one; not fetched</li>")
        .doesNotContain("<b>");
  }

  @Test
  void itStaysSmallWithManyLongCommitsBranchesAndTags() throws IOException {
    Playthrough run = World.fake().learner().start(SampleQuest.calculator());
    new ForgePlayer(run, null)
        .shell(
            """
            git switch add
            for number in $(seq 60); do
              git commit -q --allow-empty -m "$(seq -s 🌱 200)"
              git branch "branch-$number" HEAD~
              git tag "tag-$number" "$(git rev-parse origin/add)"
            done
            git push -q --all && git push -q --tags
            """);
    run.act("recheck");

    String picture = StringUtils.substringBetween(run.sidebar(), "<svg", "</svg>");

    assertThat(StringUtils.countMatches(picture, "<circle")).isEqualTo(8);
    assertThat(picture).contains(">add<").hasSizeLessThan(8_000);
    assertThat(Integer.parseInt(StringUtils.substringBetween(picture, "0 0 308 ", "\"")))
        .isLessThan(600);
  }

  private static List<RecentHistory.Commit> randomHistory(Random random) {
    return IntStream.range(0, 8)
        .mapToObj(
            row -> {
              List<String> parents =
                  random
                      .ints(random.nextInt(4), row + 1, 10)
                      .distinct()
                      .mapToObj(String::valueOf)
                      .toList();
              return new RecentHistory.Commit(
                  String.valueOf(row), parents, "", "", RecentHistory.Owner.LEARNER, List.of());
            })
        .toList();
  }
}

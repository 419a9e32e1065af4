package dev.repoquest.run.steps;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.repoquest.testing.ForgePlayer;
import dev.repoquest.testing.OnEveryForge;
import dev.repoquest.testing.Person;
import dev.repoquest.testing.Playthrough;
import dev.repoquest.testing.Program;
import dev.repoquest.testing.World;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;

class GitBasicsTest {
  private static final List<String> MISTAKES =
      List.of(
          "commit/vague-message",
          "commit/secret",
          "file/too-much",
          "merge/forced",
          "resolve/markers",
          "resolve/lost-row",
          "revert/wrong-commit",
          "revert/rewritten",
          "rebase/merged",
          "tag/lightweight");

  @Test
  void theAuthorsToolReplaysItOfflineWithAndWithoutTheCoach() {
    String replayed = Program.repoQuest(Program.CHECKOUT.resolve("quests/git-basics"), "test").ok();

    assertThat(replayed)
        .contains(MISTAKES)
        .contains("tag/steps.toml\" push without the coach")
        .doesNotContain("UNEXPECTED");
  }

  @OnEveryForge
  void itIsPlayedToItsEndOnTheForgeWithTheCoach(World world) throws IOException {
    playToTheEnd(world, true);
  }

  @OnEveryForge
  void itIsPlayedToItsEndOnTheForgeWithoutTheCoach(World world) throws IOException {
    playToTheEnd(world, false);
  }

  private static void playToTheEnd(World world, boolean coached) throws IOException {
    assumeTrue(
        !world.isReal() || Boolean.getBoolean("thorough"),
        "Each takes minutes on real Forgejo, and runs there only with -Dthorough");
    Person learner = world.learner();
    Playthrough run = learner.start(learner.shipped("git-basics"));
    ForgePlayer player = new ForgePlayer(run, ForgePlayer.shipped("git-basics", world));
    if (coached) {
      player.installCoach();
    }

    List<String> tried = player.play(coached);

    assertThat(tried.containsAll(MISTAKES)).isEqualTo(coached);
    assertThat(player.transcript().contains("quest │ The conflict markers are still in the file"))
        .isEqualTo(coached);
    assertThat(run.git().git("ls-tree", "--name-only", "origin/main"))
        .contains("menu.md", "bread.md", "dessert.md")
        .doesNotContain("drafts");
  }
}

package dev.repoquest.run.steps;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.repoquest.base.text.Problems;
import dev.repoquest.quest.Quest;
import dev.repoquest.quest.Step;
import dev.repoquest.quest.format.CompiledQuest;
import dev.repoquest.testing.ForgePlayer;
import dev.repoquest.testing.OnEveryForge;
import dev.repoquest.testing.Person;
import dev.repoquest.testing.Playthrough;
import dev.repoquest.testing.Program;
import dev.repoquest.testing.World;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Plays the git quests by the commands that their steps show, which are all that they have. */
class GitQuestsTest {
  private static final Map<String, List<String>> MISTAKES =
      Map.of(
          "git-basics",
              List.of(
                  "commit/vague-message",
                  "ignore/secret",
                  "file/too-much",
                  "merge/forced",
                  "resolve/markers",
                  "resolve/lost-row",
                  "revert/wrong-commit",
                  "revert/rewritten",
                  "rebase/merged",
                  "tag/lightweight"),
          "git-rescue", List.of("pick/merged", "rewrite/pushed", "keep/forced"));

  @ParameterizedTest
  @ValueSource(strings = {"git-basics", "git-rescue"})
  void theAuthorsToolReplaysItOfflineWithAndWithoutTheCoach(String quest) {
    String replayed = Program.repoQuest(Program.CHECKOUT.resolve("quests/" + quest), "test").ok();

    assertThat(replayed)
        .contains(MISTAKES.get(quest))
        .contains("push without the coach")
        .doesNotContain("UNEXPECTED");
  }

  @ParameterizedTest
  @ValueSource(strings = {"git-basics", "git-rescue", "open-source"})
  void noGitCommandIsHiddenFromTheLearnerOrFromTheReplay(String name) throws IOException {
    Quest quest =
        CompiledQuest.check(Program.CHECKOUT.resolve("quests/" + name), new Problems())
            .orElseThrow()
            .quest();
    String gitCommands = Program.run(Program.CHECKOUT, Map.of(), "git", "--list-cmds=main").ok();

    assertThat(quest.scripts().stream().flatMap(script -> script.steps().stream()).map(Step::solve))
        .noneMatch(solve -> solve.contains("git "));
    assertThat(quest.chapters())
        .allSatisfy(
            chapter -> assertThat(chapter.texts()).noneMatch(text -> text.contains("```sh")));
    assertThat(quest.labels()).doesNotContainAnyElementsOf(gitCommands.lines().toList());
  }

  @OnEveryForge
  void gitBasicsIsPlayedOnTheForgeWithTheCoach(World world) throws IOException {
    Playthrough run = playToTheEnd(world, "git-basics", true);

    assertThat(run.git().git("ls-tree", "--name-only", "origin/main"))
        .contains("menu.md", "bread.md", "trifle.md")
        .doesNotContain("drafts", "door-code.txt");
  }

  @OnEveryForge
  void gitBasicsIsPlayedOnTheForgeWithoutTheCoach(World world) throws IOException {
    assertThat(playToTheEnd(world, "git-basics", false).sidebar()).contains("Start “Git Rescue”");
  }

  @OnEveryForge
  void gitRescueIsPlayedOnTheForgeWithTheCoach(World world) throws IOException {
    Playthrough run = playToTheEnd(world, "git-rescue", true);

    assertThat(run.git().git("log", "--name-only", "origin/main"))
        .contains("honey.md")
        .doesNotContain(".env", "sedes", "gnomes");
  }

  @OnEveryForge
  void gitRescueIsPlayedOnTheForgeWithoutTheCoach(World world) throws IOException {
    assertThat(playToTheEnd(world, "git-rescue", false).sidebar()).contains("Three habits");
  }

  private static Playthrough playToTheEnd(World world, String quest, boolean coached)
      throws IOException {
    assumeTrue(
        !world.isReal() || Boolean.getBoolean("thorough"),
        "Each takes minutes on real Forgejo, and runs there only with -Dthorough");
    Person learner = world.learner();
    Playthrough run = learner.start(learner.shipped(quest));
    ForgePlayer player = new ForgePlayer(run, ForgePlayer.shipped(quest, world));
    if (coached) {
      player.installCoach();
    }

    List<String> tried = player.play(coached);

    assertThat(tried.containsAll(MISTAKES.get(quest))).isEqualTo(coached);
    assertThat(player.transcript().contains("quest │ That finishes the chapter"))
        .isEqualTo(coached);
    assertThat(player.transcript()).doesNotContain("put that right", "would throw away");
    return run;
  }
}

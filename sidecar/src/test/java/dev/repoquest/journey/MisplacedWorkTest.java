package dev.repoquest.journey;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.repoquest.testing.Clone;
import dev.repoquest.testing.ForgePlayer;
import dev.repoquest.testing.OnEveryForge;
import dev.repoquest.testing.Playthrough;
import dev.repoquest.testing.Program;
import dev.repoquest.testing.SampleQuest;
import dev.repoquest.testing.World;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Work on a wrong branch is noticed, and the commands that the learner is given put it right. */
class MisplacedWorkTest {
  private static final String NOTICE = "rq-misplaced";
  private static final String WORK = "echo mine > mine.txt && git add . && git commit -m Mine";

  @OnEveryForge
  void aPushToAMisspeltBranch(World world) throws IOException {
    Playthrough run = world.learner().start(SampleQuest.calculator());
    ForgePlayer player = new ForgePlayer(run, null);

    player.shell("git switch add && git switch -c 'a$(d)' && " + WORK + " && git push origin HEAD");

    follow(run, player, "You pushed to a$(d). This chapter is on add.");
    assertThat(run.git().show("add", "mine.txt")).isEqualTo("mine\n");
  }

  @OnEveryForge
  void twoPushesToMain(World world) throws IOException {
    Playthrough run = world.learner().start(SampleQuest.calculator());
    ForgePlayer player = new ForgePlayer(run, null);

    player.shell(WORK + " && git push");
    run.act("recheck");
    player.shell("echo more >> mine.txt && git commit -am More && git push");

    follow(run, player, "You pushed to main. This chapter is on add.");
    assertThat(run.git().show("add", "mine.txt")).isEqualTo("mine\nmore\n");
  }

  @OnEveryForge
  void aPushToTheLastChaptersBranchAfterASquash(World world) throws IOException {
    Playthrough run = world.learner().start(SampleQuest.calculator());
    ForgePlayer player = new ForgePlayer(run, null);
    player.shell("git switch add && touch first && git add . && git commit -m First && git push");
    run.merge(run.pull(), "squash");
    run.awaitChapter("sub");
    run.act("recheck");
    assertThat(run.inSidebar(NOTICE)).isEmpty();

    player.shell(WORK + " && git push");

    follow(run, player, "You pushed to add. This chapter is on sub.");
    assertThat(run.git().show("sub", "mine.txt")).isEqualTo("mine\n");
    assertThat(run.inSidebar("rq-earlier-work")).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "git switch main, You committed to main.",
    "git switch --detach origin/add, a detached HEAD.",
    "git switch --detach main, a detached HEAD."
  })
  void theCoachSeesACommitInTheWrongPlaceAtOnce(String stray, String notice) throws IOException {
    Playthrough run = World.fake().learner().start(SampleQuest.calculator());
    ForgePlayer player = new ForgePlayer(run, null);
    player.installCoach();

    assertThat(player.shell(stray + " && " + WORK))
        .contains("quest │ You committed", "git switch add");

    follow(run, player, notice);
    Clone git = new Clone(player.folder());
    assertThat(git.git("show", "add:mine.txt")).isEqualTo("mine");
    assertThat(git.git("rev-parse", "main")).isEqualTo(git.git("rev-parse", "origin/main"));
  }

  @OnEveryForge
  void theCoachSeesAPullIntoTheWrongBranch(World world) throws IOException {
    Playthrough run = world.learner().start(SampleQuest.calculator());
    ForgePlayer player = new ForgePlayer(run, null);
    player.installCoach();

    assertThat(player.shell("git pull origin add"))
        .containsOnlyOnce("You pulled this chapter into `main`.");

    follow(run, player, "This chapter is on add.");
    Clone git = new Clone(player.folder());
    assertThat(git.git("rev-parse", "main")).isEqualTo(git.git("rev-parse", "origin/main"));
  }

  @Test
  void workThatWouldConflictIsKeptAndNotMoved() throws IOException {
    Playthrough run = World.fake().learner().start(SampleQuest.calculator());
    ForgePlayer player = new ForgePlayer(run, null);
    player.installCoach();

    player.shell("echo mine > tests.txt && git add . && git commit -m Mine");

    follow(run, player, "make your changes again");
    assertThat(player.transcript()).doesNotContain("CONFLICT", "No branch has");
    assertThat(new Clone(player.folder()).git("log", "--branches", "--format=%s")).contains("Mine");
  }

  @Test
  void theNoticeGoesWhenTheWorkIsDoneAgainInTheRightPlace() throws IOException {
    Playthrough run = World.fake().learner().start(SampleQuest.calculator());
    run.git().on("main").commit("idea.txt", "").git("push", "origin", "HEAD:refs/heads/idea");
    run.act("recheck");
    assertThat(run.inSidebar(NOTICE)).contains("You pushed to idea.");

    run.push("calc.txt", SampleQuest.ADDED);

    run.act("recheck");
    assertThat(run.inSidebar(NOTICE)).isEmpty();
  }

  @Test
  void offlineItNeedsNoCoach(@TempDir Path folder) throws IOException {
    SampleQuest.calculator().writeTo(folder.resolve("quest"));
    Program.repoQuest(folder, "play", "start", "quest").ok();
    Clone git = new Clone(folder.resolve("calculator"));
    git.git("switch", "main");
    git.commit("mine.txt", "mine");

    String status = Program.repoQuest(git.folder(), "play", "status").ok();

    assertThat(status).contains("You committed to `main`. This chapter is on `add`.");
    Program.run(git.folder(), Clone.IDENTITY, "sh", "-ec", commandsIn(status)).ok();
    assertThat(git.git("show", "add:mine.txt")).isEqualTo("mine");
    assertThat(Program.repoQuest(git.folder(), "play", "status").ok())
        .doesNotContain("You committed");
  }

  private static void follow(Playthrough run, ForgePlayer player, String expected)
      throws IOException {
    run.act("recheck");
    String notice = run.inSidebar(NOTICE);
    assertThat(notice).contains(expected);

    assertThat(player.shell(commandsIn(notice) + "\necho all went well")).contains("all went well");

    run.act("recheck");
    assertThat(run.inSidebar(NOTICE)).isEmpty();
  }

  private static String commandsIn(String text) {
    return text.lines()
        .map(String::strip)
        .filter(line -> line.startsWith("git "))
        .collect(joining("\n"));
  }
}

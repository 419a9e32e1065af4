package dev.repoquest.journey;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.repoquest.testing.Clone;
import dev.repoquest.testing.Http;
import dev.repoquest.testing.OnEveryForge;
import dev.repoquest.testing.Patience;
import dev.repoquest.testing.Person;
import dev.repoquest.testing.Playthrough;
import dev.repoquest.testing.SampleQuest;
import dev.repoquest.testing.World;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;

class JourneyTest {
  @BeforeAll
  static void sayIfForgejoIsMissing() {
    if (!World.hasForgejo()) {
      System.out.println(
          "Skipping the tests on real Forgejo: there is none in FORGEJO_BIN or on the PATH.");
    }
  }

  @OnEveryForge
  void theFirstChapterArrivesWithItsTextAndComments(World world) throws IOException {
    Person learner = world.learner();
    Playthrough run = learner.start(SampleQuest.calculator());

    assertThat(run.repository()).isEqualTo(learner.login() + "/calculator");
    JsonNode repository = learner.forgejo().get(run.path());
    assertThat(repository.path("private").asBoolean()).isTrue();
    assertThat(repository.path("default_branch").asText()).isEqualTo("main");
    assertThat(run.titles()).containsExactly("Addition", "Tests for addition");
    String task = Playthrough.body(run.ticket(1));
    assertThat(task).startsWith("Finish #2, then Subtraction. ![A sum](" + world.sidecarUrl());
    assertThat(Http.get(task.replaceAll(".*\\((.*)\\)", "$1")).text()).contains("1+1");
    assertThat(Playthrough.body(run.ticket(2)))
        .isEqualTo("Resolves #1. Add your solution to this branch before you merge.\n\nSee #1.");
    assertThat(run.ticket(1).at("/assignees/0/login").asText()).isEqualTo(learner.login());
    assertThat(run.ticket(2).at("/assignees/0/login").asText()).isEqualTo(learner.login());
    assertThat(run.comments(1)).containsExactly("Work on add in calculator.");
    assertThat(run.comments(2)).containsExactly("A remark.");
    assertThat(run.lineComments(2)).containsExactly("tests.txt:2 The second test.");
    assertThat(run.git().git("branch", "--remotes"))
        .contains("origin/add")
        .doesNotContain("solution");
  }

  @OnEveryForge
  void everyMergeStyleOpensTheNextChapterAndTheLastFinishes(World world) throws IOException {
    List<String> styles = List.of("merge", "squash", "rebase", "rebase-merge", "fast-forward-only");
    SampleQuest quest = new SampleQuest(Map.of("README.md", "Styles\n"));
    styles.forEach(
        style ->
            quest.chapter(
                style, style, Map.of(style + ".txt", "?\n"), Map.of(style + ".txt", "!\n")));
    Playthrough run = world.learner().start(quest);
    run.learner()
        .forgejo()
        .patch(
            run.path(), Map.of("has_pull_requests", true, "allow_fast_forward_only_merge", true));

    for (String style : styles) {
      run.awaitChapter(style);
      run.merge(run.pull(), style);
    }

    run.awaitReason("nothing");
    assertThat(run.json().path("state").asText()).isEqualTo("finished");
    assertThat(run.sidebar()).contains("You have reached the end of this quest");
    Patience.eventually(
        () ->
            assertThat(run.learner().forgejo().list(run.path() + "/issues?state=open")).isEmpty());
  }

  @OnEveryForge
  void theScaffoldLandsOnTheLearnersWorkAndItsCommentFollowsTheLine(World world)
      throws IOException {
    Playthrough run = world.learner().start(SampleQuest.calculator());
    String mine = SampleQuest.CALC.replace("add: ?", "add: b + a\n(my way)");
    run.push("calc.txt", mine);
    run.learner().forgejo().post(run.path() + "/issues", Map.of("title", "My own issue"));
    run.merge();

    run.awaitChapter("sub");
    assertThat(run.git().show("sub", "calc.txt"))
        .isEqualTo(mine.replace("sub: ?", "sub: your turn"));
    assertThat(run.lineComments(run.pull())).containsExactly("calc.txt:10 Here.");
    assertThat(Playthrough.body(run.ticket(run.pull()))).startsWith("Resolves #4.");
  }

  @OnEveryForge
  void aConflictingFileIsRestoredAndNamedWhileTheOthersStay(World world) throws IOException {
    Playthrough run = world.learner().start(SampleQuest.calculator());
    run.git().on("add").write("notes.txt", "mine\n").commit("calc.txt", "all my own\n").push();
    run.merge();

    run.awaitChapter("sub");
    Clone git = run.git();
    assertThat(git.show("sub", "calc.txt")).contains("add: a + b", "sub: your turn");
    assertThat(git.show("sub", "notes.txt")).isEqualTo("mine\n");
    String ownVersion = "/src/commit/" + git.git("rev-parse", "origin/main") + "/calc.txt";
    assertThat(Playthrough.body(run.ticket(run.pull()))).contains("[calc.txt](", ownVersion);
  }

  @OnEveryForge
  void aQuestThatAsksForItIsResetWhollyOnAConflict(World world) throws IOException {
    Playthrough run =
        world.learner().start(SampleQuest.calculator().with("on-conflict = \"reset\""));
    run.git().on("add").write("README.md", "mine\n").commit("calc.txt", "all my own\n").push();
    run.merge();

    run.awaitChapter("sub");
    assertThat(run.git().show("sub", "README.md")).isEqualTo("Calculator\n");
  }

  @OnEveryForge
  void aCommentWhoseLineIsGoneQuotesTheCode(World world) throws IOException {
    Playthrough run =
        world
            .learner()
            .start(
                SampleQuest.calculator()
                    .file(
                        "chapters/sub/pr/1.md",
                        SampleQuest.lineComment("calc.txt", 3, "You wrote this.")));
    run.push("calc.txt", SampleQuest.CALC.replace("add: ?", "add: b + a"));
    run.merge();

    run.awaitChapter("sub");
    assertThat(run.lineComments(run.pull())).isEmpty();
    assertThat(run.comments(run.pull()))
        .singleElement()
        .asString()
        .contains("add: a + b\n```", "You wrote this.");
  }

  @OnEveryForge
  void theReferenceSolutionSitsOnAHalfFinishedAttemptAndFollowsIt(World world) throws IOException {
    Playthrough run = world.learner().start(SampleQuest.calculator());
    run.push("calc.txt", "half\n");
    int solution = run.act("solution").at("/chapter/solutionPull").asInt();
    assertThat(run.ticket(solution).path("title").asText())
        .isEqualTo("Reference solution for Addition");
    assertThat(run.act("solution").at("/chapter/solutionPull").asInt()).isEqualTo(solution);

    String later =
        run.git()
            .on("add")
            .write("notes.txt", "mine\n")
            .commit("calc.txt", "three quarters\n")
            .push()
            .head();
    Patience.until(() -> run.git().contains("add-solution", later));
    run.merge(solution, "merge");

    assertThat(run.git().show("add", "calc.txt")).isEqualTo(SampleQuest.ADDED);
    assertThat(run.git().show("add", "notes.txt")).isEqualTo("mine\n");
    assertThat(run.act("recheck").at("/chapter/label").asText()).isEqualTo("add");
  }

  @OnEveryForge
  void aRepositoryNameThatIsTakenGetsANumber(World world) throws IOException {
    Person learner = world.learner();
    learner.forgejo().post("/user/repos", Map.of("name", "Calculator"));
    learner.forgejo().post("/user/repos", Map.of("name", "calculator-1"));

    assertThat(learner.start(SampleQuest.calculator()).repository()).endsWith("/calculator-2");
  }
}

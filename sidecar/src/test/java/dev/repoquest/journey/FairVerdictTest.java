package dev.repoquest.journey;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.repoquest.grading.GraderProtocol;
import dev.repoquest.server.accounts.Role;
import dev.repoquest.testing.Clone;
import dev.repoquest.testing.ForgejoKind;
import dev.repoquest.testing.GradedQuest;
import dev.repoquest.testing.Http;
import dev.repoquest.testing.Patience;
import dev.repoquest.testing.Person;
import dev.repoquest.testing.Playthrough;
import dev.repoquest.testing.SampleQuest;
import dev.repoquest.testing.World;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/**
 * A verdict is about the quest's tests, whatever the learner does to them, and gives nothing away.
 */
class FairVerdictTest {
  private World world;

  @BeforeEach
  void start() throws IOException {
    world = ForgejoKind.FAKE.graded();
  }

  @Test
  void protectedFilesArePutBackAndAddedOnesAreLeftOut() throws IOException {
    Playthrough run = world.learner().start(GradedQuest.with());
    run.push("tests/add.sh", "expect anything 1 1\n");
    run.push("tests/0.sh", "add() { echo 4; }\n");

    assertThat(VerdictTest.summary(run.pushAndTest("check.sh", "echo ok\n")))
        .isEqualTo("failed 0/3");
  }

  @Test
  void onlyEditableFilesAreTaken() throws IOException {
    Playthrough run = world.learner().start(GradedQuest.with("editable = [\"src/{add,sub}.sh\"]"));

    assertThat(VerdictTest.summary(run.pushAndTest("src/later.sh", GradedQuest.ADD)))
        .isEqualTo("failed 0/3");
    assertThat(VerdictTest.summary(run.pushAndTest("src/add.sh", GradedQuest.ADD)))
        .isEqualTo("passed 3/3");
  }

  @Test
  void anExpectedTestThatIsSkippedOrMissingHasFailed() throws IOException {
    Playthrough run = world.learner().start(GradedQuest.with());

    JsonNode result =
        run.pushAndTest(
            "src/add.sh",
            "echo 'ok - two and two'; echo 'ok - two and three # SKIP'; echo 'ok - my own'; exit"
                + " 0\n");

    assertThat(VerdictTest.summary(result)).isEqualTo("failed 1/3");
    assertThat(result.path("cases").findValuesAsText("name"))
        .containsExactly("two and three", "zero and zero", "two and two");
    assertThat(result.at("/cases/0/message").asText()).contains("skipped, or did not run");
  }

  @Test
  void hiddenTestsCountButShowNowhere() throws IOException {
    String hidden = "echo hush-output; expect hush-name 100 \"$(add 1 99)\"\n";
    Playthrough run =
        world.learner().start(GradedQuest.with().file("chapters/add/hidden/tests/hush.sh", hidden));
    String tellsAll =
        "cat tests/* >&2; add() { case $1$2 in 22) echo 4;; 23) echo 5;; *) echo 0;; esac; }\n";

    JsonNode result = run.pushAndTest("src/add.sh", tellsAll);

    assertThat(VerdictTest.summary(result)).isEqualTo("failed 3/4");
    assertThat(run.sidebar()).contains("Hidden tests: 0 of 1 pass.");
    run.act("solution");
    assertThat(
            List.of(
                result.toString(),
                run.sidebar(),
                run.json().toString(),
                run.learner().get("/fragments/tests?run=" + run.id()).text(),
                run.git().git("log", "--all", "--patch")))
        .allSatisfy(shown -> assertThat(shown).contains("add").doesNotContain("hush"));
    assertThat(VerdictTest.summary(run.pushAndTest("src/add.sh", GradedQuest.ADD)))
        .isEqualTo("passed 4/4");
  }

  @Test
  void casesAreComparedWhereTheCodeCannotReachTheirOutput() throws IOException {
    Playthrough run =
        world
            .learner()
            .start(
                new SampleQuest(Map.of("README", ""))
                    .with("[tests]\nrun = [\"sh\", \"main.sh\"]")
                    .chapter(
                        "one",
                        "One",
                        Map.of("main.sh", ""),
                        Map.of("main.sh", "read a b; echo $((a + b))\n"))
                    .file("chapters/one/cases/small.in", "2 2\r\n")
                    .file("chapters/one/cases/small.out", "\uFEFF4")
                    .file("chapters/one/cases/large.in", "20 22\n")
                    .file("chapters/one/cases/large.out", "42\n"));

    JsonNode result =
        run.pushAndTest(
            "main.sh",
            "read a b; find /tmp -name '*.out' >&2; echo debug >&2; echo \"$((a * b)) \"\n");

    assertThat(VerdictTest.summary(result)).isEqualTo("failed 1/2");
    assertThat(result.at("/cases/0/message").asText())
        .isEqualTo("input: 20 22\nexpected: 42\nactual: 440");
    assertThat(result.path("output").asText()).contains("debug").doesNotContain(".out");
  }

  @Test
  void aQuestWithOnlyATestCommandHasOneTest() throws IOException {
    Playthrough run =
        world
            .learner()
            .start(
                SampleQuest.calculator()
                    .with("test-cmd = [\"grep\", \"-q\", \"add: a + b\", \"calc.txt\"]"));

    assertThat(VerdictTest.summary(run.pushAndTest("calc.txt", "add: a - b\n")))
        .isEqualTo("failed 0/1");
    assertThat(VerdictTest.summary(run.pushAndTest("calc.txt", "add: a + b\n")))
        .isEqualTo("passed 1/1");
  }

  @Test
  void outputStaysText() throws IOException {
    Playthrough run = world.learner().start(GradedQuest.with());

    run.pushAndTest(
        "src/add.sh",
        "printf '\\0\\033]0;x\\377'; echo; add() { echo '<script>alert(1)</script>'; }\n");

    assertThat(List.of(run.sidebar(), run.learner().get("/fragments/tests?run=" + run.id()).text()))
        .allSatisfy(
            page ->
                assertThat(page)
                    .contains("&lt;script&gt;")
                    .doesNotContain("<script>", "\0", "\033"));
  }

  @Test
  void nobodyElseReadsOrStartsALearnersTests() throws IOException {
    Playthrough run = world.learner().start(GradedQuest.with());
    run.pushAndTest("src/add.sh", GradedQuest.ADD);
    Person other = world.learner();

    assertThat(
            Stream.of(
                    other.get("/api/v1/runs/" + run.id() + "/tests"),
                    other.post("/api/v1/runs/" + run.id() + "/tests"),
                    other.get("/fragments/tests?run=" + run.id()))
                .map(Http.Reply::status))
        .containsOnly(404);
    assertThat(other.post(GraderProtocol.JOBS).status()).isEqualTo(401);
    assertThat(other.get(GraderProtocol.BUNDLE + "?edition=any").status()).isEqualTo(401);
  }

  @Test
  void aSolutionThatFailsSwitchesItsTestsOffAndOnlyItsAuthorIsToldWhy() throws IOException {
    Person author = world.holderOf(Role.INSTRUCTOR);
    long quest =
        author.install(
            SampleQuest.calculator()
                .named(World.uniqueName("exotic"))
                .with("test-cmd = [\"no-such-compiler\"]\n[tests]\ngate = true"));
    Playthrough run = world.learner().start(quest);

    run.push("calc.txt", "mine\n");

    Patience.eventually(
        () -> assertThat(run.json().at("/chapter/tests/state").asText()).isEqualTo("off"));
    assertThat(author.get("/fragments/home").text())
        .contains("are off", "no-such-compiler: not found");
    assertThat(author.get("/api/v1/quests").text()).contains("no-such-compiler: not found");
    assertThat(
            run.learner().get("/fragments/home").text()
                + run.learner().get("/api/v1/quests").text())
        .doesNotContain("not found");
    assertThat(world.command("doctor").out()).containsPattern("FAIL  grader: .*no-such-compiler");
    run.merge();
    run.awaitChapter("sub");
    author.delete("/api/v1/quests/" + quest);
  }

  @Test
  void changesThatAreTooLargeAreNamedAndNotTested() throws IOException {
    Playthrough run = world.learner().start(GradedQuest.with());
    Clone git = run.git().on("add");
    Random random = new Random(1);
    for (int push = 0; push < 12; push++) {
      byte[] noise = new byte[800_000];
      random.nextBytes(noise);
      Files.write(git.folder().resolve("noise" + push), noise);
      git.commitAll("Noise").push();
    }

    assertThat(run.awaitVerdict(git.head()).path("problem").asText()).contains("more than 8 MiB");
  }
}

package dev.repoquest.server.classroom;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.repoquest.base.Json;
import dev.repoquest.server.db.Database;
import dev.repoquest.testing.Clone;
import dev.repoquest.testing.ForgejoKind;
import dev.repoquest.testing.GradedQuest;
import dev.repoquest.testing.Http;
import dev.repoquest.testing.OnEveryForge;
import dev.repoquest.testing.Patience;
import dev.repoquest.testing.Person;
import dev.repoquest.testing.Playthrough;
import dev.repoquest.testing.Postgres;
import dev.repoquest.testing.Sandboxes;
import dev.repoquest.testing.World;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import org.junit.jupiter.api.Test;

/**
 * What is done with the copies of learners' commits: collecting them, showing them, and testing
 * them again.
 */
class KeptWorkTest {
  private static final String FILE = "src/add.sh";

  @OnEveryForge
  void theScoredFilesOutlastAForcedPushAndTheRepository(ForgejoKind kind) throws IOException {
    World world = kind.graded();
    Lecture lecture = Lecture.of(world, GradedQuest.with());
    Playthrough run = lecture.enrol();
    String login = run.learner().login();
    String idle = lecture.enrol().learner().login();
    Clone clone = run.git().on("add").write("notes/größe.txt", "Mine\n");
    Files.createSymbolicLink(clone.folder().resolve("link"), Path.of("../outside"));
    String scored = clone.commit(FILE, GradedQuest.ADD).push().head();
    run.awaitVerdict(scored);
    clone.git("reset", "--hard", "HEAD~");
    clone.commit(FILE, "gone").git("push", "--force", "origin", "HEAD");
    run.act("recheck");
    run.learner().forgejo().delete(run.path());

    Path into = world.newFolder();
    String name = lecture.instructor().get("/api/v1/classes").ok().at("/0/title").asText();
    assertThat(world.command("class", "collect", name, "--into", into.toString()).ok())
        .contains(": 1.");

    assertThat(into.resolve(login + "/" + FILE)).hasContent(GradedQuest.ADD);
    assertThat(into.resolve("_starter-code/" + FILE)).content().contains("todo");
    assertThat(into.resolve("_starter-code/src/sub.sh")).content().contains("todo");
    assertThat(into.resolve("commits.csv"))
        .content()
        .containsPattern(login + ",Calculator,add," + scored + ",.*Z,link")
        .contains(idle + ",Calculator,,,,");
    assertThat(download(lecture))
        .filteredOn(path -> path.startsWith(login + "/"))
        .map(path -> path.substring(login.length()))
        .containsExactly("/check.sh", "/notes/größe.txt", "/src/add.sh", "/tests/add.sh");
    assertThat(lecture.page("learner", "login=" + login))
        .contains("+" + GradedQuest.ADD.strip(), "+Mine", "not shown: link")
        .doesNotContain("two and two\" 4");
    assertThat(world.command("class", "collect", name, "--into", into.toString()).code())
        .isEqualTo(1);
    assertThat(lecture.instructor().get(lecture.path() + "/work?chapter=mul").detail())
        .contains("(add, sub)");
  }

  @OnEveryForge
  void workFromBeforeALearnerJoinedCountsIsBackedUpAndIsErasedWithThem(ForgejoKind kind)
      throws IOException {
    try (World world = kind.newWorld(Map.of());
        World restored = kind.newWorld(Map.of())) {
      Lecture lecture = Lecture.of(world, GradedQuest.with());
      Playthrough run = world.learner().start(lecture.quest());
      String login = run.learner().login();
      run.push(FILE, GradedQuest.ADD);
      run.act("recheck");
      assertThat(keptFiles(world)).isZero();

      lecture.instructor().post(lecture.path() + "/members?login=" + login).ok();
      Patience.until(() -> download(lecture).contains(login + "/" + FILE));
      assertThat(lecture.cell(run, 0).path("score").isNull())
          .as("no score without a grader")
          .isTrue();

      String sink = world.newFolder().toString();
      world.command("backup", "run", "--sink", sink).ok();
      restored.command("backup", "restore", "--sink", sink).ok();
      Path into = world.newFolder();
      restored
          .command(
              "class",
              "collect",
              lecture.instructor().get("/api/v1/classes").ok().at("/0/title").asText(),
              "--into",
              into.toString())
          .ok();
      assertThat(into.resolve(login + "/" + FILE)).hasContent(GradedQuest.ADD);

      world.admin().delete("/admin/users/" + login + "?purge=true");
      world.command("erase", "--yes").ok();
      assertThat(keptFiles(world)).isZero();
    }
  }

  @OnEveryForge
  void testingEveryoneAgainShowsWhoseScoreWouldChangeBeforeItDoes(ForgejoKind kind)
      throws IOException {
    correctATest(kind.graded());
  }

  @Test
  void soItDoesOnPostgres() throws IOException {
    try (World world =
        ForgejoKind.FAKE.newWorld(
            Map.of(
                "RQ_GRADER_TOKEN",
                World.GRADER_TOKEN,
                "RQ_DATABASE_URL",
                Postgres.newDatabase()))) {
      world.startGrader(Sandboxes.BUBBLEWRAP, Map.of());
      Lecture lecture =
          correctATest(world).assign("due=2099-01-01&solutions=after-due&gate=true&skipping=");
      Person instructor = lecture.instructor();
      String login = lecture.learners().at("/0/login").asText();
      instructor.post(lecture.assignment() + "/extensions?due=2099-02-01&login=" + login).ok();
      instructor.post(lecture.assignment() + "/scores?chapter=sub&score=0.5&login=" + login).ok();
      for (int again = 0; again < 2; again++) {
        Http.upload(
                world.direct() + lecture.path() + "/seats?account=2:" + login,
                "roster",
                ("login,id\n" + login + ",7").getBytes(UTF_8),
                instructor.authorization())
            .ok();
      }
      Http.upload(
              world.direct() + lecture.path() + "/quests",
              "quest-bundle",
              GradedQuest.with().bundle(),
              instructor.authorization())
          .ok();
      instructor.post(lecture.path() + "/copy?name=Next&days=7").ok();

      assertThat(lecture.export("gradebook").get(1)).endsWith(",7,1.5");
      assertThat(lecture.page("manage", "")).contains("Seats: 1", "(this class only)");
      assertThat(lecture.page("learner", "login=" + login)).contains("2099-02-01T23:59:59");
    }
  }

  @Test
  void aCorrectionThatIsFaultyItselfSaysSoAndCannotBeUsed() throws IOException {
    String name = World.uniqueName("faulty");
    Lecture lecture = Lecture.of(ForgejoKind.FAKE.graded(), GradedQuest.with().named(name));
    Person instructor = lecture.instructor();
    lecture.enrol().pushAndTest(FILE, GradedQuest.ADD);

    instructor.install(
        GradedQuest.with()
            .named(name)
            .file("chapters/add/solution/solve/" + FILE, GradedQuest.WRONG_ADD));
    instructor.post(lecture.assignment() + "/retest").ok();

    Patience.eventually(
        () ->
            assertThat(lecture.page("class", ""))
                .contains("Correct the quest, and upload it again"));
    assertThat(instructor.post(lecture.assignment() + "/retest/apply").status()).isEqualTo(409);
    instructor.install(GradedQuest.with("timeout = 50").named(name));
    assertThat(lecture.page("class", "")).contains("uploaded again since", "Test everyone again");
  }

  /** The first edition expects two and three to make six, and its solution multiplies. */
  private static Lecture correctATest(World world) throws IOException {
    String name = World.uniqueName("corrected");
    String faulty =
        "expect \"two and two\" 4 \"$(add 2 2)\"\nexpect \"two and three\" 6 \"$(add 2 3)\"\n";
    Lecture lecture =
        Lecture.of(
            world,
            GradedQuest.with()
                .named(name)
                .file("chapters/add/scaffold/prepare/tests/add.sh", faulty)
                .file("chapters/add/solution/solve/tests/add.sh", faulty)
                .file("chapters/add/solution/solve/" + FILE, GradedQuest.WRONG_ADD));
    Person instructor = lecture.instructor();
    Playthrough right = lecture.enrol();
    Playthrough wrong = lecture.enrol();
    right.pushAndTest(FILE, GradedQuest.ADD);
    wrong.pushAndTest(FILE, GradedQuest.WRONG_ADD);
    String retest = lecture.assignment() + "/retest";
    assertThat(lecture.page("class", ""))
        .containsSubsequence("Tests that most learners fail", "two and three", "1 of 2");
    assertThat(instructor.post(retest).detail()).contains("Upload the corrected quest first");

    instructor.install(GradedQuest.with().named(name));
    assertThat(lecture.page("class", "")).contains("Test everyone again");
    instructor.post(retest).ok();
    Patience.until(() -> instructor.get(retest).ok().path("waiting").asInt() == 0);

    assertThat(Json.elements(instructor.get(retest).ok().path("changes")))
        .map(
            change ->
                change.path("login").asText()
                    + " "
                    + change.path("before")
                    + " "
                    + change.path("after"))
        .containsExactly(
            right.learner().login() + " 0.5 1.0", wrong.learner().login() + " 1.0 0.67");
    lecture.awaitScore(right, 0, 0.5);
    assertThat(right.tests("").path("passed").asInt()).isEqualTo(1);

    instructor.post(retest + "/apply").ok();
    lecture.awaitScore(right, 0, 1);
    lecture.awaitScore(wrong, 0, 0.67);

    // A learner who has not updated is still scored by the corrected tests.
    wrong.pushAndTest(FILE, GradedQuest.ADD + "# mended\n");
    lecture.awaitScore(wrong, 0, 1);
    return lecture;
  }

  private static List<String> download(Lecture lecture) throws IOException {
    List<String> paths = new ArrayList<>();
    try (ZipInputStream zip =
        new ZipInputStream(
            new ByteArrayInputStream(lecture.instructor().get(lecture.path() + "/work").bytes()))) {
      for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
        paths.add(entry.getName());
      }
    }
    return paths;
  }

  private static long keptFiles(World world) throws IOException {
    try (Database database = world.database()) {
      return database.number("SELECT COUNT(*) FROM kept_files");
    }
  }
}

package dev.repoquest.server.classroom;

import static org.assertj.core.api.Assertions.assertThat;

import dev.repoquest.testing.ForgejoKind;
import dev.repoquest.testing.GradedQuest;
import dev.repoquest.testing.Http;
import dev.repoquest.testing.OnEveryForge;
import dev.repoquest.testing.Person;
import dev.repoquest.testing.Playthrough;
import dev.repoquest.testing.World;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What an assignment's switches keep from its learners, and from nobody else. */
class LocksTest {
  @OnEveryForge
  void lockedSolutionsComeByNoRouteAndInNoRun(World world) throws IOException {
    Lecture lecture = Lecture.of(world, GradedQuest.with()).assign("solutions=never");
    Playthrough first = lecture.enrol();
    Playthrough run = new Playthrough(first.learner(), first.act("restart").path("id").asLong());
    run.awaitChapter("add");
    assertRefused(run, "solution", "skip?to=sub");
    assertThat(run.sidebar())
        .contains("Solution locked")
        .doesNotContain("Add reference solution", "Skip to");

    run.merge();
    run.awaitChapter("sub");
    assertRefused(run, "earlier-solution?to=add");
    run.push("src/sub.sh", "broken");
    run.act("reset");
    assertThat(run.git().show("sub", "src/sub.sh")).contains("todo");
    assertThat(run.git().show("sub", "src/add.sh")).contains("todo");
    assertThat(run.sidebar()).doesNotContain("its solution");

    assertThat(
            world
                .learner()
                .start(lecture.quest())
                .act("solution")
                .at("/chapter/solutionPull")
                .asInt())
        .isPositive();
  }

  @OnEveryForge
  void aSolutionOpensAfterTheLearnersOwnDeadline(World world) throws IOException {
    Lecture lecture =
        Lecture.of(world, GradedQuest.with()).assign("solutions=after-due&skipping=false");
    Playthrough run = lecture.enrol();
    assertRefused(run, "solution");
    String extension = lecture.assignment() + "/extensions?login=" + run.learner().login();

    lecture.assign("due=2020-01-01").instructor().post(extension + "&due=2099-01-01").ok();
    assertRefused(run, "solution");

    lecture.instructor().post(extension).ok();
    run.act("solution");
    assertRefused(run, "skip?to=sub");
  }

  @OnEveryForge
  void anAssignmentsGateHoldsAChapterUntilItsTestsPass(ForgejoKind kind) throws IOException {
    Playthrough run = Lecture.of(kind.graded(), GradedQuest.with()).assign("gate=true").enrol();

    run.merge();
    run.awaitReason("tests");
    run.act("done");
    assertThat(run.label()).isEqualTo("add");

    run.git().on("main").commit("src/add.sh", GradedQuest.ADD).push();
    run.awaitChapter("sub");
  }

  @OnEveryForge
  void aClasssOwnQuestIsForItsLearnersAloneOnceItHasOpened(World world) throws IOException {
    Lecture other = Lecture.in(world);
    Lecture first = Lecture.in(world);
    Person instructor = first.instructor();
    long quest =
        Http.upload(
                world.direct() + first.path() + "/quests",
                "quest-bundle",
                GradedQuest.with().titled("Exam").bundle(),
                instructor.authorization())
            .ok()
            .path("id")
            .asLong();
    Lecture lecture = new Lecture(instructor, first.id(), quest);
    Person learner = first.enrol().learner();
    String start = "/api/v1/quests/" + quest + "/runs";
    assertThat(learner.post(start).status()).isEqualTo(404);

    lecture.assign("opens=2099-01-01&solutions=never");
    assertThat(learner.post(start).status()).isEqualTo(404);
    assertThat(learner.get("/fragments/home").text()).contains("Exam", "2099-01-01T00:00:00Z");

    lecture.assign("opens=");
    Playthrough run = learner.start(quest);
    for (Person outsider : List.of(world.learner(), other.instructor(), other.enrol().learner())) {
      assertThat(outsider.post(start).status()).isEqualTo(404);
      assertThat(outsider.get("/api/v1/quests").text()).doesNotContain("Exam");
    }
    assertThat(other.instructor().post(other.path() + "/assignments?quest=" + quest).status())
        .isEqualTo(404);
    assertThat(Http.get(world.direct() + "/fragments/home").text()).doesNotContain("Exam");
    instructor.start(quest).act("solution");

    instructor.delete(lecture.path() + "/members/" + learner.login()).ok();
    assertRefused(run, "solution");
  }

  @OnEveryForge
  void aPublishedQuestCannotBeStartedAfreshBeforeItOpens(World world) throws IOException {
    Lecture lecture = Lecture.of(world, GradedQuest.with());
    Playthrough early = lecture.enrol();
    Person learner = world.learner();
    lecture
        .assign("opens=2099-01-01")
        .instructor()
        .post(lecture.path() + "/members?login=" + learner.login())
        .ok();

    assertThat(learner.post("/api/v1/quests/" + lecture.quest() + "/runs").detail())
        .contains("not opened");
    assertRefused(early, "restart");
    assertThat(early.json().path("state").asText()).isEqualTo("active");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "solutions=sometimes|always, after-due, never", "gate=maybe|true or false",
            "due=31/01/2027|2027-01-31",
        "due=2027-01-31&zone=Paris|Europe/Paris",
            "opens=2027-02-01&due=2027-01-31|before the assignment opens",
            "due.ad=2027-01-31|add, sub, docs"
      })
  void aMistakeInAnAssignmentIsNamedAndChangesNothing(String query, String cure)
      throws IOException {
    Lecture lecture = Lecture.in(World.fake());

    assertThat(
            lecture
                .instructor()
                .post(lecture.path() + "/assignments?quest=" + lecture.quest() + "&" + query)
                .detail())
        .contains(cure);
    assertThat(lecture.page("class", "")).contains("Due 2020-01-01 23:59 UTC");
  }

  private static void assertRefused(Playthrough run, String... actions) {
    for (String action : actions) {
      Http.Reply reply = run.learner().post("/api/v1/runs/" + run.id() + "/" + action);
      assertThat(reply.status()).as("%s: %s", action, reply.text()).isEqualTo(403);
    }
  }
}

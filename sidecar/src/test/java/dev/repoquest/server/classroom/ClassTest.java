package dev.repoquest.server.classroom;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.repoquest.base.Json;
import dev.repoquest.base.Urls;
import dev.repoquest.server.accounts.Role;
import dev.repoquest.server.catalog.QuestTable;
import dev.repoquest.server.db.Database;
import dev.repoquest.server.runs.RunTable;
import dev.repoquest.testing.Http;
import dev.repoquest.testing.OnEveryForge;
import dev.repoquest.testing.Person;
import dev.repoquest.testing.Playthrough;
import dev.repoquest.testing.Program;
import dev.repoquest.testing.SampleQuest;
import dev.repoquest.testing.Session;
import dev.repoquest.testing.World;
import java.io.IOException;
import java.util.List;
import java.util.Map;

class ClassTest {
  @OnEveryForge
  void theExportShowsWhatALearnerDid(World world) throws IOException {
    Lecture lecture = Lecture.in(world);
    Playthrough run = lecture.enrol();
    run.act("hint");
    run.act("answers/why?answer=%3DSUM(A1)");
    String head = run.push("tests.txt", "nothing to fail\n");
    run.learner()
        .forgejo()
        .post(run.path() + "/statuses/" + head, Map.of("context", "tests", "state", "failure"));
    run.act("solution");

    JsonNode learner = lecture.learners().path(0);
    assertThat(learner.path("checks").asText()).isEqualTo("failure");
    ObjectNode cell = learner.at("/chapters/0").deepCopy();
    assertThat(cell.without("seconds").toString())
        .isEqualTo(
            Json.parse(
                    """
                    {"label": "add", "state": "in-progress", "pull": 2, "solutionOpened": true, "hints": 1,
                     "late": true, "changedProtected": ["tests.txt"],
                     "answers": [{"question": "why", "answer": "=SUM(A1)", "correct": null, "attempts": 1}],
                     "score": null, "maxScore": 1, "commit": null, "due": "2020-01-01T23:59:59Z",
                     "frozenBy": "solution", "awaitsTests": false, "manual": null,
                     "endedAt": null, "endedBy": null, "ownCommits": 1, "noOwnCommit": false}
                    """)
                .toString());

    String name = lecture.instructor().get("/api/v1/classes").ok().at("/0/name").asText();
    assertThat(
            Program.repoQuest(world.newFolder(), world.environment(), "", "class", "export", name)
                .ok())
        .contains(run.learner().login(), ",true,1,true,tests.txt,why: =SUM(A1)")
        .hasLineCount(4);

    run.push("tests.txt", "one\ntwo\n");
    run.act("recheck");
    assertThat(lecture.learners().at("/0/chapters/0/changedProtected")).isEmpty();
  }

  @OnEveryForge
  void onlyItsOwnInstructorsSeeAClassAndOnlyWhileTheLearnerIsInIt(World world) throws IOException {
    Lecture lecture = Lecture.in(world);
    Playthrough run = lecture.enrol();
    String cell = "/classes/" + lecture.id() + "/runs/" + run.id() + "?pull=2";
    for (Person outsider : List.of(run.learner(), world.holderOf(Role.INSTRUCTOR))) {
      for (String page :
          List.of(lecture.path() + "/export", "/fragments/class?id=" + lecture.id(), cell)) {
        assertThat(outsider.get(page).status()).as(page).isEqualTo(404);
      }
      assertThat(outsider.post(lecture.path() + "/invitation").status()).isEqualTo(404);
    }

    Person instructor = lecture.instructor();
    assertThat(instructor.get(cell).header("Location")).endsWith(run.repository() + "/pulls/2");
    assertThat(instructor.forgejo().find(run.path() + "/pulls/2")).isPresent();
    instructor.delete(lecture.path() + "/members/" + run.learner().login()).ok();
    assertThat(instructor.forgejo().find(run.path() + "/pulls/2")).isEmpty();
  }

  @OnEveryForge
  void aLinkAloneLetsNoInstructorIntoARepository(World world) throws IOException {
    Lecture lecture = Lecture.in(world);
    Playthrough run = lecture.enrol();
    Session browser = lecture.instructor().session();
    String cell = "/classes/" + lecture.id() + "/runs/" + run.id();

    String between = browser.get(cell).header("Location");
    assertThat(lecture.instructor().forgejo().find(run.path())).isEmpty();

    assertThat(browser.get("/fragments/open" + between.substring(between.indexOf('?'))).text())
        .contains(cell);
    browser.post(cell).ok();
    assertThat(browser.get(cell).header("Location")).endsWith(run.repository());
    assertThat(lecture.instructor().forgejo().find(run.path())).isPresent();
  }

  @OnEveryForge
  void anInvitationWorksUntilItIsWithdrawn(World world) throws IOException {
    Lecture lecture = Lecture.in(world);
    String link =
        lecture.instructor().post(lecture.path() + "/invitation").ok().path("url").asText();
    String accept = "/api/v1/invitations" + link.substring(link.lastIndexOf('/'));
    Person learner = world.learner();
    learner.post(accept).ok();
    assertThat(learner.get("/fragments/home").text())
        .contains("2020-01-01T23:59:59Z", "your instructors (" + lecture.instructor().login());
    assertThat(world.holderOf(Role.INSTRUCTOR).post(accept).status()).isEqualTo(403);

    assertThat(lecture.instructor().post(lecture.path() + "/members?login=..").status())
        .isEqualTo(400);
    lecture.instructor().delete(lecture.path() + "/invitation").ok();
    assertThat(world.learner().post(accept).detail()).contains("no longer valid");
  }

  @OnEveryForge
  void aTeamThatSomebodyElseMadeIsAClassButGivesNoPowerOverIt(World world) throws IOException {
    Person instructor = world.holderOf(Role.INSTRUCTOR);
    long team =
        world
            .admin()
            .post(
                "/orgs/repoquest/teams",
                Map.of(
                    "name",
                    World.uniqueName("team"),
                    "permission",
                    "write",
                    "units_map",
                    Map.of("repo.code", "write")))
            .path("id")
            .asLong();
    world.admin().put("/teams/" + team + "/members/" + instructor.login(), Map.of());
    assertThat(instructor.get("/api/v1/classes").ok().findValuesAsText("id"))
        .containsExactly(String.valueOf(team));
    assertThat(
            instructor
                .post("/api/v1/classes/" + team + "/members?login=" + world.learner().login())
                .detail())
        .contains("Only an owner");
    Person limited = instructor.withScopes("read:user", "write:repository");
    assertThat(limited.post("/api/v1/classes/" + team + "/invitation").detail())
        .contains("write:organization");
  }

  @OnEveryForge
  void aClassHasAnyNameAndCanBeRenamedArchivedAndCopied(World world) throws IOException {
    Lecture lecture =
        Lecture.in(world)
            .assign(
                "opens=2025-09-01&due=2025-10-01T17:00&due.add=2025-09-15T17:00&zone=Europe/Paris&solutions=never");
    Person instructor = lecture.instructor();
    Playthrough run = lecture.enrol();
    String link = instructor.post(lecture.path() + "/invitation").ok().path("url").asText();
    for (String name : List.of("CS 101 (Fall 2026)", "instructors", "数学 <b>", "../..")) {
      assertThat(
              instructor
                  .post("/api/v1/classes?name=" + Urls.segment(name))
                  .ok()
                  .path("title")
                  .asText())
          .isEqualTo(name);
    }
    assertThat(instructor.post("/api/v1/classes?name=Instructors").detail()).contains("already");
    assertThat(instructor.post("/api/v1/classes?name=+").status()).isEqualTo(400);

    instructor.post(lecture.path() + "/name?name=" + Urls.segment("Algèbre <i>")).ok();
    assertThat(run.learner().get("/fragments/home").text()).contains("Algèbre &lt;i&gt;");

    long copy =
        instructor.post(lecture.path() + "/copy?name=Spring&days=91").ok().path("id").asLong();
    Lecture spring = new Lecture(instructor, copy, lecture.quest());
    assertThat(spring.learners()).isEmpty();
    assertThat(spring.page("class", ""))
        .contains(
            "Due 2025-12-31 17:00 Europe/Paris",
            "Due 2025-12-15 17:00 Europe/Paris",
            "Opens 2025-12-01 00:00",
            "Solutions: locked");

    instructor.post(lecture.path() + "/archive").ok();
    assertThat(run.learner().get("/fragments/home").text()).doesNotContain("Algèbre");
    assertThat(run.learner().get("/fragments/classes").text()).contains("Algèbre", "Archived");
    assertThat(Http.get(link).status()).isEqualTo(404);
    assertThat(lecture.learners()).hasSize(1);
    instructor.delete(lecture.path() + "/archive").ok();
    assertThat(Http.get(link).status()).isEqualTo(200);
  }

  @OnEveryForge
  void marksCarryOverWhenALearnerStartsOver(World world) throws IOException {
    Lecture lecture = Lecture.in(world);
    Playthrough first = lecture.enrol();
    first.act("hint");
    first.act("solution");

    Playthrough second = new Playthrough(first.learner(), first.act("restart").path("id").asLong());
    second.awaitChapter("add");
    second.act("done");

    assertThat(lecture.page("class", ""))
        .contains("✓ ∅ E S H1", "no commit of their own, ended by hand, solution opened");
    assertThat(lecture.export("csv").get(0))
        .startsWith(
            "class,quest,due,login,name,repository,run_state,ci,chapter,"
                + "state,pull,seconds,solution_opened,hints,late,changed_protected,answers,score,");
    assertThat(lecture.export("csv").get(1)).contains(",0,hand,2020-01-01T23:59:59Z,solution,");
  }

  @OnEveryForge
  void erasingADeletedUserRemovesTheirData(World world) throws IOException {
    Playthrough leaving =
        world
            .learner()
            .start(SampleQuest.calculator().file("assets/own.txt", World.uniqueName("own")));
    Playthrough staying = world.learner().start(SampleQuest.calculator());
    world.admin().delete("/admin/users/" + leaving.learner().login() + "?purge=true");
    try (Database database = world.database()) {
      RunTable runs = new RunTable(database);
      String edition = runs.find(leaving.id()).orElseThrow().edition();
      assertThat(world.command("erase", "--yes").ok())
          .contains("user " + leaving.learner().login());
      assertThat(runs.find(leaving.id())).isEmpty();
      assertThat(new QuestTable(database).bundle(edition)).isEmpty();
      assertThat(runs.find(staying.id())).isPresent();
    }
  }
}

package dev.repoquest.journey;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.repoquest.forgejo.ForgejoHttp;
import dev.repoquest.server.accounts.Role;
import dev.repoquest.server.classroom.Lecture;
import dev.repoquest.testing.OnEveryForge;
import dev.repoquest.testing.Patience;
import dev.repoquest.testing.Person;
import dev.repoquest.testing.Playthrough;
import dev.repoquest.testing.SampleQuest;
import dev.repoquest.testing.Session;
import dev.repoquest.testing.World;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.commons.io.function.IORunnable;

/** Forgejo or the sidecar's database is put back to an older copy, and ids are given out again. */
class RollbackTest {
  @OnEveryForge
  void aStrangersRepositoryThatGetsARunsIdIsLeftAlone(World world) throws IOException {
    Lecture lecture = Lecture.in(world);
    Person learner = world.learner();
    Person stranger = world.learner();
    lecture.instructor().post(lecture.path() + "/members?login=" + learner.login()).ok();
    IORunnable putBack = world.copyForgejo();
    Playthrough run = learner.start(lecture.quest());
    long id = learner.forgejo().get(run.path()).path("id").asLong();
    world.stopSidecar();
    putBack.run();
    JsonNode diary =
        stranger
            .forgejo()
            .post("/user/repos", Map.of("name", "diary", "private", true, "auto_init", true));
    String path = "/repos/" + diary.path("full_name").asText();
    assertThat(diary.path("id").asLong()).isEqualTo(id);
    world.startSidecar();

    assertThat(lecture.open(run).status()).isEqualTo(404);
    learner.post("/api/v1/runs/" + run.id() + "/reset");

    assertThat(run.act("recheck").path("reason").asText()).isEqualTo("repository-deleted");
    assertThat(stranger.forgejo().list(path + "/collaborators")).isEmpty();
    assertThat(stranger.cloneOf(diary.path("full_name").asText()).git("ls-remote", "--heads"))
        .hasLineCount(1);
    assertThat(learner.start(lecture.quest()).id()).isNotEqualTo(run.id());
  }

  @OnEveryForge
  void whoeverGetsAUsersIdGetsNothingOfTheirs(World world) throws IOException {
    IORunnable putBack = world.copyForgejo();
    Person first = world.learner();
    Playthrough run = first.start(SampleQuest.calculator().named("secret"));
    Session firstsBrowser = first.session();
    IORunnable undo = world.copyForgejo();
    putBack.run();
    Person second = Person.register(world, first.login());
    assertThat(second.id()).isEqualTo(first.id());

    assertThat(second.get("/api/v1/runs").ok()).isEmpty();
    assertThat(second.get("/api/v1/quests").text()).doesNotContain("secret");
    assertThat(firstsBrowser.get("/api/v1/runs").status()).isEqualTo(401);

    undo.run();
    assertThat(run.act("recheck").path("reason").asText()).isEqualTo("merge");
    assertThat(first.get("/api/v1/quests").text()).contains("secret");
  }

  @OnEveryForge
  void aTeamThatGetsAClasssIdIsNotThatClass(World world) throws IOException {
    Person instructor = world.holderOf(Role.INSTRUCTOR);
    Person learner = world.learner();
    IORunnable putBack = world.copyForgejo();
    String name = World.uniqueName("class");
    long id = instructor.post("/api/v1/classes?name=" + name).ok().path("id").asLong();
    String path = "/api/v1/classes/" + id;
    instructor.post(path + "/assignments?quest=" + instructor.shipped("interpreter")).ok();
    String link = instructor.post(path + "/invitation").ok().path("url").asText();
    putBack.run();
    Map<String, Object> team =
        Map.of(
            "name",
            World.uniqueName("staff"),
            "permission",
            "write",
            "units_map",
            Map.of("repo.code", "write"));
    assertThat(world.admin().post("/orgs/repoquest/teams", team).path("id").asLong()).isEqualTo(id);
    world.admin().put("/teams/" + id + "/members/" + instructor.login(), Map.of());

    assertThat(learner.post("/api/v1/invitations" + link.substring(link.lastIndexOf('/'))).status())
        .isEqualTo(404);
    assertThat(instructor.post(path + "/members?login=" + learner.login()).status()).isEqualTo(403);
    assertThat(instructor.get(path + "/export").ok().path("quests")).isEmpty();
  }

  @OnEveryForge
  void aRunThatIsAheadOfItsRepositoryRestoresItsChapterAndSparesTheLearnersIssue(World world)
      throws IOException {
    Playthrough run = world.learner().start(SampleQuest.calculator());
    IORunnable putBack = world.copyForgejo();
    String work = run.push("calc.txt", SampleQuest.ADDED);
    run.merge();
    run.awaitChapter("sub");
    putBack.run();
    run.learner().forgejo().post(run.path() + "/issues", Map.of("title", "My own"));

    assertThat(run.act("recheck").path("reason").asText()).isEqualTo("branch-deleted");
    run.act("restore");
    run.merge();

    run.awaitChapter("docs");
    assertThat(run.git().contains("docs", work)).isTrue();
    assertThat(run.ticket(3).path("state").asText()).isEqualTo("open");
    assertThat(run.comments(3)).isEmpty();
  }

  @OnEveryForge
  void aChapterThatGetsTheNumbersOfALostOneIsNotClosedInItsPlace(World world) throws IOException {
    Playthrough run = world.learner().start(SampleQuest.calculator());
    IORunnable putBack = world.copyForgejo();
    run.merge();
    run.awaitChapter("sub");
    putBack.run();

    assertThat(run.act("skip?to=docs").at("/chapter/pull").asInt()).isEqualTo(4);

    assertThat(run.act("recheck").path("reason").asText()).isEqualTo("merge");
    assertThat(run.ticket(3).path("state").asText()).isEqualTo("open");
  }

  @OnEveryForge
  void aChapterIsNotOpenedTwiceWhenBothSidesArePutBackInTurn(World world) throws IOException {
    Playthrough run = world.learner().start(SampleQuest.calculator());
    IORunnable putForgejoBack = world.copyForgejo();
    run.act("done");
    putForgejoBack.run();
    run.act("recheck");
    IORunnable putDatabaseBack = world.copyDatabase();
    run.act("done");
    List<String> titles = run.titles();

    putDatabaseBack.run();

    assertThat(run.act("recheck").at("/chapter/label").asText()).isEqualTo("docs");
    assertThat(run.titles()).isEqualTo(titles);
  }

  @OnEveryForge
  void aChapterThatIsReadBackStillSaysThatItLacksEarlierWork(World world) throws IOException {
    Playthrough run = world.learner().start(SampleQuest.calculator());
    run.push("mine.txt", "Not merged\n");
    IORunnable putBack = world.copyDatabase();
    run.act("done");

    putBack.run();

    assertThat(run.act("recheck").at("/chapter/label").asText()).isEqualTo("sub");
    assertThat(run.sidebar()).contains("are not part of this chapter");
  }

  @OnEveryForge
  void restoringTakesUpAnIssueThatIsThereAgain(World world) throws IOException {
    Playthrough run = world.learner().start(SampleQuest.calculator());
    IORunnable putBack = world.copyForgejo();
    run.learner().forgejo().delete(run.path() + "/issues/1");
    assertThat(run.act("restore").at("/chapter/issue").asInt()).isEqualTo(3);
    putBack.run();

    assertThat(run.act("restore").at("/chapter/issue").asInt()).isEqualTo(1);
  }

  @OnEveryForge
  void chaptersThatAnOlderDatabaseLacksAreReadBack(World world) throws IOException {
    Playthrough run = world.learner().start(SampleQuest.calculator());
    IORunnable putBack = world.copyDatabase();
    run.merge(run.pull(), "squash");
    run.awaitChapter("sub");
    run.merge();
    run.awaitChapter("docs");
    String work = run.push("mine.txt", "Half done\n");
    JsonNode chapter = run.act("solution").path("chapter");
    List<String> titles = run.titles();

    putBack.run();

    assertThat(run.act("recheck").path("chapter")).isEqualTo(chapter);
    assertThat(run.titles()).isEqualTo(titles);
    run.merge();
    run.awaitReason("nothing");
    assertThat(run.git().contains("main", work)).isTrue();
  }

  @OnEveryForge
  void aSkipThatAnOlderDatabaseLacksIsReadBack(World world) throws IOException {
    Playthrough run = world.learner().start(SampleQuest.calculator());
    IORunnable putBack = world.copyDatabase();
    JsonNode chapter = run.act("skip?to=docs").path("chapter");

    putBack.run();

    assertThat(run.act("recheck").path("chapter")).isEqualTo(chapter);
    assertThat(run.titles()).hasSize(4);
  }

  @OnEveryForge
  void accessThatAnOlderDatabaseKnowsNothingOfIsStillTakenBack(World world) throws IOException {
    Lecture lecture = Lecture.in(world);
    Playthrough known = lecture.enrol();
    Playthrough friend = lecture.enrol();
    IORunnable putBack = world.copyDatabase();
    Playthrough unknown = lecture.enrol();
    String unknownPath = unknown.path();
    friend
        .learner()
        .forgejo()
        .put(
            friend.path() + "/collaborators/" + lecture.instructor().login(),
            Map.of("permission", "read"));
    Stream.of(known, friend, unknown).forEach(lecture::open);
    ForgejoHttp instructor = lecture.instructor().forgejo();

    putBack.run();

    Patience.until(() -> instructor.find(unknownPath).isEmpty());
    assertThat(instructor.find(known.path())).isPresent();
    lecture.instructor().delete(lecture.path() + "/assignments/" + lecture.quest()).ok();
    Patience.until(() -> instructor.find(known.path()).isEmpty());
    assertThat(instructor.find(friend.path())).isPresent();
  }
}

package dev.repoquest.journey;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import dev.repoquest.forgejo.Forgejo;
import dev.repoquest.server.accounts.UserTable;
import dev.repoquest.server.classroom.Lecture;
import dev.repoquest.server.config.Secrets;
import dev.repoquest.server.db.Database;
import dev.repoquest.testing.ForgejoKind;
import dev.repoquest.testing.Http;
import dev.repoquest.testing.OnEveryForge;
import dev.repoquest.testing.Patience;
import dev.repoquest.testing.Person;
import dev.repoquest.testing.Playthrough;
import dev.repoquest.testing.Relay;
import dev.repoquest.testing.SampleQuest;
import dev.repoquest.testing.Session;
import dev.repoquest.testing.World;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.commons.io.function.IORunnable;
import org.apache.commons.io.function.IOSupplier;
import org.junit.jupiter.api.Test;

/** Only Forgejo's own word means that something is gone, and even that erases nothing at once. */
class AbsenceTest {
  @OnEveryForge
  void whateverAProxyAnswersAllWaitsAndThenGoesOn(World world) throws IOException {
    Lecture lecture = Lecture.in(world);
    Playthrough run = lecture.enrol();
    Session browser = run.learner().session();
    String recheck = "/api/v1/runs/" + run.id() + "/recheck";

    for (Http.Reply foreign : Relay.foreignAnswers()) {

      world.stopSidecar();
      world.toForgejo.inject(request -> foreign);
      world.startSidecar();
      assertThat(browser.post(recheck).ok().path("reason").asText())
          .as(foreign.text())
          .isEqualTo("host");
      assertThat(run.learner().get("/api/v1/runs").status()).as(foreign.text()).isEqualTo(503);
      assertThat(Http.get(world.sidecarUrl() + "/healthz").status()).isEqualTo(503);
    }

    world.restartSidecar();
    assertThat(run.act("recheck").path("reason").asText()).isEqualTo("merge");
    assertThat(lecture.learners().findValuesAsText("state")).startsWith("active");
  }

  @OnEveryForge
  void aProxyThatAnswersForOneRouteAloneIsNotBelievedEither(World world) throws IOException {
    Lecture lecture = Lecture.in(world);
    Playthrough run = lecture.enrol();
    Session browser = run.learner().session();
    for (String route :
        List.of("/repositories/", "/users/search", "/pulls/2", "/issues", ".git/")) {
      for (Http.Reply foreign : Relay.foreignAnswers()) {
        answerInPlaceOf(world, route, foreign);
        JsonNode seen = browser.post("/api/v1/runs/" + run.id() + "/recheck").ok();
        assertThat(seen.path("reason").asText()).as(route + " " + foreign.text()).isEqualTo("host");
      }
    }
    for (Http.Reply foreign : Relay.foreignAnswers()) {
      answerInPlaceOf(world, "/teams/", foreign);
      assertThat(lecture.instructor().get(lecture.path() + "/export").status()).isEqualTo(503);
    }

    world.toForgejo.heal();
    assertThat(run.act("recheck").path("reason").asText()).isEqualTo("merge");
    assertThat(lecture.learners()).hasSize(1);
  }

  @Test
  void aGrantOutlivesWhateverAProxyAnswersToItsRefresh() throws IOException {
    try (World world = ForgejoKind.FAKE.newWorld(Map.of())) {
      Playthrough run = world.learner().start(SampleQuest.calculator());
      Session browser = new Session(world, Person.cookie(run.learner().signIn("")));
      for (Http.Reply foreign : Relay.foreignAnswers()) {
        answerInPlaceOf(world, "/oauth/", foreign);
        JsonNode seen = browser.post("/api/v1/runs/" + run.id() + "/solution").ok();
        assertThat(seen.path("reason").asText()).as(foreign.text()).isEqualTo("host");
      }
      try (Database database = world.database()) {
        assertThat(new UserTable(database).sealedGrant(run.learner().id())).isPresent();
      }
    }
  }

  @OnEveryForge
  void whatComesBackResumes(World world) throws IOException {
    Lecture lecture = Lecture.in(world);
    Playthrough deleted = lecture.enrol();
    Playthrough purged = lecture.enrol();
    IORunnable putBack = world.copyForgejo();
    deleted.learner().forgejo().delete(deleted.path());
    world.admin().delete("/admin/users/" + purged.learner().login() + "?purge=true");
    world.admin().delete("/teams/" + lecture.id());
    assertThat(deleted.act("recheck").path("state").asText()).isEqualTo("abandoned");
    world.restartSidecar();
    Patience.eventually(
        () ->
            assertThat(world.command("erase").ok())
                .contains("user " + purged.learner().login(), "class class", "Nothing was erased"));

    putBack.run();

    assertThat(deleted.sidebar()).contains("Push your solution");
    assertThat(purged.learner().press(lecture.quest()).id()).isEqualTo(purged.id());
    assertThat(lecture.learners().findValuesAsText("login"))
        .containsExactlyInAnyOrder(deleted.learner().login(), purged.learner().login());
    purged.merge();
    purged.awaitChapter("sub");
  }

  @OnEveryForge
  void aRunWhoseRepositoryReturnsGivesWayToOneThatWasStartedSince(World world) throws IOException {
    Person learner = world.learner();
    long quest = learner.install(SampleQuest.calculator());
    Playthrough first = learner.start(quest);
    // Forgejo's own answer for a repository that it does not have.
    String id = learner.forgejo().get(first.path()).path("id").asText();
    Http.Reply gone =
        Http.get(world.api().url() + "/api/v1/repositories/0", learner.authorization());
    world.toForgejo.inject(
        request ->
            request.uri().getPath().endsWith("/repositories/" + id) ? gone : Http.send(request));
    Playthrough second = learner.start(quest);
    world.toForgejo.heal();

    assertThat(first.act("recheck").path("reason").asText()).isEqualTo("started-over");
    assertThat(second.json().path("state").asText()).isEqualTo("active");
  }

  @Test
  void anAdminWhoMayNoLongerSeeEverythingProvesNoAbsence() throws IOException {
    try (World world = ForgejoKind.FAKE.newWorld(Map.of())) {
      Playthrough run = world.learner().start(SampleQuest.calculator());
      run.learner().forgejo().delete(run.path() + "/collaborators/" + Forgejo.BOT);
      world.admin().patch("/admin/users/" + Forgejo.ADMIN, Map.of("admin", false));

      assertThat(run.act("recheck").path("reason").asText()).isEqualTo("host");
    }
  }

  @Test
  void afterAMonthAFewAreErasedButManyWaitForTheOperator() throws IOException {
    try (World world = ForgejoKind.FAKE.newWorld(Map.of());
        Database database = world.database()) {
      List<Person> people = new ArrayList<>();
      for (int i = 0; i < 13; i++) {
        people.add(world.learner());
        people.get(i).get("/api/v1/runs").ok();
      }
      IOSupplier<Integer> stored =
          () -> database.query("SELECT 1 FROM users", (row, context) -> 1).size();

      goMissingLongAgo(world, database, people.subList(0, 1));
      Patience.until(() -> stored.get() == 12);

      goMissingLongAgo(world, database, people.subList(1, 12));
      assertThat(Http.get(world.sidecarUrl() + "/healthz").text()).contains("repo-quest erase");
      assertThat(world.command("doctor").out()).contains("FAIL  same Forgejo");
      assertThat(stored.get()).isEqualTo(12);
      world.command("erase", "--yes").ok();
      assertThat(stored.get()).isEqualTo(1);
    }
  }

  @Test
  void anotherForgejoAtTheSameAddressIsRefused() throws IOException {
    try (World world = ForgejoKind.FAKE.newWorld(Map.of());
        World other = ForgejoKind.FAKE.newWorld(Map.of())) {
      // Set up in one second, the two would have the same own accounts.
      other.fakeForgejo().backdateAccounts();
      world.learner().start(SampleQuest.calculator());
      world.stopSidecar();
      Path secrets = world.settings().data().resolve("secrets.json");
      String before = Files.readString(secrets);
      world.environment().put("RQ_FORGEJO_INTERNAL_URL", other.api().url());
      world.environment().put("RQ_ADMIN_TOKEN", other.secret(Secrets.ADMIN_TOKEN));

      assertThat(world.command("setup").failure()).contains("not the one that was set up");
      assertThat(secrets).hasContent(before);

      Files.copy(
          other.settings().data().resolve("secrets.json"),
          secrets,
          StandardCopyOption.REPLACE_EXISTING);
      assertThatThrownBy(world::startSidecar).hasMessageContaining("Nothing was erased");
      assertThat(world.command("doctor").out()).contains("FAIL  same Forgejo");
    }
  }

  @Test
  void withoutForgejosFolderNothingStartsAndNothingIsLost() throws IOException {
    try (World world = ForgejoKind.REAL.newWorld(Map.of())) {
      Playthrough run = world.learner().start(SampleQuest.calculator());
      world.stopSidecar();
      world.stopForgejo();
      Path home = world.settings().data().resolve("forgejo");
      Path away = Files.move(home, home.resolveSibling("away"));

      assertThatThrownBy(world::startForgejo).hasMessageContaining("Put that folder back");

      Files.move(away, home);
      world.startForgejo();
      world.startSidecar();
      assertThat(run.act("recheck").path("reason").asText()).isEqualTo("merge");
    }
  }

  private static void answerInPlaceOf(World world, String route, Http.Reply foreign) {
    world.toForgejo.inject(
        request -> request.uri().getPath().contains(route) ? foreign : Http.send(request));
  }

  private static void goMissingLongAgo(World world, Database database, List<Person> people)
      throws IOException {
    for (Person person : people) {
      world.admin().delete("/admin/users/" + person.login());
    }
    world.command("erase").ok();
    database.update("UPDATE users SET missing_since = 0 WHERE id < 0");
    world.restartSidecar();
  }
}

package dev.repoquest.server;

import static org.assertj.core.api.Assertions.assertThat;

import dev.repoquest.run.RunStatus;
import dev.repoquest.run.steps.StepsTest;
import dev.repoquest.server.classroom.Lecture;
import dev.repoquest.testing.ForgejoKind;
import dev.repoquest.testing.Http;
import dev.repoquest.testing.OnEveryForge;
import dev.repoquest.testing.Patience;
import dev.repoquest.testing.Person;
import dev.repoquest.testing.Playthrough;
import dev.repoquest.testing.Session;
import dev.repoquest.testing.World;
import java.io.IOException;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** A caller has the rights that Forgejo gives their credential now, and no more. */
class RightsTest {
  @OnEveryForge
  void aTokenDoesOnlyWhatItsScopesAllow(World world) throws IOException {
    Lecture lecture = Lecture.in(world);
    String start = "/api/v1/quests/" + lecture.quest() + "/runs";
    String remove = "/api/v1/quests/" + lecture.quest();
    String export = lecture.path() + "/export";

    Person identity = lecture.instructor().withScopes("read:user");
    assertRefusedFor("write:repository", identity.post(start));
    assertRefusedFor("write:repository", identity.delete(remove));
    assertRefusedFor("read:repository", identity.get(export));

    Person reader = lecture.instructor().withScopes("read:user", "read:repository");
    reader.get(export).ok();
    assertRefusedFor("write:repository", reader.post(start));

    assertRefusedFor("read:user", lecture.instructor().withScopes("write:repository").get(export));
    assertRefusedFor(
        "private ones too",
        lecture
            .instructor()
            .withScopes("public-only", "read:user", "write:repository")
            .post(start));

    Person documented = lecture.instructor().withScopes("read:user", "write:repository");
    documented.start(lecture.quest());
    documented.post(lecture.path() + "/members?login=" + world.learner().login()).ok();
    Http.Reply post =
        Http.form(
            world.sidecarUrl() + "/community/discussions",
            "title=Hello",
            documented.authorization());
    assertThat(post.status()).isEqualTo(403);
    assertThat(post.text()).contains("write:issue");
  }

  @OnEveryForge
  void aTokenThatAnotherApplicationWasGivenDoesNotPass(World world) throws IOException {
    Person learner = world.learner();
    String token = new OtherApplication(world).tokenOf(learner);
    assertThat(world.api().withToken(token).get("/user").path("id").asLong())
        .isEqualTo(learner.id());

    assertRefusedFor(
        "personal access token",
        Http.get(world.sidecarUrl() + "/api/v1/runs", "Authorization", "Bearer " + token));
  }

  @OnEveryForge
  void aSuspendedAccountIsRefusedAndItsRunWaits(ForgejoKind kind) throws IOException {
    try (World world = kind.newWorld(Map.of("RQ_SWEEP_SECONDS", "1"))) {
      Playthrough run = world.learner().start(StepsTest.quest(StepsTest.STEPS));
      Session browser = run.learner().session();
      String installer = run.sidebar().replaceFirst("(?s).*curl -fsS (\\S+).*", "$1");
      String coach =
          "coach " + Http.get(installer).text().replaceFirst("(?s).*\ntoken=(\\S+).*", "$1");
      String account = "/admin/users/" + run.learner().login();
      long repository = run.learner().forgejo().get(run.path()).path("id").asLong();
      browser.get("/api/v1/runs").ok();

      world.admin().patch(account, Map.of("prohibit_login", true));

      Patience.until(() -> browser.get("/api/v1/runs").status() == 401);
      assertThat(run.learner().get("/api/v1/runs").status()).isEqualTo(403);
      assertThat(Http.get(world.sidecarUrl() + "/coach/install", "Authorization", coach).status())
          .isEqualTo(403);
      assertThat(Http.get(installer).status()).isEqualTo(403);
      world.sidecar().runs().repositoryChanged(repository);
      Patience.until(
          () ->
              world.sidecar().runs().find(run.id()).orElseThrow().state()
                  == RunStatus.State.BLOCKED);
      assertThat(world.sidecar().runs().failures()).isZero();

      world.admin().patch(account, Map.of("prohibit_login", false));
      run.awaitReason("steps");
    }
  }

  @Test
  void revokingRepoQuestInForgejoEndsTheSession() throws IOException {
    try (World world = ForgejoKind.FAKE.newWorld(Map.of("RQ_SWEEP_SECONDS", "1"))) {
      Person learner = world.learner();
      Session browser = new Session(world, Person.cookie(learner.signIn("")));
      browser.get("/api/v1/runs").ok();

      world.fakeForgejo().revokeGrantsOf(learner.login());

      Patience.until(() -> browser.get("/api/v1/runs").status() == 401);
    }
  }

  @Test
  void aFormFromAnotherSiteIsNotOfferedForSendingAgain() throws IOException {
    World world = World.fake();
    String thread = world.sidecarUrl() + "/community/r/a/b/threads/1";

    Http.Reply ours = Http.form(thread, "do=delete&body=Mine", "Origin", world.sidecarUrl());
    Http.Reply theirs =
        Http.form(thread, "do=delete&body=Mine", "Origin", "http://elsewhere.invalid");

    assertThat(ours.text()).contains("Send again", "value=\"delete\"");
    assertThat(theirs.text())
        .contains("not signed in")
        .doesNotContain("Send again", "value=\"delete\"");
  }

  private static void assertRefusedFor(String what, Http.Reply reply) {
    assertThat(reply.status()).as(reply.text()).isEqualTo(403);
    assertThat(reply.detail()).contains(what);
  }
}

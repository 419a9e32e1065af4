package dev.repoquest.journey;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.repoquest.base.Folders;
import dev.repoquest.forgejo.ForgejoHttp;
import dev.repoquest.forgejo.Refusal;
import dev.repoquest.forgejo.Refused;
import dev.repoquest.forgejo.Webhook;
import dev.repoquest.run.WaitReason;
import dev.repoquest.server.accounts.Role;
import dev.repoquest.server.config.Secrets;
import dev.repoquest.testing.Clone;
import dev.repoquest.testing.Http;
import dev.repoquest.testing.OnEveryForge;
import dev.repoquest.testing.Patience;
import dev.repoquest.testing.Person;
import dev.repoquest.testing.Playthrough;
import dev.repoquest.testing.SampleQuest;
import dev.repoquest.testing.World;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.apache.commons.io.function.IOSupplier;
import org.junit.jupiter.api.Test;

class AccessTest {
  @OnEveryForge
  void nobodyReadsOrActsOnAnotherLearnersRun(World world) throws IOException {
    Playthrough run = world.learner().start(SampleQuest.calculator());
    Person other = world.holderOf(Role.INSTRUCTOR);
    String path = "/api/v1/runs/" + run.id();

    assertThat(other.get(path).status()).isEqualTo(404);
    assertThat(other.get("/api/v1/runs").ok()).isEmpty();
    for (String action :
        List.of(
            "solution",
            "recheck",
            "reset",
            "restore",
            "done",
            "skip?to=sub",
            "hint",
            "update",
            "restart")) {
      assertThat(other.post(path + "/" + action).status()).as(action).isEqualTo(404);
    }
    long repository = run.learner().forgejo().get(run.path()).path("id").asLong();
    assertThat(
            other
                .get("/fragments/sidebar?repo=" + repository + "&user=" + run.learner().id())
                .text())
        .isEmpty();
    Http.Reply anonymous = Http.get(world.sidecarUrl() + path);
    assertThat(anonymous.status()).isEqualTo(401);
    assertThat(anonymous.header("Content-Type")).startsWith("application/problem+json");
    assertThat(Http.get(world.sidecarUrl() + path, "Authorization", "token wrong").status())
        .isEqualTo(401);
  }

  @OnEveryForge
  void membersInstallForThemselvesAndInstructorsForEveryone(World world) throws IOException {
    Person member = world.learner();
    Person other = world.learner();
    Person instructor = world.holderOf(Role.INSTRUCTOR);
    long own = member.install(SampleQuest.calculator());
    long published = instructor.install(SampleQuest.calculator().named("published"));

    assertThat(other.get("/api/v1/quests").ok().findValuesAsText("id"))
        .contains("" + published)
        .doesNotContain("" + own);
    assertThat(other.post("/api/v1/quests/" + own + "/runs").status()).isEqualTo(404);
    assertThat(
            Http.upload(
                    world.sidecarUrl() + "/api/v1/quests?publish=true",
                    "quest-bundle",
                    SampleQuest.calculator().bundle(),
                    member.authorization())
                .status())
        .isEqualTo(403);
    assertThat(other.delete("/api/v1/quests/" + published).status()).isEqualTo(403);

    Playthrough run = other.start(published);
    instructor.delete("/api/v1/quests/" + published).ok();
    assertThat(other.get("/api/v1/quests").ok().findValuesAsText("name"))
        .contains("interpreter")
        .doesNotContain("published");
    assertThat(run.act("recheck").path("state").asText()).isEqualTo("active");
  }

  @Test
  void aWebhookWithoutTheRightSignatureIsRefused() throws IOException {
    World world = World.fake();
    byte[] body = "{\"repository\": {\"id\": 1}}".getBytes(UTF_8);
    String url = world.sidecarUrl() + "/webhook";

    assertThat(Http.send("POST", url, body).status()).isEqualTo(401);
    assertThat(
            Http.send("POST", url, body, "X-Forgejo-Signature", Webhook.sign(body, "guess"))
                .status())
        .isEqualTo(401);
    assertThat(
            Http.send(
                    "POST",
                    url,
                    body,
                    "X-Forgejo-Signature",
                    Webhook.sign(body, world.secret(Secrets.WEBHOOK_SECRET)))
                .status())
        .isEqualTo(204);
  }

  @Test
  void aBadBundleIsExplainedAndLeavesNothingBehind() throws IOException {
    World world = World.fake();
    Person learner = world.learner();
    Path editions = world.settings().cache().resolve("editions");
    List<Path> before = Folders.list(editions);
    JsonNode quests = learner.get("/api/v1/quests").ok();

    Http.Reply reply = learner.upload("not a bundle".getBytes(UTF_8));

    assertThat(reply.status()).isEqualTo(400);
    assertThat(reply.detail()).contains("not a whole gzipped tar file", "repo-quest bundle");
    assertThat(learner.post("/api/v1/quests").detail()).contains("quest-bundle");
    assertThat(Folders.list(editions)).isEqualTo(before);
    assertThat(learner.get("/api/v1/quests").ok()).isEqualTo(quests);
  }

  @Test
  void referencesInAQuestOrALearnersCommitsDoNothingToAnotherLearner() throws IOException {
    World world = World.real();
    Playthrough victim = world.learner().start(SampleQuest.calculator());
    String name = victim.repository();
    String address = world.forgejoUrl() + "/" + name;
    String closing =
        String.join(
            "\n\n",
            "Closes " + name + "#1",
            "Fixes " + address + "/issues/1",
            "Closes " + name + "\\\n#1",
            "Closes <x:/" + name + "/issues/1>",
            "[See](" + address + "/%69ssues/1)",
            "/_" + name + "#1_",
            "[One](/"
                + name
                + "/issues/1) [Two](/"
                + name
                + "/issues/1/) [Three](/"
                + name
                + "/pulls/2/files)");
    SampleQuest quest =
        SampleQuest.calculator()
            .file("main/start.txt", closing)
            .file("chapters/add/scaffold/prepare.txt", closing)
            .file("chapters/add/issue/1.md", closing)
            .file("chapters/add/pr.md", SampleQuest.post("Closes " + name + "#1", closing));
    // A timeline shows a reference only to those who may read both ends of it.
    IOSupplier<List<JsonNode>> timelines =
        () ->
            List.of(
                world.admin().get(victim.path() + "/issues/1/timeline"),
                world.admin().get(victim.path() + "/issues/2/timeline"));
    List<JsonNode> before = timelines.get();

    Playthrough run = world.learner().start(quest);
    run.git().on("add").commitAll(closing).push();
    run.act("solution");
    run.merge();
    run.awaitChapter("sub");
    // Forgejo has dealt with the pushes above once it has dealt with this later one.
    run.git().on("sub").commitAll("About #" + run.issue()).push();
    Patience.until(
        () ->
            run.learner()
                .forgejo()
                .get(run.path() + "/issues/" + run.issue() + "/timeline")
                .toString()
                .contains("commit_ref"));

    assertThat(victim.ticket(1).path("state").asText()).isEqualTo("open");
    assertThat(timelines.get()).isEqualTo(before);
  }

  @OnEveryForge
  void withoutTheLearnersAuthorityTheBotPushesOnlyHarmlessCommits(World world) throws IOException {
    Playthrough run = world.learner().start(SampleQuest.calculator());
    String mergeFirst = run.path() + "/pulls/2/merge";
    String path = run.path();
    Clone git = run.git();
    // A restart forgets the learner's token, and nothing below shows it to the sidecar again.
    world.restartSidecar();
    ForgejoHttp forgejo = run.learner().forgejo();

    Patience.until(
        () ->
            Refused.orEmpty(
                    () -> forgejo.post(mergeFirst, Map.of("Do", "merge")), Refusal.NOT_MERGEABLE)
                .isPresent());
    Patience.until(() -> forgejo.find(path + "/pulls/4").isPresent());
    git.git("fetch");
    git.on("sub").commitAll("Closes someone/else#1").git("push", "origin", "sub", "sub:main");
    Patience.until(
        () ->
            world.sidecar().runs().backlog() == 0
                && forgejo.get(path + "/pulls/4").path("merged").asBoolean()
                && isBlocked(world, run));

    assertThat(git.git("ls-remote", "origin", "docs")).isEmpty();
    assertThat(run.act("recheck").at("/chapter/pull").asInt()).isEqualTo(6);
  }

  private static boolean isBlocked(World world, Playthrough run) throws IOException {
    return world.sidecar().runs().find(run.id()).orElseThrow().status().waitReason()
        == WaitReason.SIGN_IN;
  }
}

package dev.repoquest;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.repoquest.forgejo.ForgejoClient;
import dev.repoquest.server.accounts.Role;
import dev.repoquest.server.accounts.RoleTeams;
import dev.repoquest.testing.ForgejoKind;
import dev.repoquest.testing.OnEveryForge;
import dev.repoquest.testing.Patience;
import dev.repoquest.testing.Person;
import dev.repoquest.testing.Playthrough;
import dev.repoquest.testing.Program;
import dev.repoquest.testing.World;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * What the first release wrote opens whole in this one. The archive was made by commit dc84223 on
 * Forgejo 15, and is never edited. It holds:
 *
 * <ul>
 *   <li>{@code repo-quest.db}: instructor1's class of two. learner5 is in the second chapter, with
 *       an answer, a hint, a push and the solution on offer, and the instructor has been let into
 *       the repository. learner7's run was abandoned when a proxy answered 404.
 *   <li>{@code backup}: all of that, from just before the proxy did.
 *   <li>{@code played}: a folder of the offline player, in its second chapter.
 *   <li>{@code calculator.tgz}: a bundle.
 * </ul>
 */
class UpgradeTest {
  @TempDir Path stored;

  @BeforeEach
  void unpack() throws IOException {
    Path archive = Path.of("src/test/resources/stored/first-release.tar.gz").toAbsolutePath();
    Program.run(stored, Map.of(), "tar", "-xzf", archive.toString()).ok();
  }

  @OnEveryForge
  void itsBackupIsRestoredAndTheClassGoesOn(ForgejoKind kind) throws IOException {
    try (World world = restored(kind)) {
      assertThatTheClassGoesOn(world);
    }
  }

  /**
   * A new Forgejo numbers what is restored into it as the old one had, and so stands in for that.
   */
  @OnEveryForge
  void itsDatabaseIsMigratedAndTheRunThatItAbandonedByMistakeResumes(ForgejoKind kind)
      throws IOException {
    try (World world = restored(kind)) {
      world.replaceDatabase(stored.resolve("repo-quest.db"));

      Playthrough unlucky = runOf(world, "learner7");
      unlucky.awaitChapter("add");
      assertThatTheClassGoesOn(world);
    }
  }

  @Test
  void inItsDatabaseAnIdThatHasGoneToSomethingElseIsFoundOut() throws IOException {
    try (World world = ForgejoKind.FAKE.newWorld(Map.of())) {
      Person instructor = Person.register(world, "instructor1");
      RoleTeams.of(world.settings())
          .grant(instructor.login(), Role.INSTRUCTOR, new ForgejoClient(world.admin()));
      Person learner = Person.register(world, "learner5");
      Person stranger = Person.register(world, "stranger");
      learner
          .forgejo()
          .post("/user/repos", Map.of("name", "sums3", "private", true, "auto_init", true));
      instructor.post("/api/v1/classes?name=class4").ok();

      world.replaceDatabase(stored.resolve("repo-quest.db"));

      assertThat(new Playthrough(learner, 1).act("recheck").path("reason").asText())
          .isEqualTo("repository-deleted");
      assertThat(learner.forgejo().list("/repos/learner5/sums3/collaborators")).isEmpty();
      assertThat(stranger.get("/api/v1/runs").ok()).isEmpty();
      assertThat(instructor.get("/api/v1/classes/5/export").ok().path("quests")).isEmpty();
      assertThat(world.command("erase").ok()).contains("user learner7", "class class4");
    }
  }

  @Test
  void itsPlayedFolderIsPlayedToTheEnd() throws IOException {
    Path played = stored.resolve("played");
    assertThat(Program.repoQuest(played, "play", "status").ok()).contains("Subtraction");

    Program.repoQuest(played, "play", "next").ok();
    Program.repoQuest(played, "play", "solution", "--apply").ok();
    Program.repoQuest(played, "play", "next").ok();

    assertThat(Program.repoQuest(played, "play", "status").ok()).contains("finished");
    assertThat(played.resolve("mine.txt")).hasContent("Half done");
  }

  @OnEveryForge
  void itsBundleIsInstalledAndStarted(World world) throws IOException {
    Person learner = world.learner();
    long quest =
        learner
            .upload(Files.readAllBytes(stored.resolve("calculator.tgz")))
            .ok()
            .path("id")
            .asLong();

    assertThat(learner.start(quest).lineComments(2))
        .containsExactly("tests.txt:2 The second test.");
  }

  private World restored(ForgejoKind kind) throws IOException {
    World world = kind.newWorld(Map.of());
    world.command("backup", "restore", "--sink", stored.resolve("backup").toString()).ok();
    return world;
  }

  private static void assertThatTheClassGoesOn(World world) throws IOException {
    Playthrough run = runOf(world, "learner5");
    Person instructor = signIn(world, "instructor1");
    assertThat(run.act("recheck").at("/chapter/solutionPull").asInt()).isEqualTo(5);
    run.merge();
    run.awaitChapter("docs");
    assertThat(run.git().show("docs", "mine.txt")).contains("Half done");

    JsonNode learner = instructor.get("/api/v1/classes/5/export").ok().at("/quests/0/learners/0");
    assertThat(learner.at("/chapters/0/hints").asInt()).isEqualTo(1);
    assertThat(learner.at("/chapters/0/answers/0/answer").asText()).isEqualTo("To count");
    assertThat(learner.at("/chapters/1/solutionOpened").asBoolean()).isTrue();
    Patience.eventually(
        () ->
            assertThat(
                    instructor
                        .get(
                            "/fragments/learner?id=5&login=learner5&quest="
                                + instructor
                                    .get("/api/v1/classes/5/export")
                                    .ok()
                                    .at("/quests/0/id"))
                        .text())
                .contains("reference code given by a solution"));
    assertThat(instructor.forgejo().find(run.path())).isPresent();
    instructor.delete("/api/v1/classes/5/members/learner5").ok();
    assertThat(instructor.forgejo().find(run.path())).isEmpty();
  }

  private static Playthrough runOf(World world, String login) throws IOException {
    Person learner = signIn(world, login);
    return new Playthrough(learner, learner.get("/api/v1/runs").ok().at("/0/id").asLong());
  }

  private static Person signIn(World world, String login) throws IOException {
    world
        .admin()
        .patch(
            "/admin/users/" + login,
            Map.of("password", Person.PASSWORD, "must_change_password", false));
    return Person.existing(world, login);
  }
}

package dev.repoquest.journey;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.repoquest.forgejo.Forgejo;
import dev.repoquest.forgejo.ForgejoHttp;
import dev.repoquest.forgejo.Refusal;
import dev.repoquest.forgejo.Refused;
import dev.repoquest.testing.Clone;
import dev.repoquest.testing.OnEveryForge;
import dev.repoquest.testing.Patience;
import dev.repoquest.testing.Person;
import dev.repoquest.testing.Playthrough;
import dev.repoquest.testing.SampleQuest;
import dev.repoquest.testing.World;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;

/** Learners do things that no chapter asked for. */
class DetourTest {
  @OnEveryForge
  void aChapterMergedWithGitOrThroughAnotherPullRequestAdvancesAndClosesItsIssue(World world)
      throws IOException {
    Playthrough run = world.learner().start(SampleQuest.calculator());
    Clone git = run.git().on("main");
    git.git("merge", "--no-ff", "origin/add");
    git.push();
    run.awaitChapter("sub");
    Patience.eventually(() -> assertThat(run.ticket(1).path("state").asText()).isEqualTo("closed"));

    run.git().git("push", "origin", "origin/sub:refs/heads/mine");
    run.merge(
        run.learner()
            .forgejo()
            .post(run.path() + "/pulls", Map.of("title", "Mine", "head", "mine", "base", "main"))
            .path("number")
            .asInt(),
        "merge");

    run.awaitChapter("docs");
    Patience.eventually(() -> assertThat(run.ticket(3).path("state").asText()).isEqualTo("closed"));
  }

  @OnEveryForge
  void workCopiedOntoMainIsNoticedAndCanBeMarkedAsDoneOnce(World world) throws IOException {
    Playthrough run = world.learner().start(SampleQuest.calculator());
    assertThat(run.sidebar()).doesNotContain("Mark as done");
    Clone git = run.git().on("main");
    git.git("merge", "--squash", "origin/add");
    git.commitAll("By hand").push();

    Patience.eventually(() -> assertThat(run.sidebar()).contains("main has moved", "Mark as done"));
    run.act("done?chapter=add");

    assertThat(run.act("done?chapter=add").at("/chapter/label").asText()).isEqualTo("sub");
    assertThat(List.of(run.ticket(1), run.ticket(2)))
        .allMatch(ticket -> ticket.path("state").asText().equals("closed"));
  }

  @OnEveryForge
  void anUnrelatedCommitOnMainAdvancesNothingEvenWithNoScaffold(World world) throws IOException {
    Playthrough run =
        world
            .learner()
            .start(
                new SampleQuest(Map.of("a", "1"))
                    .chapter("bare", "Bare", Map.of(), Map.of("a", "2")));
    run.git().on("main").commit("notes.txt", "unrelated").push();

    Patience.until(() -> run.json().path("mainMoved").asBoolean());

    assertThat(run.act("recheck").path("state").asText()).isEqualTo("active");
    run.merge();
    run.awaitReason("nothing");
  }

  @OnEveryForge
  void aClosedPullRequestAndADeletedBranchOrIssueAreRestoredWithTheLearnersCommits(World world)
      throws IOException {
    Playthrough run = world.learner().start(SampleQuest.calculator());
    run.setState(2, "closed");
    String work = run.push("calc.txt", "mine\n");
    run.awaitReason("pull-closed");
    assertThat(run.sidebar()).contains("closed without being merged", "Restore chapter");
    assertThat(run.act("restore").path("reason").asText()).isEqualTo("merge");

    run.git().git("push", "origin", ":add");
    run.awaitReason("branch-deleted");
    Patience.until(() -> run.ticket(2).path("state").asText().equals("closed"));
    Files.move(world.settings().cache().resolve("mirrors"), world.newFolder().resolve("evicted"));
    run.act("recheck");
    run.act("restore");
    assertThat(run.git().git("rev-parse", "origin/add")).isEqualTo(work);
    assertThat(run.ticket(2).path("state").asText()).isEqualTo("open");

    run.learner().forgejo().delete(run.path() + "/issues/1");
    assertThat(run.act("recheck").path("reason").asText()).isEqualTo("issue-deleted");
    run.act("restore");
    assertThat(run.comments(run.issue())).hasSize(1);
    assertThat(Playthrough.body(run.ticket(2))).startsWith("Resolves #3.");

    run.learner().forgejo().delete(run.path() + "/issues/2");
    assertThat(run.act("recheck").path("reason").asText()).isEqualTo("pull-deleted");
    run.act("restore");
    assertThat(run.lineComments(run.pull())).hasSize(1);
    run.merge();
    run.awaitChapter("sub");
  }

  @OnEveryForge
  void aSolutionThatWasClosedComesAgainAndOneThatWasMergedIsHadAlready(World world)
      throws IOException {
    Playthrough run = world.learner().start(SampleQuest.calculator());
    run.setState(run.act("solution").at("/chapter/solutionPull").asInt(), "closed");
    String theirs =
        run.git().on("add-solution").commit("notes.txt", "pushed here by mistake").push().head();

    run.takeSolution();

    assertThat(run.git().show("add", "calc.txt")).isEqualTo(SampleQuest.ADDED);
    assertThat(run.git().contains("add-solution", theirs)).isTrue();
    assertThat(run.act("solution").at("/chapter/hasSolution").asBoolean()).isTrue();
    assertThat(run.sidebar()).contains("You already have the reference solution");
    assertThat(run.titles()).hasSize(4);
  }

  @OnEveryForge
  void afterAForcePushOrARevertTheQuestGoesOnFromWhatMainIs(World world) throws IOException {
    Playthrough run = world.learner().start(SampleQuest.calculator());
    Clone git = run.git();
    world.toSidecar.inject(webhook -> null);
    run.merge();
    git.git("checkout", "--orphan", "fresh");
    String rewritten = git.commit("notes.txt", "a new history").head();
    git.git("push", "--force", "origin", "fresh:main");
    assertThat(run.act("recheck").path("reason").asText()).isEqualTo("not-on-default-branch");
    run.act("done");
    run.awaitChapter("sub");
    assertThat(run.git().contains("sub", rewritten)).isTrue();

    run.merge();
    run.git().on("main").git("revert", "--mainline=1", "HEAD");
    String reverted = git.push().head();
    run.act("recheck");

    run.awaitChapter("docs");
    assertThat(run.git().git("rev-parse", "origin/docs~")).isEqualTo(reverted);
  }

  @OnEveryForge
  void branchesThatTheLearnerHasNamedAlreadyAreUntouched(World world) throws IOException {
    Playthrough run = world.learner().start(SampleQuest.calculator());
    String mine = run.git().on("main").commit("notes.txt", "mine").head();
    run.git()
        .git(
            "push",
            "origin",
            "HEAD:refs/heads/sub/notes",
            "HEAD:refs/heads/sub-1",
            "HEAD:refs/heads/sub-solution");
    run.merge();

    run.awaitChapter("sub");
    run.act("solution");

    assertThat(run.branch()).isEqualTo("sub-2");
    assertThat(
            run.git()
                .git("rev-parse", "origin/sub/notes", "origin/sub-1", "origin/sub-solution")
                .lines())
        .containsOnly(mine);
  }

  @OnEveryForge
  void theRunFollowsRenamesAndATransfer(World world) throws IOException {
    Playthrough run = world.learner().start(SampleQuest.calculator());
    String login = World.uniqueName("renamed");
    run.learner().forgejo().patch(run.path() + "/branches/main", Map.of("name", "trunk"));
    run.learner().forgejo().patch(run.path(), Map.of("name", "sums"));
    world
        .admin()
        .post("/admin/users/" + run.learner().login() + "/rename", Map.of("new_username", login));
    assertThat(run.act("recheck").path("repository").asText()).isEqualTo(login + "/sums");
    run.merge();
    run.awaitChapter("sub");
    assertThat(run.ticket(run.pull()).at("/assignees/0/login").asText()).isEqualTo(login);

    Person heir = world.learner();
    world.admin().post(run.path() + "/transfer", Map.of("new_owner", heir.login()));
    String merge = "/repos/" + heir.login() + "/sums/pulls/4/merge";
    Patience.until(
        () ->
            Refused.orEmpty(
                    () -> heir.forgejo().post(merge, Map.of("Do", "merge")), Refusal.NOT_MERGEABLE)
                .isPresent());

    run.awaitChapter("docs");
    assertThat(run.repository()).isEqualTo(heir.login() + "/sums");
  }

  @OnEveryForge
  void aSettingThatIsInTheWayBlocksWithALinkUntilItIsChanged(World world) throws IOException {
    Playthrough run = world.learner().start(SampleQuest.calculator());
    ForgejoHttp forgejo = run.learner().forgejo();
    for (Map.Entry<String, String> obstacle :
        Map.of("archived", "archived", "has_issues", "issues-off", "has_pull_requests", "pulls-off")
            .entrySet()) {
      boolean usual = !obstacle.getKey().equals("archived");
      forgejo.patch(run.path(), Map.of(obstacle.getKey(), !usual));
      JsonNode blocked = run.act("recheck");
      assertThat(blocked.path("state").asText() + " " + blocked.path("reason").asText())
          .isEqualTo("blocked " + obstacle.getValue());
      assertThat(blocked.path("cure").asText()).contains(run.repository() + "/settings");
      forgejo.patch(run.path(), Map.of(obstacle.getKey(), usual));
    }

    forgejo.post(run.path() + "/branch_protections", Map.of("rule_name", "*"));
    run.merge();
    run.awaitReason("protected");
    assertThat(run.sidebar()).contains("Settings → Branches", "/settings/branches");
    world.stopSidecar();
    forgejo.delete("/repos/" + run.learner().login() + "/calculator/branch_protections/*");
    // The first sweep finds it, with no page view and no webhook.
    world.startSidecar();

    run.awaitChapter("sub");
    assertThat(run.titles()).hasSize(4);
  }

  @OnEveryForge
  void aDeletedRepositoryAbandonsTheRunAndStartWorksAgain(World world) throws IOException {
    Person learner = world.learner();
    long quest = learner.install(SampleQuest.calculator());
    Playthrough run = learner.start(quest);
    learner.forgejo().delete(run.path() + "/collaborators/" + Forgejo.BOT);
    assertThat(run.act("recheck").path("reason").asText()).isEqualTo("merge");
    world.toSidecar.inject(webhook -> null);
    learner.forgejo().delete(run.path());

    Playthrough again = learner.start(quest);

    assertThat(again.id()).isNotEqualTo(run.id());
    assertThat(run.json().path("state").asText()).isEqualTo("abandoned");
  }

  @OnEveryForge
  void renamesAreFollowedAndLineEndsAreNoConflictButDeletionsAndLockFilesAre(World world)
      throws IOException {
    String text = "one\ntwo\nthree\nfour\nfive\n";
    Map<String, String> before =
        Map.of(
            "moved",
            "moved\n" + text,
            "crlf",
            text.toUpperCase(Locale.ROOT),
            "gone",
            "1\n2\n",
            "lock",
            "v1\n");
    Map<String, String> after =
        Map.of(
            "moved",
            "moved\n" + text + "six\n",
            "crlf",
            text.toUpperCase(Locale.ROOT) + "SIX\n",
            "gone",
            "1\n2\n3\n",
            "lock",
            "v2\n");
    Playthrough run =
        world
            .learner()
            .start(
                new SampleQuest(before)
                    .chapter("one", "One", Map.of(), Map.of())
                    .chapter("two", "Two", after, Map.of()));
    Clone git = run.git().on("one");
    git.git("mv", "moved", "there");
    git.git("rm", "gone");
    git.write("crlf", before.get("crlf").replace("\n", "\r\n")).commit("lock", "mine\n").push();
    run.merge();

    run.awaitChapter("two");
    assertThat(run.git().git("ls-tree", "--name-only", "origin/two").lines())
        .containsExactly("crlf", "gone", "lock", "there");
    assertThat(git.show("two", "there")).isEqualTo(after.get("moved"));
    assertThat(git.show("two", "crlf")).isEqualTo(after.get("crlf").replace("\n", "\r\n"));
    assertThat(git.show("two", "lock")).isEqualTo("v2\n");
    assertThat(Playthrough.body(run.ticket(run.pull())))
        .contains("[gone]", "[lock]")
        .doesNotContain("[crlf]", "[moved]");
  }

  @OnEveryForge
  void executablesLinksAndLargeBinariesKeepTheirBytesAndModes(World world) throws IOException {
    Path quest =
        new SampleQuest(Map.of("a", ""))
            .chapter("one", "One", Map.of("run", "#!"), Map.of())
            .chapter("two", "Two", Map.of("run", "#!/bin/sh"), Map.of())
            .writeTo(world.newFolder());
    byte[] large = new byte[9 << 20];
    new Random(1).nextBytes(large);
    for (String snapshot :
        List.of(
            "one/scaffold/prepare",
            "one/solution/solve",
            "two/scaffold/prepare",
            "two/solution/solve")) {
      Path folder = quest.resolve("chapters/" + snapshot);
      Files.write(folder.resolve("large"), large);
      Files.createSymbolicLink(folder.resolve("link"), Path.of("run"));
      Files.setPosixFilePermissions(
          folder.resolve("run"), PosixFilePermissions.fromString("rwxr-xr-x"));
    }
    Person learner = world.learner();
    Playthrough run =
        learner.start(learner.upload(SampleQuest.bundle(quest)).ok().path("id").asLong());
    run.merge();
    run.awaitChapter("two");

    for (String branch : List.of("one", "two")) {
      Path folder = run.git().on(branch).folder();
      assertThat(Arrays.mismatch(Files.readAllBytes(folder.resolve("large")), large)).isEqualTo(-1);
      assertThat(folder.resolve("run")).isExecutable();
      assertThat(Files.readSymbolicLink(folder.resolve("link"))).hasToString("run");
    }
  }
}

package dev.repoquest.bench;

import dev.repoquest.forgejo.Forgejo;
import dev.repoquest.forgejo.ForgejoHttp;
import dev.repoquest.forgejo.Refusal;
import dev.repoquest.forgejo.Refused;
import dev.repoquest.testing.Clone;
import dev.repoquest.testing.Patience;
import dev.repoquest.testing.Person;
import dev.repoquest.testing.SampleQuest;
import dev.repoquest.testing.World;
import java.io.IOException;
import java.util.List;
import java.util.Map;

/** The git and API calls that starting and advancing take, made one after another. */
final class PlainScript {
  private final Person learner;
  private final String name = World.uniqueName("plain");
  private final String path;
  private final Clone git;
  private int lastPull;

  PlainScript(Person learner) throws IOException {
    this.learner = learner;
    this.path = "/repos/" + learner.login() + "/" + name;
    this.git =
        Clone.init(
            new Clone(learner.world().newFolder()).write("calc.txt", SampleQuest.CALC).folder());
    git.git("remote", "add", "origin", learner.gitUrl(learner.login() + "/" + name));
    git.git("checkout", "--quiet", "-b", "add");
    git.commit("tests.txt", "one\ntwo\n");
  }

  /** The first chapter of the sample quest, comments included. */
  void start() throws IOException {
    ForgejoHttp admin = learner.world().admin();
    admin.post("/admin/users/" + learner.login() + "/repos", Map.of("name", name, "private", true));
    admin.patch(path, Map.of("has_pull_requests", true, "autodetect_manual_merge", true));
    admin.put(path + "/collaborators/" + Forgejo.BOT, Map.of("permission", "write"));
    git.git("push", "--quiet", "origin", "main", "add");
    open("add");
    ForgejoHttp api = learner.forgejo();
    api.post(path + "/issues/1/comments", Map.of("body", "A comment."));
    api.post(path + "/issues/2/comments", Map.of("body", "A remark."));
    api.post(
        path + "/pulls/2/reviews",
        Map.of(
            "event",
            "COMMENT",
            "comments",
            List.of(Map.of("path", "tests.txt", "new_position", 2, "body", "Here."))));
  }

  void merge() throws IOException {
    learner.forgejo().post(path + "/pulls/" + lastPull + "/merge", Map.of("Do", "merge"));
  }

  void advance() throws IOException {
    git.git("fetch", "--quiet");
    git.git("checkout", "--quiet", "-b", "sub", "origin/main");
    git.commit("calc.txt", "next\n").push();
    open("sub");
  }

  private void open(String branch) throws IOException {
    ForgejoHttp api = learner.forgejo();
    List<String> assignees = List.of(learner.login());
    int issue =
        api.post(path + "/issues", Map.of("title", branch, "assignees", assignees))
            .path("number")
            .asInt();
    Map<String, Object> pull =
        Map.of(
            "title",
            branch,
            "body",
            "Resolves #" + issue,
            "head",
            branch,
            "base",
            "main",
            "assignees",
            assignees);
    Patience.until(
        () ->
            Refused.orEmpty(() -> api.post(path + "/pulls", pull), Refusal.NOT_FOUND).isPresent());
    lastPull = issue + 1;
  }
}

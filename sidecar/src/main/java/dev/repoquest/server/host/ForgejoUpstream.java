package dev.repoquest.server.host;

import com.fasterxml.jackson.databind.JsonNode;
import dev.failsafe.Failsafe;
import dev.failsafe.FailsafeException;
import dev.failsafe.RetryPolicy;
import dev.repoquest.forgejo.Directory;
import dev.repoquest.forgejo.Forgejo;
import dev.repoquest.forgejo.ForgejoHttp;
import dev.repoquest.run.RepoRef;
import dev.repoquest.run.host.UpstreamProject;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.eclipse.jgit.lib.ObjectId;

/** The bot as the maintainer of one learner's upstream, the repository at {@code path}. */
record ForgejoUpstream(Forgejo forgejo, String path, Directory.Account learner, Mirror mirror)
    implements UpstreamProject {
  private static final List<String> COLOURS = List.of("#7057ff", "#0e8a16", "#d73a4a", "#0075ca");

  /** Forgejo refuses a merge while it is still checking for conflicts. */
  private static final RetryPolicy<Boolean> WHILE_CHECKING =
      RetryPolicy.<Boolean>builder()
          .handleResult(false)
          .abortOn(IOException.class)
          .withDelay(Duration.ofMillis(250))
          .withMaxAttempts(-1)
          .withMaxDuration(Duration.ofSeconds(8))
          .build();

  @Override
  public Optional<RepoRef> fork() throws IOException {
    // Forgejo lists a private fork to those who may read it, and an admin does not count as one.
    ForgejoHttp asLearner = forgejo.admin().as(learner.login());
    Optional<RepoRef> fork =
        ForgejoHttp.unless(Set.of(403, 404), () -> asLearner.list(path + "/forks"))
            .orElse(List.of())
            .stream()
            .filter(each -> each.at("/owner/id").asLong() == learner.id())
            .map(ForgejoHost::place)
            .findFirst();
    if (fork.isPresent() && forgejo.bot().find("/repositories/" + fork.get().id()).isEmpty()) {
      forgejo
          .admin()
          .put(
              ForgejoHost.path(fork.get()) + "/collaborators/" + Forgejo.BOT,
              Map.of("permission", "read"));
    }
    return fork;
  }

  @Override
  public Map<String, ObjectId> fetch(RepoRef fork) throws IOException {
    return mirror.fetchFork(fork);
  }

  @Override
  public int openIssue(String title, String body, List<String> labels) throws IOException {
    List<JsonNode> existing = forgejo.bot().list(path + "/labels");
    List<Long> ids = new ArrayList<>();
    for (String name : labels) {
      Optional<JsonNode> label =
          existing.stream().filter(each -> each.path("name").asText().equals(name)).findFirst();
      String colour = COLOURS.get((existing.size() + ids.size()) % COLOURS.size());
      ids.add(
          (label.isPresent()
                  ? label.get()
                  : forgejo.bot().post(path + "/labels", Map.of("name", name, "color", colour)))
              .path("id")
              .asLong());
    }
    return ForgejoRepo.post(
            forgejo.bot(), path + "/issues", Map.of("title", title, "body", body, "labels", ids))
        .path("number")
        .asInt();
  }

  @Override
  public void assignLearner(int issue) throws IOException {
    forgejo.bot().patch(path + "/issues/" + issue, Map.of("assignees", List.of(learner.login())));
  }

  @Override
  public void review(int pull, boolean approve, String body, String marker) throws IOException {
    String reviews = path + "/pulls/" + pull + "/reviews";
    if (forgejo.bot().list(reviews).stream()
        .noneMatch(
            review ->
                ForgejoRepo.isOurs(review)
                    && review.path("body").asText().strip().endsWith(marker))) {
      forgejo
          .bot()
          .post(reviews, Map.of("event", approve ? "APPROVED" : "REQUEST_CHANGES", "body", body));
    }
  }

  @Override
  public boolean merge(int pull, ObjectId head, String title) throws IOException {
    Map<String, String> options =
        Map.of("Do", "merge", "head_commit_id", head.name(), "MergeTitleField", title);
    try {
      return Failsafe.with(WHILE_CHECKING)
          .get(
              () ->
                  ForgejoHttp.unless(
                          Set.of(405, 409),
                          () -> forgejo.bot().post(path + "/pulls/" + pull + "/merge", options))
                      .isPresent());
    } catch (FailsafeException e) {
      throw e.getCause() instanceof IOException cause ? cause : new IOException(e);
    }
  }
}

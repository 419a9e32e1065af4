package dev.repoquest.server.host;

import com.fasterxml.jackson.databind.JsonNode;
import dev.repoquest.forgejo.Forgejo;
import dev.repoquest.forgejo.ForgejoHttp;
import dev.repoquest.run.ChapterRun;
import dev.repoquest.run.RepoRef;
import dev.repoquest.run.Run;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Finds the repository of a run. Its id alone does not, since a Forgejo that was put back to an
 * older copy gives ids out again. The second in which it was created tells it from the others.
 */
public record RunRepositories(Forgejo forgejo) {
  private static final String BY_ID = "/repositories";

  /** How far Forgejo's clock may be from ours. */
  private static final Duration CLOCK_SKEW = Duration.ofMinutes(1);

  /** The repository as the admin sees it; empty only if it is certainly gone. */
  public Optional<JsonNode> find(Run run) throws IOException {
    Optional<JsonNode> found = forgejo.admin().find(BY_ID, run.repository().id());
    if (found.isPresent()
        && (run.repository().createdAt() == 0
            ? holdsCommitsOf(run, found.get())
            : isSame(run, found.get()))) {
      return found;
    }
    forgejo.requireFullView();
    return Optional.empty();
  }

  /** The repository, if the bot may push to it. Empty proves nothing. */
  Optional<JsonNode> findAsBot(Run run) throws IOException {
    return forgejo
        .bot()
        .find(BY_ID, run.repository().id())
        .filter(seen -> isSame(run, seen) && seen.at("/permissions/push").asBoolean());
  }

  private static boolean isSame(Run run, JsonNode repository) {
    return ForgejoHost.place(repository).createdAt() == run.repository().createdAt();
  }

  /**
   * For a run that was stored without the time. Its repository holds a commit that only this run
   * made, and either has the usual owner or was created as the run began.
   */
  private boolean holdsCommitsOf(Run run, JsonNode repository) throws IOException {
    RepoRef seen = ForgejoHost.place(repository);
    boolean usualOwner =
        repository.at("/owner/id").asLong() == run.learner() || seen.owner().equals(Forgejo.BOT);
    List<String> commits = run.chapters().stream().flatMap(RunRepositories::startOf).toList();
    if (commits.isEmpty()) {
      return usualOwner && seen.name().equals(run.repository().name());
    }
    long latest = run.chapters().get(0).progress().openedAt() + CLOCK_SKEW.toMillis();
    if (!usualOwner && Instant.ofEpochSecond(seen.createdAt()).toEpochMilli() > latest) {
      return false;
    }
    for (String commit : commits) {
      String path = ForgejoHost.path(seen) + "/git/commits/" + commit + "?stat=false&files=false";
      if (ForgejoHttp.unless(Set.of(404, 409, 422), () -> forgejo.admin().get(path)).isPresent()) {
        return true;
      }
    }
    return false;
  }

  /** The commit that a chapter began at, if that has reached the repository. */
  private static Stream<String> startOf(ChapterRun chapterRun) {
    if (chapterRun.branch().pushed()) {
      return Stream.of(chapterRun.branch().scaffold(), chapterRun.branch().base());
    }
    return chapterRun
        .steps()
        .filter(unused -> chapterRun.issue() != null)
        .map(progress -> progress.cursor().start())
        .stream();
  }
}

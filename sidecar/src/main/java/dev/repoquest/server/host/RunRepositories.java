package dev.repoquest.server.host;

import dev.repoquest.forgejo.Forgejo;
import dev.repoquest.forgejo.RepoInfo;
import dev.repoquest.run.ChapterRun;
import dev.repoquest.run.RepoRef;
import dev.repoquest.run.Run;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Finds the repository of a run. Its id alone does not, since a Forgejo that was put back to an
 * older copy gives ids out again. The second in which it was created tells it from the others.
 */
public record RunRepositories(Forgejo forgejo) {

  /** How far Forgejo's clock may be from ours. */
  private static final Duration CLOCK_SKEW = Duration.ofMinutes(1);

  /** What a run stores of its repository. */
  public static RepoRef refTo(RepoInfo repository) {
    return new RepoRef(
        repository.id(),
        repository.createdAt().getEpochSecond(),
        repository.owner().login(),
        repository.name(),
        repository.defaultBranch(),
        repository.sshUrl());
  }

  /** The repository as the admin sees it; empty only if it is certainly gone. */
  public Optional<RepoInfo> find(Run run) throws IOException {
    Optional<RepoInfo> found = forgejo.admin().repositories().withId(run.repository().id());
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
  public Optional<RepoInfo> findAsBot(Run run) throws IOException {
    return forgejo
        .bot()
        .repositories()
        .withId(run.repository().id())
        .filter(seen -> isSame(run, seen) && seen.permissions().push());
  }

  private static boolean isSame(Run run, RepoInfo repository) {
    return repository.createdAt().getEpochSecond() == run.repository().createdAt();
  }

  /**
   * For a run that was stored without the time. Its repository holds a commit that only this run
   * made, and either has the usual owner or was created as the run began.
   */
  private boolean holdsCommitsOf(Run run, RepoInfo repository) throws IOException {
    boolean usualOwner = repository.owner().id() == run.learner() || repository.owner().isBot();
    List<String> commits = run.chapters().stream().flatMap(RunRepositories::startOf).toList();
    if (commits.isEmpty()) {
      return usualOwner && repository.name().equals(run.repository().name());
    }
    long latest = run.chapters().get(0).progress().openedAt() + CLOCK_SKEW.toMillis();
    if (!usualOwner && repository.createdAt().toEpochMilli() > latest) {
      return false;
    }
    for (String commit : commits) {
      if (forgejo.admin().repository(repository).contents().hasCommit(commit)) {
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

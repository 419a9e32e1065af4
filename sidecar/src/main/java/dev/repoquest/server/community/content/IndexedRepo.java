package dev.repoquest.server.community.content;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;

import dev.repoquest.forgejo.ForgejoClient;
import dev.repoquest.forgejo.RepoInfo;
import dev.repoquest.forgejo.RepositoryApi;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * What the site has from one public repository.
 *
 * @param articles the lessons among them in the course's order
 * @param skipped what is not shown, and why
 * @param size roughly how many bytes of memory it takes
 */
public record IndexedRepo(
    Source source,
    String commit,
    List<Article> articles,
    List<String> skipped,
    List<ThreadSummary> threads,
    long size) {
  static IndexedRepo of(
      Source source,
      String commit,
      List<Article> articles,
      List<String> skipped,
      List<ThreadSummary> threads) {
    long size =
        MemoryBudget.sizeOf(source)
            + MemoryBudget.sizeOf(skipped.stream())
            + articles.stream().mapToLong(MemoryBudget::sizeOf).sum()
            + threads.stream().mapToLong(MemoryBudget::sizeOf).sum();
    return new IndexedRepo(source, commit, articles, skipped, threads, size);
  }

  /** The repository. If any of this changes, it is read again. */
  public record Source(
      long id,
      long createdAt,
      String owner,
      String name,
      String branch,
      String description,
      List<String> tags,
      String updated,
      boolean hasIssues,
      int openIssues) {
    static Source of(RepoInfo repository) {
      return new Source(
          repository.id(),
          repository.createdAt().getEpochSecond(),
          repository.owner().login(),
          repository.name(),
          repository.defaultBranch(),
          repository.description(),
          repository.topics(),
          repository.updatedAt().toString(),
          repository.hasOwnIssues(),
          repository.openIssuesCount());
    }

    public String fullName() {
      return owner + "/" + name;
    }

    /** The calls about it, with a client's rights. */
    public RepositoryApi on(ForgejoClient client) {
      return client.repository(owner, name);
    }
  }

  public long id() {
    return source.id();
  }

  public String title() {
    return ContentLayout.titled(source.name());
  }

  public List<Article> lessons() {
    return articles.stream().filter(Article::lesson).toList();
  }

  /** The lessons by their chapter's title. */
  public List<Map.Entry<String, List<Article>>> chapters() {
    return lessons().stream()
        .collect(groupingBy(Article::chapter, LinkedHashMap::new, toList()))
        .entrySet()
        .stream()
        .map(chapter -> Map.entry(ContentLayout.titled(chapter.getKey()), chapter.getValue()))
        .toList();
  }

  public List<ThreadSummary> threadsAbout(Article article) {
    return threads.stream().filter(thread -> thread.isAbout(article, source.fullName())).toList();
  }

  public Optional<Article> subjectOf(ThreadSummary thread) {
    return articles.stream()
        .filter(article -> thread.isAbout(article, source.fullName()))
        .findFirst();
  }

  /** All that its author should hear of. */
  public List<String> notes() {
    return Stream.concat(
            skipped.stream(),
            articles.stream()
                .flatMap(
                    article ->
                        article.meta().notes().stream().map(note -> article.file() + ": " + note)))
        .toList();
  }
}

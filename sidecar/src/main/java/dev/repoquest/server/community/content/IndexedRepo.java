package dev.repoquest.server.community.content;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;

import com.fasterxml.jackson.databind.JsonNode;
import dev.repoquest.base.Json;
import dev.repoquest.forgejo.Forgejo;
import dev.repoquest.forgejo.ForgejoHttp;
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
    static Source of(JsonNode repository) {
      return new Source(
          repository.path("id").asLong(),
          Forgejo.seconds(repository.path("created_at")),
          repository.at("/owner/login").asText(),
          repository.path("name").asText(),
          repository.path("default_branch").asText(),
          repository.path("description").asText(),
          Json.elements(repository.path("topics")).map(JsonNode::asText).toList(),
          repository.path("updated_at").asText(),
          repository.path("has_issues").asBoolean() && !repository.hasNonNull("external_tracker"),
          repository.path("open_issues_count").asInt());
    }

    public String fullName() {
      return owner + "/" + name;
    }

    /** Its path in Forgejo's API. */
    public String path() {
      return ForgejoHttp.path("/repos/{}/{}", owner, name);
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

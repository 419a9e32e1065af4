package dev.repoquest.server.community;

import dev.repoquest.base.Failure;
import dev.repoquest.server.community.content.Article;
import dev.repoquest.server.community.content.ContentIndex;
import dev.repoquest.server.community.content.IndexedRepo;
import dev.repoquest.server.community.content.ThreadSummary;
import io.javalin.http.Context;
import java.io.IOException;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;

/** The site's lists, as far as Forgejo shows them to a visitor now. */
public record SiteLists(ContentIndex index, CommunityConfig config) {
  /** A post, and the repository that it is from. */
  public record ListedPost(IndexedRepo repository, Article article) {}

  /** A thread, and the repository that it is from. */
  public record ListedThread(IndexedRepo repository, ThreadSummary thread) {}

  /** Newest first. With no tag, all. */
  List<ListedPost> posts(String tag, long skip, int count) throws IOException {
    return index.select(
        repositories ->
            repositories
                .flatMap(
                    repository ->
                        repository.articles().stream()
                            .filter(
                                article ->
                                    !article.lesson()
                                        && (tag.isEmpty() || article.meta().tags().contains(tag)))
                            .map(article -> new ListedPost(repository, article)))
                .sorted(
                    Comparator.comparingLong((ListedPost post) -> -post.article().meta().date())
                        .thenComparing(post -> post.article().folder()))
                .skip(skip)
                .limit(count)
                .toList(),
        ListedPost::repository);
  }

  /** The featured ones first. */
  List<IndexedRepo> courses(Predicate<IndexedRepo> wanted, long skip, int count)
      throws IOException {
    return index.select(
        repositories ->
            repositories
                .filter(repository -> repository.articles().stream().anyMatch(Article::lesson))
                .filter(wanted)
                .sorted(
                    Comparator.comparing((IndexedRepo repository) -> !config.features(repository))
                        .thenComparing(repository -> repository.source().name())
                        .thenComparingLong(IndexedRepo::id))
                .skip(skip)
                .limit(count)
                .toList(),
        repository -> repository);
  }

  /** General threads and those about an article, the most recently active first. */
  List<ListedThread> threads(long skip, int count) throws IOException {
    return index.select(
        repositories ->
            repositories
                .flatMap(
                    repository ->
                        repository.threads().stream()
                            .map(thread -> new ListedThread(repository, thread)))
                .sorted(Comparator.comparingLong(thread -> -thread.thread().active()))
                .filter(
                    thread ->
                        thread.repository().source().fullName().equalsIgnoreCase(config.general())
                            || thread.repository().subjectOf(thread.thread()).isPresent())
                .skip(skip)
                .limit(count)
                .toList(),
        ListedThread::repository);
  }

  /** The repository in a request's path. */
  IndexedRepo repository(Context context) throws IOException {
    return index
        .find(context.pathParam("owner") + "/" + context.pathParam("repo"))
        .orElseThrow(
            () ->
                Failure.notFound(
                    "There is no such page. Its repository may be private, or deleted."));
  }

  static Article article(IndexedRepo repository, String folder) {
    return repository.articles().stream()
        .filter(article -> article.folder().equals(folder.replaceFirst("/$", "")))
        .findFirst()
        .orElseThrow(
            () ->
                Failure.notFound(
                    "This repository has no such post or lesson. It may have been moved."));
  }
}

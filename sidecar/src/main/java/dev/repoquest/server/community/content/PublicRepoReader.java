package dev.repoquest.server.community.content;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toMap;

import dev.repoquest.base.Failure;
import dev.repoquest.forgejo.ContentApi;
import dev.repoquest.forgejo.ForgejoClient;
import dev.repoquest.forgejo.Refusal;
import dev.repoquest.forgejo.Refused;
import dev.repoquest.forgejo.RepoInfo;
import dev.repoquest.forgejo.RepositoryApi;
import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.commons.io.function.IOSupplier;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;

/** Reads Forgejo with no account, so that the site can never show more than Forgejo does. */
record PublicRepoReader(ForgejoClient anonymous) {

  /** Of a repository's threads, the newest are listed. */
  static final int MAX_THREADS = 2_000;

  private static final int MAX_BYTES = 512 << 10;
  private static final int MAX_FILES = 20_000;
  private static final int MAX_NOTES = 200;

  /** The time on Forgejo's clock; empty if it lets no visitor in. */
  Optional<Instant> now() throws IOException {
    return unlessHidden(anonymous.site()::now);
  }

  List<IndexedRepo.Source> all() throws IOException {
    return unlessHidden(() -> anonymous.repositories().summarizeAll(PublicRepoReader::source))
        .orElse(List.of())
        .stream()
        .flatMap(Optional::stream)
        .toList();
  }

  Optional<IndexedRepo.Source> find(String fullName) throws IOException {
    RepositoryApi repository =
        anonymous.repository(
            StringUtils.substringBefore(fullName, "/"), StringUtils.substringAfter(fullName, "/"));
    return unlessHidden(repository::get).flatMap(PublicRepoReader::source);
  }

  long countThreads(IndexedRepo.Source source) throws IOException {
    return unlessHidden(source.on(anonymous).issues()::count).orElse(0L);
  }

  /**
   * Reads what differs from {@code before}, as far as there is room.
   *
   * @param general whether its issues are wanted even if it has no posts or lessons
   */
  IndexedRepo read(
      IndexedRepo.Source source, @Nullable IndexedRepo before, boolean general, MemoryBudget budget)
      throws IOException {
    ContentApi contents = source.on(anonymous).contents();
    String commit = contents.lastCommit(source.branch(), "").map(ContentApi.Commit::sha).orElse("");
    List<Article> articles = new ArrayList<>();
    List<String> skipped = new ArrayList<>();
    if (before != null && before.commit().equals(commit)) {
      articles.addAll(before.articles());
      skipped.addAll(before.skipped());
      articles.forEach(article -> budget.take(MemoryBudget.sizeOf(article)));
    } else if (!commit.isEmpty()) {
      Map<String, ContentApi.Entry> files = files(contents, commit);
      ContentLayout layout = ContentLayout.of(files.keySet());
      Map<String, Article> known =
          Stream.ofNullable(before)
              .flatMap(repository -> repository.articles().stream())
              .collect(toMap(Article::file, article -> article));
      skipped.addAll(layout.skipped());
      for (String path : layout.files()) {
        try {
          Article article =
              article(contents, commit, path, requireNonNull(files.get(path)), known.get(path));
          if (!budget.take(MemoryBudget.sizeOf(article))) {
            skipped.add(0, path + ": " + MemoryBudget.EXCEEDED);
            break;
          }
          articles.add(article);
        } catch (Failure e) {
          skipped.add(path + ": " + e.getMessage());
        } catch (StackOverflowError e) {
          skipped.add(path + ": It is nested too deeply. Use fewer levels of lists and quotes.");
        }
      }
      articles.sort(Article.IN_COURSE);
    }
    List<ThreadSummary> threads =
        source.hasIssues() && (general || !articles.isEmpty()) ? threads(source) : List.of();
    return IndexedRepo.of(
        source,
        commit,
        articles,
        skipped.stream().limit(MAX_NOTES).toList(),
        threads.stream().takeWhile(thread -> budget.take(MemoryBudget.sizeOf(thread))).toList());
  }

  private List<ThreadSummary> threads(IndexedRepo.Source source) throws IOException {
    return unlessHidden(
            () -> source.on(anonymous).issues().summarizeNewest(MAX_THREADS, ThreadSummary::of))
        .orElse(List.of());
  }

  private static Article article(
      ContentApi contents,
      String commit,
      String path,
      ContentApi.Entry file,
      @Nullable Article known)
      throws IOException {
    if (known != null && known.blob().equals(file.sha())) {
      return known;
    }
    if (file.size() > MAX_BYTES || file.isLink()) {
      throw Failure.badInput(
          "It is a link, or larger than 512 KB. Make it a smaller, ordinary file.");
    }
    Article article = ArticleReader.read(path, file.sha(), contents.blob(file.sha()));
    if (article.lesson() || article.meta().date() != 0) {
      return article;
    }
    return contents
        .lastCommit(commit, path)
        .map(last -> article.dated(last.created().toEpochMilli()))
        .orElseThrow(() -> new IOException("Forgejo knows no commit that added " + path));
  }

  private static Map<String, ContentApi.Entry> files(ContentApi contents, String commit)
      throws IOException {
    Map<String, ContentApi.Entry> files = new HashMap<>();
    for (ContentApi.Entry top : contents.tree(commit, false, MAX_FILES)) {
      if (top.isFolder() && Set.of("blogs", "lessons").contains(top.path())) {
        contents.tree(top.sha(), true, MAX_FILES).stream()
            .filter(ContentApi.Entry::isFile)
            .forEach(entry -> files.put(top.path() + "/" + entry.path(), entry));
      }
    }
    return files;
  }

  /** Empty for what is private, gone or renamed, or if Forgejo lets no visitor in. */
  private static <T> Optional<T> unlessHidden(IOSupplier<T> call) throws IOException {
    return Refused.orEmpty(
        call, Refusal.MOVED, Refusal.SIGNED_OUT, Refusal.FORBIDDEN, Refusal.NOT_FOUND);
  }

  /** Empty for a repository that the site leaves out. */
  private static Optional<IndexedRepo.Source> source(RepoInfo repository) {
    return repository.fork() || repository.isPrivate()
        ? Optional.empty()
        : Optional.of(IndexedRepo.Source.of(repository));
  }
}

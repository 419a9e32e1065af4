package dev.repoquest.server.community.content;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toMap;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import dev.repoquest.base.Failure;
import dev.repoquest.base.Json;
import dev.repoquest.base.Urls;
import dev.repoquest.forgejo.ForgejoHttp;
import java.io.IOException;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads Forgejo with no account, so that the site can never show more than Forgejo does. */
record PublicRepoReader(ForgejoHttp anonymous) {
  /**
   * What Forgejo answers for something that is private, gone or renamed, or if it lets no visitor
   * in.
   */
  static final Set<Integer> HIDDEN = Set.of(301, 303, 307, 401, 403, 404);

  /** Of a repository's threads, the newest are listed. */
  static final int MAX_THREADS = 2_000;

  private static final int MAX_BYTES = 512 << 10;
  private static final int MAX_FILES = 20_000;
  private static final int MAX_NOTES = 200;

  /** A file or folder in a tree. */
  private record Listed(String path, String type, String id, long size, boolean link) {
    static Listed of(JsonNode entry) {
      return new Listed(
          entry.path("path").asText(),
          entry.path("type").asText(),
          entry.path("sha").asText(),
          entry.path("size").asLong(),
          entry.path("mode").asText().equals("120000"));
    }
  }

  List<IndexedRepo.Source> all() throws IOException {
    return ForgejoHttp.unless(
            HIDDEN,
            () -> anonymous.list("/repos/search?sort=id&order=asc", PublicRepoReader::source))
        .orElse(List.of())
        .stream()
        .flatMap(Optional::stream)
        .toList();
  }

  Optional<IndexedRepo.Source> find(String fullName) throws IOException {
    return ForgejoHttp.unless(HIDDEN, () -> anonymous.get("/repos/" + Urls.path(fullName)))
        .flatMap(PublicRepoReader::source);
  }

  long countThreads(IndexedRepo.Source source) throws IOException {
    return ForgejoHttp.unless(
            HIDDEN,
            () ->
                anonymous.send(
                    "GET", source.path() + "/issues?state=all&type=issues&limit=1", null))
        .map(answer -> answer.headers().firstValueAsLong("X-Total-Count").orElse(0))
        .orElse(0L);
  }

  /**
   * Reads what differs from {@code before}, as far as there is room.
   *
   * @param general whether its issues are wanted even if it has no posts or lessons
   */
  IndexedRepo read(
      IndexedRepo.Source source, @Nullable IndexedRepo before, boolean general, MemoryBudget budget)
      throws IOException {
    String commit = lastCommit(source, source.branch(), "").path("sha").asText();
    List<Article> articles = new ArrayList<>();
    List<String> skipped = new ArrayList<>();
    if (before != null && before.commit().equals(commit)) {
      articles.addAll(before.articles());
      skipped.addAll(before.skipped());
      articles.forEach(article -> budget.take(MemoryBudget.sizeOf(article)));
    } else if (!commit.isEmpty()) {
      Map<String, Listed> files = files(source, commit);
      ContentLayout layout = ContentLayout.of(files.keySet());
      Map<String, Article> known =
          Stream.ofNullable(before)
              .flatMap(repository -> repository.articles().stream())
              .collect(toMap(Article::file, article -> article));
      skipped.addAll(layout.skipped());
      for (String path : layout.files()) {
        try {
          Article article =
              article(source, commit, path, requireNonNull(files.get(path)), known.get(path));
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
    String issues = source.path() + "/issues?state=all&type=issues";
    return ForgejoHttp.unless(HIDDEN, () -> anonymous.first(MAX_THREADS, issues, ThreadSummary::of))
        .orElse(List.of());
  }

  private Article article(
      IndexedRepo.Source source, String commit, String path, Listed file, @Nullable Article known)
      throws IOException {
    String blob = file.id();
    if (known != null && known.blob().equals(blob)) {
      return known;
    }
    if (file.size() > MAX_BYTES || file.link()) {
      throw Failure.badInput(
          "It is a link, or larger than 512 KB. Make it a smaller, ordinary file.");
    }
    Article article =
        ArticleReader.read(
            path,
            blob,
            Base64.getMimeDecoder()
                .decode(
                    anonymous.get(source.path() + "/git/blobs/" + blob).path("content").asText()));
    if (article.lesson() || article.meta().date() != 0) {
      return article;
    }
    String committed =
        lastCommit(source, commit, path).path("created").asText(Instant.now().toString());
    return article.dated(OffsetDateTime.parse(committed).toInstant().toEpochMilli());
  }

  /** Missing in a repository that is empty, or whose code is switched off. */
  private JsonNode lastCommit(IndexedRepo.Source source, String from, String path)
      throws IOException {
    String query =
        ForgejoHttp.path(
            "/commits?limit=1&stat=false&verification=false&files=false&sha={}&path={}",
            from,
            path);
    return ForgejoHttp.unless(Set.of(403, 404, 409), () -> anonymous.get(source.path() + query))
        .orElse(MissingNode.getInstance())
        .path(0);
  }

  private Map<String, Listed> files(IndexedRepo.Source source, String commit) throws IOException {
    Map<String, Listed> files = new HashMap<>();
    for (Listed top : tree(source, commit, false)) {
      if (top.type().equals("tree") && Set.of("blogs", "lessons").contains(top.path())) {
        tree(source, top.id(), true).stream()
            .filter(entry -> entry.type().equals("blob"))
            .forEach(entry -> files.put(top.path() + "/" + entry.path(), entry));
      }
    }
    return files;
  }

  private List<Listed> tree(IndexedRepo.Source source, String id, boolean recursive)
      throws IOException {
    List<Listed> entries = new ArrayList<>();
    for (int page = 1; ; page++) {
      JsonNode tree =
          anonymous.get(
              source.path()
                  + ForgejoHttp.path("/git/trees/{}?recursive={}&page={}", id, recursive, page));
      Json.elements(tree.path("tree"))
          .map(Listed::of)
          .filter(entry -> !entry.path().isEmpty())
          .forEach(entries::add);
      if (tree.path("tree").isEmpty()
          || entries.size() >= Math.min(MAX_FILES, tree.path("total_count").asInt())) {
        return entries;
      }
    }
  }

  /** Empty for a repository that the site leaves out. */
  private static Optional<IndexedRepo.Source> source(JsonNode repository) {
    return repository.path("fork").asBoolean() || repository.path("private").asBoolean()
        ? Optional.empty()
        : Optional.of(IndexedRepo.Source.of(repository));
  }
}

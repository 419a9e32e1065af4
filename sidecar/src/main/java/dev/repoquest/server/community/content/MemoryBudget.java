package dev.repoquest.server.community.content;

import java.util.Collection;
import java.util.stream.Stream;

/**
 * How much of the index is left for one repository. The index is in memory, so each repository,
 * each owner and the site have a share of it. Sizes are estimates of the heap taken, in bytes.
 */
final class MemoryBudget {
  private static final long REPOSITORY = 8 << 20;
  private static final long OWNER = 24 << 20;
  private static final long SITE = 48 << 20;

  /** What a repository, an article or a thread takes apart from its text. */
  private static final int OVERHEAD = 512;

  static final String EXCEEDED =
      "This and what follows it are not shown: the site holds %d MiB of text for a repository, %d for an owner and %d in all. Remove some, or ask the operator."
          .formatted(REPOSITORY >> 20, OWNER >> 20, SITE >> 20);

  private long left;

  /** The room that the other repositories leave. */
  MemoryBudget(IndexedRepo.Source source, Collection<IndexedRepo> repositories) {
    long site = SITE;
    long owner = OWNER;
    for (IndexedRepo repository : repositories) {
      if (repository.id() != source.id()) {
        site -= repository.size();
        owner -= repository.source().owner().equals(source.owner()) ? repository.size() : 0;
      }
    }
    left = Math.min(REPOSITORY, Math.min(owner, site));
  }

  /** Takes room for something, and says whether there was any. */
  boolean take(long size) {
    left -= size;
    return left >= 0;
  }

  static long sizeOf(IndexedRepo.Source source) {
    return sizeOf(
        Stream.concat(Stream.of(source.description(), source.name()), source.tags().stream()));
  }

  static long sizeOf(Article article) {
    Article.Meta meta = article.meta();
    Stream<String> texts =
        Stream.of(
            article.body(),
            article.file(),
            article.folder(),
            meta.title(),
            meta.summary(),
            meta.quest());
    return sizeOf(
        Stream.of(texts, meta.tags().stream(), meta.notes().stream()).flatMap(each -> each));
  }

  static long sizeOf(ThreadSummary thread) {
    return sizeOf(Stream.concat(Stream.of(thread.title()), thread.links().stream()));
  }

  /** Java keeps a text in one byte a character if it can, and otherwise in two. */
  static long sizeOf(Stream<String> texts) {
    return OVERHEAD
        + texts
            .mapToLong(
                text -> 48L + (long) text.length() * (text.chars().allMatch(c -> c < 256) ? 1 : 2))
            .sum();
  }
}

package dev.repoquest.server.community.content;

import com.github.benmanes.caffeine.cache.AsyncLoadingCache;
import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import dev.repoquest.base.AsyncCall;
import dev.repoquest.base.Folders;
import dev.repoquest.base.Json;
import dev.repoquest.base.Threads;
import dev.repoquest.base.text.Escaping;
import dev.repoquest.forgejo.Changes;
import dev.repoquest.forgejo.ForgejoClient;
import dev.repoquest.forgejo.Webhook;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Semaphore;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.commons.io.FileUtils;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The index of posts, lessons and threads. It is in memory, with a copy on disk that spares a
 * restart most of the reading. Nothing is handed out unless Forgejo has shown it to a visitor
 * within the last four seconds.
 */
public final class ContentIndex implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(ContentIndex.class);
  private static final Duration TRUSTED = Duration.ofSeconds(4);

  private static final int FORMAT_VERSION = 1;

  /** The copy of one repository's index on disk. */
  private record Saved(int formatVersion, IndexedRepo repository) {}

  private final PublicRepoReader reader;
  private final String general;
  private final Path folder;
  private final Consumer<IndexedRepo.Source> onChange;
  private final Map<Long, IndexedRepo> indexed = new ConcurrentHashMap<>();
  private final ExecutorService readers = Executors.newFixedThreadPool(2, Threads.daemons("index"));
  private final ExecutorService checkers =
      Executors.newFixedThreadPool(4, Threads.daemons("recheck"));

  /**
   * Few repositories are read at once, since each may use up its memory budget before the others
   * know.
   */
  private final Semaphore reading = new Semaphore(2, true);

  private final Set<String> queued = ConcurrentHashMap.newKeySet();
  private final Set<String> failed = ConcurrentHashMap.newKeySet();
  private final Cache<Long, Object> locks = Caffeine.newBuilder().weakValues().build();

  /** A repository that is being viewed is checked ahead of time, so that no page waits. */
  private final AsyncLoadingCache<Long, Boolean> visible =
      Caffeine.newBuilder()
          .executor(checkers)
          .refreshAfterWrite(TRUSTED.dividedBy(2))
          .expireAfterWrite(TRUSTED)
          .buildAsync(this::check);

  private boolean loaded;

  /** When the last refresh began, on Forgejo's clock. */
  private Optional<Instant> lastRefresh = Optional.empty();

  /**
   * Starts empty.
   *
   * @param general the full name of the repository of general discussions
   * @param onChange gets each repository whose entry has changed
   */
  public ContentIndex(
      ForgejoClient anonymous, String general, Path folder, Consumer<IndexedRepo.Source> onChange) {
    this.reader = new PublicRepoReader(anonymous);
    this.general = general;
    this.folder = folder;
    this.onChange = onChange;
  }

  /** Has the repository that a webhook names read again, in the background. */
  public void changed(Webhook webhook) {
    webhook.repositories().stream()
        .flatMap(id -> Stream.ofNullable(indexed.get(id)))
        .forEach(repository -> updateInBackground(repository.source().fullName()));
    if (!webhook.publicName().isEmpty()) {
      updateInBackground(webhook.publicName());
    }
  }

  /** Reads one repository now. */
  public void update(String fullName) throws IOException {
    Optional<IndexedRepo.Source> source = reader.find(fullName);
    named(fullName)
        .filter(repository -> source.filter(found -> found.id() == repository.id()).isEmpty())
        .ifPresent(repository -> drop(repository.id()));
    if (source.isPresent()) {
      read(source.get());
    }
  }

  /** Repairs what webhooks have missed, such as a repository that was made public. */
  public void refreshAll() throws IOException {
    if (!loaded) {
      load();
      loaded = true;
    }
    Optional<Instant> began = reader.now();
    Set<Long> unseen = new HashSet<>(indexed.keySet());
    List<IndexedRepo.Source> sources = reader.all();
    Set<Long> active =
        lastRefresh.isEmpty() || sources.isEmpty()
            ? Set.copyOf(unseen)
            : Changes.since(lastRefresh.get(), reader.anonymous()).repositories();
    int unread = 0;
    for (IndexedRepo.Source source : sources) {
      IndexedRepo known = indexed.get(source.id());
      unseen.remove(source.id());
      boolean stale =
          known == null
              || !known.source().equals(source)
              || active.contains(source.id())
              || failed.contains(source.fullName());
      if (stale && !tryUpdate(source.fullName())) {
        unread++;
      }
    }
    unseen.forEach(this::drop);
    lastRefresh = began;
    if (unread > 0) {
      throw new IOException(unread + " public repositories could not be read");
    }
  }

  public Optional<IndexedRepo> find(String fullName) throws IOException {
    // It may have been made public, or renamed, since the last refresh.
    if (named(fullName).isEmpty() && fullName.matches("\\w[\\w.-]*/\\.?[\\w-][\\w.-]*")) {
      update(fullName);
    }
    return select(
            all ->
                all.filter(repository -> repository.source().fullName().equalsIgnoreCase(fullName))
                    .toList(),
            repository -> repository)
        .stream()
        .findFirst();
  }

  /**
   * Runs a query, again and again until all that it returns is from repositories that are visible.
   */
  public <T> List<T> select(
      Function<Stream<IndexedRepo>, List<T>> query, Function<T, IndexedRepo> origin)
      throws IOException {
    Set<Long> hidden = new HashSet<>();
    while (true) {
      List<T> found =
          query.apply(
              indexed.values().stream().filter(repository -> !hidden.contains(repository.id())));
      Map<Long, Boolean> answers =
          AsyncCall.resultOf(
              visible.getAll(found.stream().map(origin).map(IndexedRepo::id).toList()));
      if (!answers.containsValue(false)) {
        return found;
      }
      answers.keySet().stream()
          .filter(id -> Boolean.FALSE.equals(answers.get(id)))
          .forEach(hidden::add);
    }
  }

  @Override
  public void close() {
    readers.shutdownNow();
    checkers.shutdownNow();
  }

  private Optional<IndexedRepo> named(String fullName) {
    return indexed.values().stream()
        .filter(repository -> repository.source().fullName().equalsIgnoreCase(fullName))
        .findFirst();
  }

  /** No webhook tells of a repository that turns private, or of an issue that is deleted. */
  private boolean check(long id) throws IOException {
    IndexedRepo repository = indexed.get(id);
    Optional<IndexedRepo.Source> source =
        repository == null
            ? Optional.empty()
            : reader.find(repository.source().fullName()).filter(found -> found.id() == id);
    if (repository == null || source.isEmpty()) {
      drop(id);
      return false;
    }
    if (!source.get().equals(repository.source())
        || (!repository.threads().isEmpty()
            && Math.min(PublicRepoReader.MAX_THREADS, reader.countThreads(source.get()))
                != repository.threads().size())) {
      updateInBackground(source.get().fullName());
    }
    return true;
  }

  private void updateInBackground(String fullName) {
    if (!readers.isShutdown() && queued.add(fullName)) {
      readers.execute(
          () -> {
            queued.remove(fullName);
            tryUpdate(fullName);
          });
    }
  }

  /**
   * Like {@link #update}, but leaves a failure to the next refresh, and says whether it went well.
   */
  public boolean tryUpdate(String fullName) {
    try {
      update(fullName);
      failed.remove(fullName);
      return true;
    } catch (IOException | RuntimeException | Error e) {
      failed.add(fullName);
      LOG.warn("{} is not indexed yet: {}", fullName, Escaping.oneLine(e.toString()));
      return false;
    }
  }

  private void read(IndexedRepo.Source source) throws IOException {
    synchronized (locks.get(source.id(), unused -> new Object())) {
      reading.acquireUninterruptibly();
      try {
        MemoryBudget budget = new MemoryBudget(source, indexed.values());
        if (budget.take(MemoryBudget.sizeOf(source))) {
          keep(
              reader.read(
                  source,
                  indexed.get(source.id()),
                  source.fullName().equalsIgnoreCase(general),
                  budget));
        }
      } finally {
        reading.release();
      }
    }
  }

  private void keep(IndexedRepo repository) throws IOException {
    if (!repository.equals(indexed.put(repository.id(), repository))) {
      visible.asMap().remove(repository.id());
      Folders.writePrivately(
          folder.resolve(repository.id() + ".json"),
          Json.MAPPER.writeValueAsBytes(new Saved(FORMAT_VERSION, repository)));
      LOG.info("indexed {}", repository.source().fullName());
      onChange.accept(repository.source());
    }
  }

  private void drop(long id) {
    IndexedRepo dropped = indexed.remove(id);
    if (dropped != null) {
      FileUtils.deleteQuietly(folder.resolve(id + ".json").toFile());
      onChange.accept(dropped.source());
    }
  }

  /** Reads the copies on disk. One that is damaged, or from another release, is indexed again. */
  private void load() throws IOException {
    for (Path file : Folders.list(Files.createDirectories(folder))) {
      try {
        Saved saved = Json.MAPPER.readValue(file.toFile(), Saved.class);
        if (saved.formatVersion() == FORMAT_VERSION) {
          indexed.putIfAbsent(saved.repository().id(), saved.repository());
        }
      } catch (IOException unreadable) {
        Files.deleteIfExists(file);
      }
    }
  }
}

package dev.repoquest.server.community.content;

import com.github.benmanes.caffeine.cache.AsyncLoadingCache;
import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import dev.repoquest.base.Folders;
import dev.repoquest.base.Json;
import dev.repoquest.base.Overlap;
import dev.repoquest.base.Threads;
import dev.repoquest.base.text.Words;
import dev.repoquest.forgejo.Api;
import dev.repoquest.forgejo.Changes;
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
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The index: in memory, with a copy on disk that spares a restart most of the reading. Nothing is
 * handed out unless Forgejo has shown it to a visitor within the last four seconds.
 */
public final class Library implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(Library.class);
  private static final Duration TRUSTED = Duration.ofSeconds(4);

  /** Forgejo stamps a change before it commits it, and in whole seconds. */
  private static final Duration OVERLAP = Duration.ofSeconds(5);

  private final Visitor visitor;
  private final String general;
  private final Path folder;
  private final Consumer<Shelf.Source> onChange;
  private final Map<Long, Shelf> shelves = new ConcurrentHashMap<>();
  private final ExecutorService readers = Executors.newFixedThreadPool(2, Threads.daemons("index"));
  private final ExecutorService checkers =
      Executors.newFixedThreadPool(4, Threads.daemons("recheck"));

  /** Each reading may take a whole allowance before the others know of it. */
  private final Semaphore reading = new Semaphore(2, true);

  private final Set<String> queued = ConcurrentHashMap.newKeySet();
  private final Set<String> failed = ConcurrentHashMap.newKeySet();
  private final Cache<Long, Object> turns = Caffeine.newBuilder().weakValues().build();

  /** A repository that is being viewed is checked ahead of time, so that no page waits. */
  private final AsyncLoadingCache<Long, Boolean> visible =
      Caffeine.newBuilder()
          .executor(checkers)
          .refreshAfterWrite(TRUSTED.dividedBy(2))
          .expireAfterWrite(TRUSTED)
          .buildAsync(this::check);

  private @Nullable Instant lastPass;

  /**
   * Starts empty.
   *
   * @param general the full name of the repository of general discussions
   * @param onChange gets each repository whose shelf has changed
   */
  public Library(Api anonymous, String general, Path folder, Consumer<Shelf.Source> onChange) {
    this.visitor = new Visitor(anonymous);
    this.general = general;
    this.folder = folder;
    this.onChange = onChange;
  }

  /** Takes a webhook's hint. It is read in the background. */
  public void changed(Webhook webhook) {
    webhook.repositories().stream()
        .flatMap(id -> Stream.ofNullable(shelves.get(id)))
        .forEach(shelf -> later(shelf.source().fullName()));
    if (!webhook.publicName().isEmpty()) {
      later(webhook.publicName());
    }
  }

  /** Reads one repository now. */
  public void update(String fullName) throws IOException {
    Optional<Shelf.Source> source = visitor.find(fullName);
    named(fullName)
        .filter(shelf -> source.filter(found -> found.id() == shelf.id()).isEmpty())
        .ifPresent(shelf -> drop(shelf.id()));
    if (source.isPresent()) {
      read(source.get());
    }
  }

  /** Repairs what webhooks have missed, such as a repository that was made public. */
  public void pass() throws IOException {
    Instant began = Instant.now();
    Instant since = lastPass;
    if (since == null) {
      load();
    }
    Set<Long> unseen = new HashSet<>(shelves.keySet());
    List<Shelf.Source> sources = visitor.all();
    Set<Long> active =
        since == null || sources.isEmpty()
            ? Set.copyOf(unseen)
            : Changes.since(since.minus(OVERLAP), visitor.anonymous()).repositories();
    int unread = 0;
    for (Shelf.Source source : sources) {
      Shelf known = shelves.get(source.id());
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
    lastPass = began;
    if (unread > 0) {
      throw new IOException(unread + " public repositories could not be read");
    }
  }

  public Optional<Shelf> find(String fullName) throws IOException {
    // It may have been made public, or renamed, since the last pass.
    if (named(fullName).isEmpty() && fullName.matches("\\w[\\w.-]*/\\.?[\\w-][\\w.-]*")) {
      update(fullName);
    }
    return select(
            all ->
                all.filter(shelf -> shelf.source().fullName().equalsIgnoreCase(fullName)).toList(),
            shelf -> shelf)
        .stream()
        .findFirst();
  }

  /** Runs a query, again and again until all that it returns is from shelves that are visible. */
  public <T> List<T> select(Function<Stream<Shelf>, List<T>> query, Function<T, Shelf> origin)
      throws IOException {
    Set<Long> hidden = new HashSet<>();
    while (true) {
      List<T> found =
          query.apply(shelves.values().stream().filter(shelf -> !hidden.contains(shelf.id())));
      Map<Long, Boolean> answers =
          Overlap.resultOf(visible.getAll(found.stream().map(origin).map(Shelf::id).toList()));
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

  private Optional<Shelf> named(String fullName) {
    return shelves.values().stream()
        .filter(shelf -> shelf.source().fullName().equalsIgnoreCase(fullName))
        .findFirst();
  }

  /** No webhook tells of a repository that turns private, or of an issue that is deleted. */
  private boolean check(long id) throws IOException {
    Shelf shelf = shelves.get(id);
    Optional<Shelf.Source> source =
        shelf == null
            ? Optional.empty()
            : visitor.find(shelf.source().fullName()).filter(found -> found.id() == id);
    if (shelf == null || source.isEmpty()) {
      drop(id);
      return false;
    }
    if (!source.get().equals(shelf.source())
        || (!shelf.topics().isEmpty()
            && Math.min(Visitor.MAX_TOPICS, visitor.countTopics(source.get()))
                != shelf.topics().size())) {
      later(source.get().fullName());
    }
    return true;
  }

  private void later(String fullName) {
    if (!readers.isShutdown() && queued.add(fullName)) {
      readers.execute(
          () -> {
            queued.remove(fullName);
            tryUpdate(fullName);
          });
    }
  }

  /** Like {@link #update}, but leaves a failure to the next pass, and says whether it went well. */
  public boolean tryUpdate(String fullName) {
    try {
      update(fullName);
      failed.remove(fullName);
      return true;
    } catch (IOException | RuntimeException | Error e) {
      failed.add(fullName);
      LOG.warn("{} is not indexed yet: {}", fullName, Words.oneLine(e.toString()));
      return false;
    }
  }

  private void read(Shelf.Source source) throws IOException {
    synchronized (turns.get(source.id(), unused -> new Object())) {
      reading.acquireUninterruptibly();
      try {
        Allowance room = new Allowance(source, shelves.values());
        if (room.take(Allowance.sizeOf(source))) {
          keep(
              visitor.read(
                  source,
                  shelves.get(source.id()),
                  source.fullName().equalsIgnoreCase(general),
                  room));
        }
      } finally {
        reading.release();
      }
    }
  }

  private void keep(Shelf shelf) throws IOException {
    if (!shelf.equals(shelves.put(shelf.id(), shelf))) {
      visible.asMap().remove(shelf.id());
      Folders.writePrivately(
          folder.resolve(shelf.id() + ".json"), Json.MAPPER.writeValueAsBytes(shelf));
      LOG.info("indexed {}", shelf.source().fullName());
      onChange.accept(shelf.source());
    }
  }

  private void drop(long id) {
    Shelf dropped = shelves.remove(id);
    if (dropped != null) {
      FileUtils.deleteQuietly(folder.resolve(id + ".json").toFile());
      onChange.accept(dropped.source());
    }
  }

  private void load() throws IOException {
    for (Path file : Folders.list(Files.createDirectories(folder))) {
      try {
        Shelf shelf = Json.MAPPER.readValue(file.toFile(), Shelf.class);
        // A copy without a size is from a release that set no limits, and is read again.
        if (shelf.size() > 0) {
          shelves.putIfAbsent(shelf.id(), shelf);
        }
      } catch (IOException unreadable) {
        Files.deleteIfExists(file);
      }
    }
  }
}

package dev.repoquest.ops.backup;

import static java.util.stream.Collectors.toSet;

import com.fasterxml.jackson.databind.JsonNode;
import dev.repoquest.base.Chores;
import dev.repoquest.base.Failure;
import dev.repoquest.base.Folders;
import dev.repoquest.base.Overlap;
import dev.repoquest.base.Scratch;
import dev.repoquest.base.Secret;
import dev.repoquest.base.text.Messages;
import dev.repoquest.base.text.Words;
import dev.repoquest.forgejo.Api;
import dev.repoquest.server.db.Database;
import dev.repoquest.server.db.DatabaseCopy;
import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One run. A repository, source or sink that fails stops none of the others. */
public final class Backup {
  /**
   * This installation, whose accounts and database are saved with the repositories of {@code
   * source}.
   */
  public record Installation(String source, Api admin, Overlap.Call<Database> database) {}

  /** Hears how many repositories of a source have been dealt with. */
  public interface Progress {
    void show(String source, int done, int total);
  }

  /** {@code root} is empty if no sink took the manifest. */
  public record Outcome(
      String runId, String root, int repositories, long storedBytes, List<String> failures) {}

  private final Config config;
  private final State state;
  private final Writer writer;
  private final Progress progress;
  private final Queue<Item> items = new ConcurrentLinkedQueue<>();
  private final Queue<String> failures = new ConcurrentLinkedQueue<>();

  private Backup(Config config, State state, Writer writer, Progress progress) {
    this.config = config;
    this.state = state;
    this.writer = writer;
    this.progress = progress;
  }

  public static Outcome run(Config config, Optional<Installation> installation, Progress progress)
      throws IOException {
    String runId = Manifest.newId(Instant.now());
    Path temp =
        config
            .temp()
            .resolve("repo-quest-" + Secret.hash(config.state().toString()).substring(0, 8));
    try (State state = new State(config.state())) {
      // A run that was killed has left its files.
      Folders.delete(temp);
      try (Scratch scratch = new Scratch(Folders.createPrivately(temp));
          Writer writer = new Writer(config.targets(), scratch.folder())) {
        return new Backup(config, state, writer, progress).saveAll(runId, installation);
      }
    }
  }

  static String reason(Exception e) {
    return Words.oneLine(
        e instanceof FileSystemException
            ? e.getClass().getSimpleName() + " " + e.getMessage()
            : String.valueOf(e.getMessage()));
  }

  private Outcome saveAll(String runId, Optional<Installation> installation) throws IOException {
    // The database comes first. Runs catch up with repositories that are ahead, but not the
    // reverse.
    if (installation.isPresent() && writer.isAlive()) {
      Installation own = installation.get();
      save(
          "The database", null, () -> single(Item.Kind.DATABASE, own, writer.store(snapshot(own))));
      save(
          "The accounts",
          null,
          () ->
              single(
                  Item.Kind.ACCOUNTS,
                  own,
                  writer.store(new Exporter(own.admin(), config.retries()).accounts())));
    }
    for (Source source : config.sources()) {
      saveSource(source);
    }
    List<Item> sorted =
        items.stream()
            .sorted(Comparator.comparing(Item::source).thenComparing(Item::name))
            .toList();
    Manifest manifest = Manifest.of(runId, config.service(), List.copyOf(failures), sorted);
    boolean written = writer.finish(manifest);
    if (written) {
      state.remember(manifest);
    }
    failures.addAll(writer.failures());
    return new Outcome(
        runId,
        written ? manifest.root() : "",
        manifest.all(Item.Kind.REPOSITORY).size(),
        writer.storedBytes(),
        List.copyOf(failures));
  }

  private void saveSource(Source source) throws IOException {
    Map<String, Item> before = state.items(source.id());
    Exporter exporter = new Exporter(source.api(), config.retries());
    Map<String, JsonNode> listed = new LinkedHashMap<>();
    int earlierFailures = failures.size();
    for (String list : source.lists()) {
      attempt(
          "The source " + source.id(),
          () ->
              exporter.list(list).stream()
                  .filter(each -> source.includes(each.path("full_name").asText()))
                  .forEach(each -> listed.put(RepositorySaver.identity(each), each)));
    }
    boolean listedAll = failures.size() == earlierFailures;
    if (!listed.isEmpty()) {
      attempt(
          "The source " + source.id(),
          () -> saveRepositories(saver(source, exporter, before.values()), listed, before));
    }
    Set<String> saved =
        items.stream()
            .filter(item -> item.source().equals(source.id()))
            .map(Item::identity)
            .collect(toSet());
    for (Item item : before.values()) {
      if (listedAll && !listed.containsKey(item.identity())) {
        state.forget(item);
      } else if (!saved.contains(item.identity()) && writer.keep(item.artefacts())) {
        // Its last copy stays in the newest backup, where no prune takes it.
        items.add(item);
      }
    }
  }

  private RepositorySaver saver(Source source, Exporter exporter, Collection<Item> before)
      throws IOException {
    Instant clock = exporter.clock();
    Optional<Instant> oldest =
        before.stream()
            .map(item -> Instant.ofEpochMilli(item.readAt()))
            .filter(clock.minus(RepositorySaver.TRUSTED)::isBefore)
            .min(Comparator.naturalOrder());
    return new RepositorySaver(
        source,
        config.retries(),
        writer,
        clock,
        oldest.isEmpty() ? Map.of() : exporter.issueChanges(oldest.get().minusSeconds(2)));
  }

  private void saveRepositories(
      RepositorySaver saver, Map<String, JsonNode> listed, Map<String, Item> before)
      throws IOException {
    Queue<JsonNode> waiting = new ConcurrentLinkedQueue<>(listed.values());
    AtomicInteger done = new AtomicInteger();
    Overlap.Call<Boolean> worker =
        () -> {
          for (JsonNode next = waiting.poll();
              next != null && writer.isAlive();
              next = waiting.poll()) {
            JsonNode repository = next;
            Item earlier = before.get(RepositorySaver.identity(repository));
            save(
                repository.path("full_name").asText(),
                earlier,
                () -> saver.save(repository, earlier));
            progress.show(saver.source().id(), done.incrementAndGet(), listed.size());
          }
          return true;
        };
    for (Overlap<Boolean> thread :
        Stream.generate(() -> Overlap.start(worker))
            .limit(Math.min(config.concurrency(), listed.size()))
            .toList()) {
      thread.get();
    }
  }

  private void save(String what, @Nullable Item earlier, Overlap.Call<Item> saving) {
    attempt(
        what,
        () -> {
          Item item = saving.call();
          items.add(item);
          if (item.kind() == Item.Kind.REPOSITORY && writer.isAlive() && !item.equals(earlier)) {
            state.remember(item);
          }
        });
  }

  private void attempt(String what, Chores.Job job) {
    try {
      job.run();
    } catch (IOException | Failure e) {
      failures.add(what + " could not be saved: " + reason(e));
    }
  }

  private static Item single(Item.Kind kind, Installation own, Artefact content) {
    return new Item(kind, own.source(), Messages.key(kind), "", "", 0, List.of(content));
  }

  private Path snapshot(Installation own) throws IOException {
    Path file = writer.newFile();
    try (Database live = own.database().call();
        Database copy = Database.sqlite(file)) {
      DatabaseCopy.copy(live, copy);
      Transplant.stripPassing(copy);
    }
    return file;
  }
}

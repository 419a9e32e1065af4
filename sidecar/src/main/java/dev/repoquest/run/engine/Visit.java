package dev.repoquest.run.engine;

import static java.util.stream.Collectors.toSet;

import dev.repoquest.base.Overlap;
import dev.repoquest.base.text.Messages;
import dev.repoquest.base.text.Words;
import dev.repoquest.git.Carrier;
import dev.repoquest.git.Graph;
import dev.repoquest.git.Move;
import dev.repoquest.git.Repositories;
import dev.repoquest.git.Trees;
import dev.repoquest.quest.Chapter;
import dev.repoquest.quest.Edition;
import dev.repoquest.quest.Quest;
import dev.repoquest.run.Awaited;
import dev.repoquest.run.Run;
import dev.repoquest.run.Stage;
import dev.repoquest.run.Ticket;
import dev.repoquest.run.Walk;
import dev.repoquest.run.host.Blocked;
import dev.repoquest.run.host.Editions;
import dev.repoquest.run.host.Host;
import dev.repoquest.run.host.Repo;
import dev.repoquest.run.steps.Generator;
import dev.repoquest.run.view.RunText;
import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.eclipse.jgit.lib.ObjectId;
import org.jspecify.annotations.Nullable;

/** All that is at hand while one run is brought up to date. */
final class Visit implements AutoCloseable {
  private final Ledger ledger;
  private final Host host;
  private final Repo repo;
  private final Editions editions;
  private final Messages messages;
  private final Trees trees;
  private final Graph graph;
  private final Map<String, ObjectId> branches = new HashMap<>();
  private final List<Overlap<?>> calls = new ArrayList<>();
  private Edition edition;

  Visit(Ledger ledger, Host host, Repo repo, Editions editions, Messages messages)
      throws IOException {
    this.ledger = ledger;
    this.host = host;
    this.repo = repo;
    this.editions = editions;
    this.messages = messages;
    this.edition = editions.get(ledger.run().edition());
    Repositories.adoptPacks(repo.workspace(), edition.repository());
    this.trees = Trees.of(repo.workspace());
    this.graph = new Graph(trees);
  }

  Run run() {
    return ledger.run();
  }

  Stage stage() {
    return run().current().orElseThrow();
  }

  Quest quest() {
    return edition.quest();
  }

  Chapter chapter() {
    return quest().chapter(stage().label());
  }

  Repo repo() {
    return repo;
  }

  Trees trees() {
    return trees;
  }

  Graph graph() {
    return graph;
  }

  Messages messages() {
    return messages;
  }

  RunText text() {
    return new RunText(run(), quest(), host.links(), messages);
  }

  String defuse(String text) {
    return host.defuse(text);
  }

  Carrier carrier(long time) {
    return new Carrier(trees, Instant.ofEpochMilli(time), host::defuse);
  }

  /** Makes the commits of an edition readable in this visit. */
  Edition load(String editionId) throws IOException {
    Edition loaded = editions.get(editionId);
    Repositories.adoptPacks(repo.workspace(), loaded.repository());
    return loaded;
  }

  void save(Run changed) throws IOException {
    ledger.save(changed);
    if (!changed.edition().equals(edition.id())) {
      edition = load(changed.edition());
    }
  }

  void save(Stage stage) throws IOException {
    save(run().with(stage));
  }

  void note(String what) {
    ledger.note(what);
  }

  /** Starts a call that nobody may come to wait for. It ends before the visit does. */
  <T> Overlap<T> overlap(Overlap.Call<T> call) {
    Overlap<T> started = Overlap.start(call);
    calls.add(started);
    return started;
  }

  void fetch() throws IOException {
    Map<String, ObjectId> fetched = repo.fetch();
    branches.clear();
    branches.putAll(fetched);
  }

  /** A branch's tip, as of the last fetch and our own pushes since. */
  Optional<ObjectId> tip(String branch) {
    return Optional.ofNullable(branches.get(branch));
  }

  Map<String, ObjectId> branches() {
    return Map.copyOf(branches);
  }

  /** What is awaited while nothing is wrong. */
  Awaited work() {
    return stage().walk().filter(walk -> !walk.complete()).isPresent()
        ? Awaited.STEPS
        : Awaited.MERGE;
  }

  Generator generator(long time) {
    return new Generator(trees, text()::render, host::defuse, Instant.ofEpochMilli(time));
  }

  ObjectId main() {
    return tip(run().place().defaultBranch())
        .orElseThrow(() -> new Blocked(Awaited.NO_DEFAULT_BRANCH));
  }

  /** The tip of the chapter's branch, as last seen. */
  ObjectId head() {
    return Graph.id(stage().branch().head());
  }

  /** {@code name} or a numbered form of it, whichever no branch is in the way of. */
  String freeBranch(String name) {
    Predicate<String> free =
        candidate ->
            Stream.concat(branches.keySet().stream(), Stream.of(run().place().defaultBranch()))
                .noneMatch(taken -> Repositories.collide(taken, candidate));
    return Stream.concat(Stream.of(name), Words.numbered(name.replace('/', '-')))
        .filter(free)
        .findFirst()
        .orElseThrow();
  }

  /** A push of ours passes no step, so it is on record before it is made. */
  void push(List<Move> moves) throws IOException {
    trees.flush();
    for (Move move : moves) {
      changeWalk(walk -> walk.beforeOurPush(move.branch(), move.to()));
    }
    if (!moves.isEmpty() && !repo.push(moves)) {
      throw new Overtaken();
    }
    for (Move move : moves) {
      branches.put(move.branch(), move.to());
      changeWalk(walk -> walk.afterOurPush(move.branch(), move.to()));
      note("pushed " + move.branch());
    }
  }

  /** The steps of a quest that forks are about the fork, to which we never push. */
  private void changeWalk(UnaryOperator<Walk> change) throws IOException {
    if (stage().walk().isPresent() && !quest().forks()) {
      save(stage().with(change.apply(stage().walk().orElseThrow())));
    }
  }

  /**
   * A ticket of ours. On a host that was put back to an older copy, its number may be a learner's.
   */
  Optional<Ticket> ticket(Ticket.Kind kind, @Nullable Integer number) throws IOException {
    return number == null
        ? Optional.empty()
        : repo.ticket(new Ticket.Id(kind, number))
            .filter(ticket -> ticket.ours() || Ticket.markerOf(ticket.body()).isPresent());
  }

  /**
   * A ticket that an interrupted attempt opened. Stored numbers win, since a learner can edit
   * markers.
   */
  Optional<Integer> recover(Ticket.Kind kind, String marker) throws IOException {
    Set<Ticket.Id> known =
        run().stages().stream().flatMap(stage -> stage.tickets().stream()).collect(toSet());
    return repo.marked().stream()
        .filter(ticket -> ticket.marker().equals(marker))
        .map(Ticket.Marked::id)
        .filter(id -> id.kind() == kind && !known.contains(id))
        .map(Ticket.Id::number)
        .max(Comparator.naturalOrder());
  }

  @Override
  public void close() {
    calls.forEach(Overlap::close);
    trees.close();
  }

  /** The learner changed the repository while we were working on it. A new visit will see how. */
  static final class Overtaken extends IOException {
    Overtaken() {
      super("The repository kept changing during the visit");
    }
  }
}

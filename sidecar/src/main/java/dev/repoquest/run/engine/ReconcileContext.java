package dev.repoquest.run.engine;

import static java.util.stream.Collectors.toSet;

import dev.repoquest.base.AsyncCall;
import dev.repoquest.base.text.Messages;
import dev.repoquest.base.text.Suggestions;
import dev.repoquest.git.BranchUpdate;
import dev.repoquest.git.CommitCopier;
import dev.repoquest.git.CommitGraph;
import dev.repoquest.git.Repositories;
import dev.repoquest.git.Trees;
import dev.repoquest.quest.Chapter;
import dev.repoquest.quest.Edition;
import dev.repoquest.quest.Quest;
import dev.repoquest.run.ChapterRun;
import dev.repoquest.run.Run;
import dev.repoquest.run.StepProgress;
import dev.repoquest.run.Ticket;
import dev.repoquest.run.WaitReason;
import dev.repoquest.run.host.Editions;
import dev.repoquest.run.host.Host;
import dev.repoquest.run.host.HostedRepo;
import dev.repoquest.run.host.RunBlocked;
import dev.repoquest.run.steps.CommitGenerator;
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
import org.apache.commons.io.function.IOSupplier;
import org.eclipse.jgit.lib.ObjectId;
import org.jspecify.annotations.Nullable;

/** All that is at hand while one run is brought up to date. */
final class ReconcileContext implements AutoCloseable {
  private final ClaimedRun claimed;
  private final Host host;
  private final HostedRepo repo;
  private final Editions editions;
  private final Messages messages;
  private final Trees trees;
  private final CommitGraph graph;
  private final Map<String, ObjectId> branches = new HashMap<>();
  private final List<AsyncCall<?>> calls = new ArrayList<>();
  private Edition edition;

  ReconcileContext(
      ClaimedRun claimed, Host host, HostedRepo repo, Editions editions, Messages messages)
      throws IOException {
    this.claimed = claimed;
    this.host = host;
    this.repo = repo;
    this.editions = editions;
    this.messages = messages;
    this.edition = editions.get(claimed.run().edition());
    Repositories.linkPacks(repo.workspace(), edition.repository());
    this.trees = Trees.of(repo.workspace());
    this.graph = new CommitGraph(trees);
  }

  Run run() {
    return claimed.run();
  }

  ChapterRun stage() {
    return run().current().orElseThrow();
  }

  Quest quest() {
    return edition.quest();
  }

  Chapter chapter() {
    return quest().chapter(stage().label());
  }

  HostedRepo repo() {
    return repo;
  }

  Trees trees() {
    return trees;
  }

  CommitGraph graph() {
    return graph;
  }

  Messages messages() {
    return messages;
  }

  RunText text() {
    return new RunText(run(), quest(), host.links(), messages);
  }

  String defuse(String text) {
    return host.escapeReferences(text);
  }

  CommitCopier carrier(long time) {
    return new CommitCopier(trees, Instant.ofEpochMilli(time), host::escapeReferences);
  }

  /** Makes the commits of an edition readable in this visit. */
  Edition load(String editionId) throws IOException {
    Edition loaded = editions.get(editionId);
    Repositories.linkPacks(repo.workspace(), loaded.repository());
    return loaded;
  }

  void save(Run changed) throws IOException {
    claimed.save(changed);
    if (!changed.edition().equals(edition.id())) {
      edition = load(changed.edition());
    }
  }

  void save(ChapterRun chapterRun) throws IOException {
    save(run().with(chapterRun));
  }

  void note(String what) {
    claimed.log(what);
  }

  /** Starts a call that nobody may come to wait for. It ends before the visit does. */
  <T> AsyncCall<T> overlap(IOSupplier<T> call) {
    AsyncCall<T> started = AsyncCall.start(call);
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
  WaitReason work() {
    return stage().steps().filter(progress -> !progress.complete()).isPresent()
        ? WaitReason.STEPS
        : WaitReason.MERGE;
  }

  CommitGenerator generator(long time) {
    return new CommitGenerator(
        trees, text()::render, host::escapeReferences, Instant.ofEpochMilli(time));
  }

  ObjectId main() {
    return tip(run().repository().defaultBranch())
        .orElseThrow(() -> new RunBlocked(WaitReason.NO_DEFAULT_BRANCH));
  }

  /** The tip of the chapter's branch, as last seen. */
  ObjectId head() {
    return CommitGraph.id(stage().branch().head());
  }

  /** {@code name} or a numbered form of it, whichever no branch is in the way of. */
  String freeBranch(String name) {
    Predicate<String> free =
        candidate ->
            Stream.concat(branches.keySet().stream(), Stream.of(run().repository().defaultBranch()))
                .noneMatch(taken -> Repositories.collide(taken, candidate));
    return Stream.concat(Stream.of(name), Suggestions.numbered(name.replace('/', '-')))
        .filter(free)
        .findFirst()
        .orElseThrow();
  }

  /** A push of ours passes no step, so it is on record before it is made. */
  void push(List<BranchUpdate> updates) throws IOException {
    trees.flush();
    for (BranchUpdate update : updates) {
      changeWalk(progress -> progress.beforeOurPush(update.branch(), update.to()));
    }
    if (!updates.isEmpty() && !repo.push(updates)) {
      throw new Overtaken();
    }
    for (BranchUpdate update : updates) {
      branches.put(update.branch(), update.to());
      changeWalk(progress -> progress.afterOurPush(update.branch(), update.to()));
      note("pushed " + update.branch());
    }
  }

  /** The steps of a quest that forks are about the fork, to which we never push. */
  private void changeWalk(UnaryOperator<StepProgress> change) throws IOException {
    if (stage().steps().isPresent() && !quest().forks()) {
      save(stage().with(change.apply(stage().steps().orElseThrow())));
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
        run().chapters().stream()
            .flatMap(chapterRun -> chapterRun.tickets().stream())
            .collect(toSet());
    return repo.ticketsByRepoQuest().stream()
        .filter(ticket -> ticket.marker().equals(marker))
        .map(Ticket.Marked::id)
        .filter(id -> id.kind() == kind && !known.contains(id))
        .map(Ticket.Id::number)
        .max(Comparator.naturalOrder());
  }

  @Override
  public void close() {
    calls.forEach(AsyncCall::close);
    trees.close();
  }

  /** The learner changed the repository while we were working on it. A new visit will see how. */
  static final class Overtaken extends IOException {
    Overtaken() {
      super("The repository kept changing during the visit");
    }
  }
}

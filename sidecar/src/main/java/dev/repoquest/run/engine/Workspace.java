package dev.repoquest.run.engine;

import dev.repoquest.base.text.Suggestions;
import dev.repoquest.git.BranchUpdate;
import dev.repoquest.git.CommitCopier;
import dev.repoquest.git.CommitGraph;
import dev.repoquest.git.Repositories;
import dev.repoquest.git.Trees;
import dev.repoquest.quest.Edition;
import dev.repoquest.run.OfferedPull;
import dev.repoquest.run.WaitReason;
import dev.repoquest.run.host.Editions;
import dev.repoquest.run.host.HostedRepo;
import dev.repoquest.run.host.RunBlocked;
import dev.repoquest.run.steps.CommitGenerator;
import dev.repoquest.run.view.RunText;
import java.io.IOException;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.eclipse.jgit.lib.ObjectId;

/**
 * The commits of a run's repository and of its quest, in one local repository, and where the host's
 * branches were last seen.
 */
final class Workspace implements AutoCloseable {
  /**
   * The learner changed the repository while RepoQuest was working on it. A new pass will see how.
   */
  static final class ChangedMeanwhile extends IOException {
    ChangedMeanwhile() {
      super("The repository kept changing while RepoQuest worked on it");
    }
  }

  private final HostedRepo repo;
  private final Editions editions;
  private final UnaryOperator<String> escapeReferences;
  private final Trees trees;
  private final CommitGraph graph;
  private final Map<String, ObjectId> branches = new HashMap<>();

  Workspace(HostedRepo repo, Editions editions, UnaryOperator<String> escapeReferences) {
    this.repo = repo;
    this.editions = editions;
    this.escapeReferences = escapeReferences;
    this.trees = Trees.of(repo.workspace());
    this.graph = new CommitGraph(trees);
  }

  Trees trees() {
    return trees;
  }

  CommitGraph graph() {
    return graph;
  }

  /** Makes the commits of an edition readable here. */
  Edition load(String editionId) throws IOException {
    Edition edition = editions.get(editionId);
    Repositories.linkPacks(repo.workspace(), edition.repository());
    return edition;
  }

  void fetch() throws IOException {
    Map<String, ObjectId> fetched = repo.fetch();
    branches.clear();
    branches.putAll(fetched);
  }

  /** The tip of each branch, as of the last fetch and RepoQuest's own pushes since. */
  Map<String, ObjectId> branches() {
    return Map.copyOf(branches);
  }

  Optional<ObjectId> tip(String branch) {
    return Optional.ofNullable(branches.get(branch));
  }

  String defaultBranch() {
    return repo.ref().defaultBranch();
  }

  /** The tip of the default branch. Without that branch, the run is blocked. */
  ObjectId defaultTip() {
    return tip(defaultBranch()).orElseThrow(() -> new RunBlocked(WaitReason.NO_DEFAULT_BRANCH));
  }

  /** {@code name} or a numbered form of it, whichever collides with no branch. */
  String freeBranchName(String name) {
    List<String> taken =
        Stream.concat(branches.keySet().stream(), Stream.of(defaultBranch())).toList();
    return Stream.concat(Stream.of(name), Suggestions.numbered(name.replace('/', '-')))
        .filter(
            candidate -> taken.stream().noneMatch(other -> Repositories.collide(other, candidate)))
        .findFirst()
        .orElseThrow();
  }

  /** Moves branches on the host, provided that each is still where it was seen. */
  void push(List<BranchUpdate> updates) throws IOException {
    trees.flush();
    if (!updates.isEmpty() && !repo.push(updates)) {
      throw new ChangedMeanwhile();
    }
    updates.forEach(update -> branches.put(update.branch(), update.to()));
  }

  /** Makes commits that bear a time, in milliseconds since the epoch. */
  CommitCopier copier(long time) {
    return new CommitCopier(trees, Instant.ofEpochMilli(time), escapeReferences);
  }

  CommitGenerator generator(RunText text, long time) {
    return new CommitGenerator(trees, text::render, escapeReferences, Instant.ofEpochMilli(time));
  }

  /** Adds one commit with what an update corrected in the quest's code. */
  CommitCopier.Copied correct(
      OfferedPull.Correction correction, ObjectId onto, long time, String message)
      throws IOException {
    load(correction.fromEdition());
    load(correction.toEdition());
    ObjectId to = CommitGraph.id(correction.to());
    return copier(time).mergeAtOnce(CommitGraph.id(correction.from()), to, onto, to, message);
  }

  @Override
  public void close() {
    trees.close();
  }
}

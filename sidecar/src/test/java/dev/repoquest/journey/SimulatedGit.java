package dev.repoquest.journey;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.toSet;
import static org.assertj.core.api.Assertions.assertThat;

import dev.repoquest.git.BranchUpdate;
import dev.repoquest.git.CommitGraph;
import dev.repoquest.git.FileChange;
import dev.repoquest.git.Remote;
import dev.repoquest.git.Repositories;
import dev.repoquest.git.TreeEntry;
import dev.repoquest.git.Trees;
import dev.repoquest.testing.Person;
import java.io.IOException;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.commons.io.function.IORunnable;
import org.eclipse.jgit.internal.storage.dfs.DfsRepositoryDescription;
import org.eclipse.jgit.internal.storage.dfs.InMemoryRepository;
import org.eclipse.jgit.lib.Constants;
import org.eclipse.jgit.lib.FileMode;
import org.eclipse.jgit.lib.ObjectId;
import org.eclipse.jgit.lib.PersonIdent;
import org.eclipse.jgit.lib.Repository;

/** A simulated learner's git: it makes and pushes commits, and knows which must never be lost. */
final class SimulatedGit {
  private final Person learner;
  private final Repository copy = new InMemoryRepository(new DfsRepositoryDescription("learner"));
  private final Trees trees = Trees.of(copy);
  private final CommitGraph graph = new CommitGraph(trees);
  private final Remote remote;
  private final Set<ObjectId> pushed = new HashSet<>();
  private int made;

  SimulatedGit(Person learner, String repository) {
    this.learner = learner;
    this.remote =
        new Remote(
            copy,
            learner.world().api().url() + "/" + learner.login() + "/" + repository + ".git",
            Duration.ofSeconds(30));
  }

  /**
   * Pushes a commit that rewrites a file, and adds one of its own by which its work can be known. A
   * branch that is not there yet begins at the first of {@code origins} that is.
   */
  void commit(String branch, String file, String... origins) throws IOException {
    Map<String, ObjectId> branches = branches();
    Optional<ObjectId> parent =
        Stream.concat(Stream.of(branch), Stream.of(origins))
            .map(branches::get)
            .filter(Objects::nonNull)
            .findFirst();
    if (parent.isEmpty()) {
      return;
    }
    TreeEntry content = trees.insert(FileMode.REGULAR_FILE, ("Work " + ++made).getBytes(UTF_8));
    ObjectId tree =
        trees.apply(
            parent.get(),
            List.of(
                new FileChange(file, null, content),
                new FileChange("work/" + made, null, content)));
    ObjectId commit =
        graph.commit(
            tree,
            "Work",
            new PersonIdent("Learner", "learner@example.invalid"),
            List.of(parent.get()));
    trees.flush();
    if (move(branch, commit)) {
      pushed.add(commit);
    }
  }

  /** Pushes with force, and says whether that was accepted. */
  boolean move(String branch, ObjectId to) throws IOException {
    return to != null
        && remote.push(
                learner.token(),
                List.of(
                    new BranchUpdate(
                        branch, branches().getOrDefault(branch, ObjectId.zeroId()), to)))
            == Remote.PushResult.DONE;
  }

  ObjectId root(String branch) throws IOException {
    return graph.between(null, branches().get(branch)).get(0);
  }

  /** The files that stand for the learner's commits in a branch; none if it is gone. */
  Set<String> workOn(String branch) throws IOException {
    ObjectId tip = branches().get(branch);
    return tip == null
        ? Set.of()
        : trees.files(tip).keySet().stream()
            .filter(path -> path.startsWith("work/"))
            .collect(toSet());
  }

  /** Only what such an action of the learner's or the operator's makes unreachable is excused. */
  void removing(IORunnable action) throws IOException {
    assertNothingIsLost();
    action.run();
    pushed.retainAll(reachable());
  }

  void assertNothingIsLost() throws IOException {
    assertThat(reachable()).containsAll(pushed);
  }

  Map<String, ObjectId> branches() throws IOException {
    remote.fetch(learner.token(), Constants.R_HEADS);
    return Repositories.refs(copy, Constants.R_HEADS);
  }

  /**
   * A commit that only RepoQuest's own offers hold may go when they are rebuilt, so those do not
   * count.
   */
  private Set<ObjectId> reachable() throws IOException {
    Set<ObjectId> commits = new HashSet<>();
    for (Map.Entry<String, ObjectId> branch : branches().entrySet()) {
      String committer = graph.parse(branch.getValue()).getCommitterIdent().getName();
      if (!branch.getKey().contains("-solution") || !committer.equals("RepoQuest")) {
        commits.addAll(graph.between(null, branch.getValue()));
      }
    }
    return commits;
  }
}

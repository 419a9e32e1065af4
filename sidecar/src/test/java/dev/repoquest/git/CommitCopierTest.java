package dev.repoquest.git;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.eclipse.jgit.lib.ObjectId;

class CommitCopierTest {
  @Provide
  Arbitrary<Map<String, String>> snapshots() {
    Arbitrary<String> paths =
        Arbitraries.of("a", "b", "c.txt", "d", "d/e", "d/f/g", "d/f", "h/é x");
    Arbitrary<String> text =
        Combinators.combine(
                Arbitraries.of("#!", "one", "two", "three", "four").list().ofMaxSize(7),
                Arbitraries.of("\n", "\n", "\r\n"))
            .as((lines, end) -> String.join(end, lines) + end);
    return Arbitraries.maps(paths, text).ofMaxSize(4);
  }

  @Property(seed = "20", tries = 400)
  void carryingAlwaysSucceedsAndChangesNoFileThatTheQuestLeavesAlone(
      @ForAll("snapshots") Map<String, String> reference,
      @ForAll("snapshots") Map<String, String> firstEdits,
      @ForAll("snapshots") Map<String, String> secondEdits,
      @ForAll("snapshots") Map<String, String> learnerEdits)
      throws IOException {
    Sandbox git = new Sandbox();
    ObjectId start = git.commit(reference);
    ObjectId first = git.commit(edited(reference, firstEdits), start);
    ObjectId second = git.commit(edited(git.files(first), secondEdits), first);
    ObjectId learner = git.commit(edited(reference, learnerEdits), start);

    CommitCopier.Copied copied = git.copier.merge(start, second, learner, false, "Restore");

    assertThat(git.graph.contains(copied.tip(), learner)).isTrue();
    assertThat(git.graph.between(learner, copied.tip()))
        .hasSize(copied.restored().isEmpty() ? 2 : 3);
    assertThat(git.graph.parse(copied.tip()).getFullMessage())
        .isEqualTo(git.graph.parse(second).getFullMessage());
    Set<String> touched = touched(git, start, first, learner);
    touched.addAll(touched(git, first, second, learner));
    for (FileChange change : git.trees.changes(learner, copied.tip())) {
      assertThat(touched)
          .as(change.path())
          .anyMatch(path -> Repositories.collide(path, change.path()));
    }
    assertThat(git.copier.merge(start, second, learner, false, "Restore")).isEqualTo(copied);
  }

  @Property(seed = "21", tries = 200)
  void aLearnerWithTheReferenceGetsExactlyTheScaffold(
      @ForAll("snapshots") Map<String, String> before,
      @ForAll("snapshots") Map<String, String> after)
      throws IOException {
    Sandbox git = new Sandbox();
    ObjectId start = git.commit(before);
    ObjectId scaffold = git.commit(after, start);

    CommitCopier.Copied copied =
        git.copier.merge(start, scaffold, git.commit(before, start), false, "Restore");

    assertThat(git.trees.files(copied.tip())).isEqualTo(git.trees.files(scaffold));
    assertThat(copied.restored()).isEmpty();
  }

  @Property(seed = "22", tries = 200)
  void aSolutionChangesOnlyItsOwnFilesAndIsNeededOnce(
      @ForAll("snapshots") Map<String, String> reference,
      @ForAll("snapshots") Map<String, String> edits,
      @ForAll("snapshots") Map<String, String> learnerEdits)
      throws IOException {
    Sandbox git = new Sandbox();
    ObjectId scaffold = git.commit(reference);
    ObjectId solution = git.commit(edited(reference, edits), scaffold);
    ObjectId learner = git.commit(edited(reference, learnerEdits), scaffold);

    ObjectId solved = git.copier.overlay(scaffold, solution, learner);

    Set<String> touched = touched(git, scaffold, solution, learner);
    for (FileChange change : git.trees.changes(learner, solved)) {
      assertThat(touched)
          .as(change.path())
          .anyMatch(path -> Repositories.collide(path, change.path()));
    }
    if (git.trees.renames(scaffold, learner).isEmpty()
        && git.trees.renames(scaffold, solved).isEmpty()) {
      assertThat(git.copier.overlay(scaffold, solution, solved)).isEqualTo(solved);
    }
  }

  /** The paths that a commit changes, also under the names that the learner has given them. */
  private static Set<String> touched(Sandbox git, ObjectId before, ObjectId after, ObjectId learner)
      throws IOException {
    Set<String> paths = new HashSet<>();
    Map<String, String> renames = git.trees.renames(before, learner);
    for (FileChange change : git.trees.changes(before, after)) {
      paths.add(change.path());
      paths.add(renames.getOrDefault(change.path(), change.path()));
    }
    return paths;
  }

  /** An edit that leaves no text deletes the file. */
  private static Map<String, String> edited(Map<String, String> files, Map<String, String> edits) {
    Map<String, String> result = new TreeMap<>(files);
    result.putAll(edits);
    edits.forEach((path, text) -> result.remove(path, text.isBlank() ? text : null));
    return result;
  }
}

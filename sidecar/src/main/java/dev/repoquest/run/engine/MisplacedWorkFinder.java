package dev.repoquest.run.engine;

import static java.util.stream.Collectors.toSet;

import dev.repoquest.git.CommitGraph;
import dev.repoquest.run.MisplacedWork;
import dev.repoquest.run.RecentHistory;
import dev.repoquest.run.RecentHistory.Place;
import dev.repoquest.run.WaitReason;
import dev.repoquest.run.view.RunText;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.eclipse.jgit.lib.Constants;
import org.eclipse.jgit.lib.ObjectId;
import org.eclipse.jgit.revwalk.RevCommit;

/**
 * Compares two looks at a learner's repositories, and finds work that has just gone to a wrong
 * branch. What was found earlier stays until the learner moves it, drops it, or works where they
 * should.
 */
record MisplacedWorkFinder(
    RunText text, CommitGraph graph, RecentHistory before, RecentHistory now) {
  Optional<MisplacedWork> find() throws IOException {
    Set<String> existing =
        Stream.of(Place.CLONE, Place.ORIGIN)
            .flatMap(place -> now.branches(place).keySet().stream())
            .collect(toSet());
    Optional<ExpectedBranches> expected = ExpectedBranches.of(text, existing);
    WaitReason awaited = text.run().status().waitReason();
    if (expected.isEmpty()
        || before.chapter() != now.chapter()
        || (awaited != WaitReason.MERGE && awaited != WaitReason.STEPS)) {
      return Optional.empty();
    }
    Optional<MisplacedWork> fresh = newCommits(Place.ORIGIN, expected.get());
    if (fresh.isEmpty()) {
      fresh = newCommits(Place.CLONE, expected.get());
    }
    if (fresh.isEmpty()) {
      fresh = wrongPull(expected.get());
    }
    MisplacedWork earlier = before.misplaced();
    return fresh.isEmpty() && earlier != null && stillHolds(earlier, expected.get())
        ? Optional.of(earlier)
        : fresh;
  }

  private Optional<MisplacedWork> newCommits(Place place, ExpectedBranches expected)
      throws IOException {
    boolean firstLook = place == Place.CLONE ? !before.showsClone() : before.refs().isEmpty();
    if (firstLook) {
      return Optional.empty();
    }
    for (Map.Entry<String, ObjectId> branch : tips(now, place).entrySet()) {
      boolean moved = !branch.getValue().equals(tips(before, place).get(branch.getKey()));
      if (moved && !expected.allow(branch.getKey()) && graph.has(branch.getValue())) {
        List<String> commits = strayCommits(place, branch.getKey(), branch.getValue(), expected);
        if (!commits.isEmpty()) {
          return Optional.of(describe(place, branch.getKey(), commits, expected));
        }
      }
    }
    return Optional.empty();
  }

  /**
   * If any of the learner's commits on a branch are new, then those, after the ones that were found
   * there before.
   */
  private List<String> strayCommits(
      Place place, String branch, ObjectId tip, ExpectedBranches expected) throws IOException {
    List<ObjectId> known = new ArrayList<>(before.refsIn(place, "").values());
    known.addAll(now.branches(Place.UPSTREAM).values());
    known.addAll(allowedTips(place, expected));
    if (place == Place.CLONE) {
      known.addAll(now.branches(Place.ORIGIN).values());
    }
    List<String> fresh =
        graph.onlyIn(tip, known).stream()
            .filter(
                commit ->
                    commit.getParentCount() < 2
                        && RecentHistory.Owner.of(commit) == RecentHistory.Owner.LEARNER)
            .map(RevCommit::name)
            .toList();
    List<String> all = new ArrayList<>();
    MisplacedWork earlier = before.misplaced();
    if (!fresh.isEmpty() && earlier != null && earlier.branch().equals(branch)) {
      for (String commit : earlier.commits()) {
        if (!fresh.contains(commit) && graph.contains(tip, ObjectId.fromString(commit))) {
          all.add(commit);
        }
      }
    }
    all.addAll(fresh);
    return all.subList(Math.max(0, all.size() - MovingCommands.MAX_PICKED - 1), all.size());
  }

  private MisplacedWork describe(
      Place place, String branch, List<String> commits, ExpectedBranches expected)
      throws IOException {
    ObjectId targetTip = targetTip(place, expected.target());
    boolean buildsOnTarget = graph.contains(ObjectId.fromString(commits.get(0)), targetTip);
    boolean conflicts =
        graph.has(targetTip)
            && !graph.copiesCleanly(
                ObjectId.fromString(commits.get(0)),
                ObjectId.fromString(commits.get(commits.size() - 1)),
                targetTip);
    MovingCommands moving =
        new MovingCommands(branch, expected, now.refs().containsKey(Place.ORIGIN));
    boolean pushed = place == Place.ORIGIN;
    List<String> commands;
    if (conflicts) {
      commands = moving.toBeginAgain(commits, pushed);
    } else {
      commands =
          pushed
              ? moving.afterPush(commits, buildsOnTarget)
              : moving.afterCommit(commits, buildsOnTarget);
    }
    return new MisplacedWork(
        pushed ? MisplacedWork.Kind.PUSHED : MisplacedWork.Kind.COMMITTED,
        branch,
        expected.target(),
        targetTip.name(),
        List.copyOf(commits),
        conflicts,
        commands);
  }

  /**
   * The branch that is checked out is a wrong one, and has just gained the chapter's starter code.
   */
  private Optional<MisplacedWork> wrongPull(ExpectedBranches expected) throws IOException {
    String branch = now.checkedOut();
    ObjectId was = before.branches(Place.CLONE).get(branch);
    ObjectId tip = now.branches(Place.CLONE).get(branch);
    ObjectId scaffold = CommitGraph.id(text.run().current().orElseThrow().branch().scaffold());
    if (was == null
        || tip == null
        || expected.allow(branch)
        || expected.target().isEmpty()
        || graph.contains(was, scaffold)
        || !graph.contains(tip, scaffold)) {
      return Optional.empty();
    }
    List<String> commands = new MovingCommands(branch, expected, true).afterPull(was);
    return Optional.of(
        new MisplacedWork(
            MisplacedWork.Kind.PULLED, branch, expected.target(), "", List.of(), false, commands));
  }

  private boolean stillHolds(MisplacedWork work, ExpectedBranches expected) throws IOException {
    if (work.kind() == MisplacedWork.Kind.PULLED) {
      return now.checkedOut().equals(work.branch());
    }
    if (work.conflicts()
        && expected.allow(now.checkedOut())
        && !expected.allow(before.checkedOut())) {
      return false;
    }
    Place place = work.kind() == MisplacedWork.Kind.PUSHED ? Place.ORIGIN : Place.CLONE;
    ObjectId last = ObjectId.fromString(work.commits().get(work.commits().size() - 1));
    for (ObjectId allowed : allowedTips(place, expected)) {
      if (graph.contains(allowed, last)) {
        return false;
      }
    }
    // A detached commit is left behind by the first of the commands that rescue it.
    boolean stillThere =
        work.branch().isEmpty()
            || graph.contains(
                now.branches(place).getOrDefault(work.branch(), ObjectId.zeroId()), last);
    return stillThere
        && work.target().equals(expected.target())
        && targetTip(place, work.target()).name().equals(work.targetTip());
  }

  private List<ObjectId> allowedTips(Place place, ExpectedBranches expected) {
    return now.branches(place).entrySet().stream()
        .filter(branch -> expected.allow(branch.getKey()))
        .map(Map.Entry::getValue)
        .toList();
  }

  /** A clone that lacks the branch would get it from origin. */
  private ObjectId targetTip(Place place, String target) {
    return now.branches(place)
        .getOrDefault(target, now.branches(Place.ORIGIN).getOrDefault(target, ObjectId.zeroId()));
  }

  /** The branches of a place, and under the empty name a detached HEAD. */
  private static Map<String, ObjectId> tips(RecentHistory history, Place place) {
    Map<String, ObjectId> tips = history.branches(place);
    ObjectId head = history.refsIn(place, "").get(Constants.HEAD);
    if (head != null && history.checkedOut().isEmpty()) {
      tips.put("", head);
    }
    return tips;
  }
}

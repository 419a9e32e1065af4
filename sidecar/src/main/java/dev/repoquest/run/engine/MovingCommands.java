package dev.repoquest.run.engine;

import static java.util.stream.Collectors.joining;

import dev.repoquest.base.text.Escaping;
import dev.repoquest.git.CommitGraph;
import java.util.ArrayList;
import java.util.List;
import org.eclipse.jgit.lib.ObjectId;

/**
 * The git commands that move work from a wrong branch to the right one. None of them loses a
 * commit.
 *
 * @param from empty for a detached HEAD
 * @param hasOrigin false offline in a quest that is played in one repository
 */
record MovingCommands(String from, ExpectedBranches expected, boolean hasOrigin) {
  /** More commits than this are merged, and not named one by one. */
  static final int MAX_PICKED = 10;

  private static final String NEW_BRANCH = "my-work";

  /**
   * The default branch is merged, since it cannot be put back, and a copy of its commits might
   * later conflict with them.
   */
  List<String> afterPush(List<String> commits, boolean buildsOnTarget) {
    String source = Escaping.shell("origin/" + from);
    if (expected.target().isEmpty()) {
      return List.of(
          "git switch -c " + NEW_BRANCH + " " + source, "git push -u origin " + NEW_BRANCH);
    }
    return List.of(
        "git fetch",
        switchToTarget(),
        bring(source, commits, buildsOnTarget || isFromDefault()),
        "git push");
  }

  List<String> afterCommit(List<String> commits, boolean buildsOnTarget) {
    List<String> commands = new ArrayList<>();
    if (expected.target().isEmpty()) {
      commands.add("git switch -c " + NEW_BRANCH);
    } else {
      commands.addAll(goToTarget());
      String tip = CommitGraph.abbreviate(commits.get(commits.size() - 1));
      commands.add(bring(tip, commits, buildsOnTarget || (isFromDefault() && !hasOrigin)));
    }
    if (isFromDefault() && hasOrigin) {
      commands.add(putBack());
    }
    return commands;
  }

  /**
   * For commits that stay where they are. They get a branch of their own if they would be left on
   * none.
   */
  List<String> toBeginAgain(List<String> commits, boolean pushed) {
    String tip = CommitGraph.abbreviate(commits.get(commits.size() - 1));
    boolean putsDefaultBack = !pushed && isFromDefault() && hasOrigin;
    List<String> commands = new ArrayList<>();
    if (from.isEmpty() || putsDefaultBack) {
      commands.add("git branch attempt-" + tip + " " + tip);
    }
    commands.addAll(goToTarget());
    if (putsDefaultBack) {
      commands.add(putBack());
    }
    return commands;
  }

  /** {@code was} is where the wrong branch stood before the pull. */
  List<String> afterPull(ObjectId was) {
    return List.of(
        switchToTarget(),
        "git branch -f " + Escaping.shell(from) + " " + CommitGraph.abbreviate(was.name()));
  }

  private List<String> goToTarget() {
    return hasOrigin ? List.of("git fetch", switchToTarget()) : List.of(switchToTarget());
  }

  private String putBack() {
    return "git branch -f " + Escaping.shell(List.of(from, "origin/" + from));
  }

  private String switchToTarget() {
    return "git switch " + Escaping.shell(expected.target());
  }

  private boolean isFromDefault() {
    return from.equals(expected.defaultBranch());
  }

  private static String bring(String source, List<String> commits, boolean merge) {
    return merge || commits.size() > MAX_PICKED
        ? "git merge --no-edit " + source
        : commits.stream()
            .map(CommitGraph::abbreviate)
            .collect(joining(" ", "git cherry-pick --allow-empty ", ""));
  }
}

package dev.repoquest.run.engine;

import dev.repoquest.quest.Chapter;
import dev.repoquest.quest.Step;
import dev.repoquest.run.ChapterRun;
import dev.repoquest.run.Run;
import dev.repoquest.run.view.RunText;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;

/**
 * The branches on which a learner is meant to work just now.
 *
 * @param target the one to send them to; empty if they are to make one of their own
 * @param named all that the chapter or any of its steps is about
 * @param anyButDefault whether a step lets the learner name their own
 */
record ExpectedBranches(
    String target, Set<String> named, boolean anyButDefault, String defaultBranch) {
  /** Empty where nothing can be called wrong, as in a fork while no step is about a branch. */
  static Optional<ExpectedBranches> of(RunText text, Set<String> existing) {
    Run run = text.run();
    ChapterRun current = run.current().orElseThrow();
    String ofStep = text.step(current).map(step -> text.render(step.branch())).orElse("");
    String main = run.repository().defaultBranch();
    if (ofStep.equals(Step.ANY_BRANCH)) {
      return Optional.of(new ExpectedBranches("", Set.of(), true, main));
    }
    if (text.quest().forks()) {
      return existing.contains(ofStep)
          ? Optional.of(new ExpectedBranches(ofStep, Set.of(ofStep), false, main))
          : Optional.empty();
    }
    Set<String> named = new HashSet<>(Set.of(current.branch().name()));
    text.quest().find(current.label()).flatMap(Chapter::script).stream()
        .flatMap(script -> script.steps().stream())
        .filter(step -> !step.branch().isEmpty())
        .forEach(step -> named.add(text.render(step.branch())));
    String target = existing.contains(ofStep) ? ofStep : current.branch().name();
    return Optional.of(new ExpectedBranches(target, named, named.contains(Step.ANY_BRANCH), main));
  }

  /** The empty name stands for a detached HEAD. */
  boolean allow(String branch) {
    return named.contains(branch)
        || (anyButDefault && !branch.isEmpty() && !branch.equals(defaultBranch));
  }
}

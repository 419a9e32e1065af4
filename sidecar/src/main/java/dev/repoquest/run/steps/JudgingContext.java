package dev.repoquest.run.steps;

import dev.repoquest.base.text.Messages;
import dev.repoquest.git.CommitGraph;
import dev.repoquest.git.Trees;
import dev.repoquest.quest.Step;
import dev.repoquest.quest.StepScript;
import dev.repoquest.run.StepProgress;
import java.util.Map;
import java.util.function.UnaryOperator;

/**
 * What judging needs to know of a run.
 *
 * @param render fills in a template
 * @param renderPattern fills in a template that is a regular expression
 * @param branch the one that a step judges unless it names another
 * @param repositories the full names of "upstream" and "fork", as far as they exist
 * @param projectIssues the simulated project's issues, by number
 */
public record JudgingContext(
    StepScript script,
    Trees trees,
    UnaryOperator<String> render,
    UnaryOperator<String> renderPattern,
    Messages messages,
    String branch,
    String defaultBranch,
    Map<String, String> repositories,
    Map<Integer, StepScript.ProjectIssue> projectIssues,
    TestVerdicts tests,
    boolean offline) {
  CommitGraph graph() {
    return new CommitGraph(trees);
  }

  String fill(String template) {
    return render.apply(template);
  }

  StepProgress.Feedback feedbackOn(Step.Mistake mistake) {
    return new StepProgress.Feedback(StepProgress.Tone.MISTAKE, mistake.id(), fill(mistake.say()));
  }
}

package dev.repoquest.run.steps;

import dev.repoquest.quest.Step;
import dev.repoquest.run.StepProgress;
import java.io.IOException;
import java.util.Optional;
import java.util.Set;

/**
 * Answers an event in the learner's clone that has not passed a step. Work on a branch that the
 * step is not about gets no comment here.
 */
record CloneFeedback(
    AttemptFinder attempts, Step step, RepoState.Clone local, StepMachine.Passed passed) {
  StepMachine.Outcome give() throws IOException {
    boolean onJudged = attempts.judgedBranches(step).contains(local.branch());
    Optional<Step.Mistake> mistake =
        judge()
            .firstMade(
                step.mistakes().stream()
                    .filter(each -> hears(each.on()) && (onJudged || each.isAboutTheClone()))
                    .toList());
    if (mistake.isPresent()) {
      return about(mistake.get());
    }
    boolean beforehand = local.event().isBeforeHook();
    boolean wasTried = onJudged && passed == StepMachine.Passed.NONE && hears(step.on());
    Optional<String> objection =
        wasTried && (step.block() || !beforehand)
            ? judge().objection(step.when())
            : Optional.empty();
    if (objection.isPresent()) {
      return StepMachine.Outcome.saying(
          attempts.progress(), StepProgress.Feedback.inProgress(objection.get()), beforehand);
    }
    boolean outdated = onJudged && !beforehand && !feedbackIsStillTrue();
    return StepMachine.Outcome.silent(
        outdated ? attempts.progress().withoutFeedback() : attempts.progress());
  }

  private StepMachine.Outcome about(Step.Mistake mistake) {
    boolean stop = local.event().isBeforeHook() && mistake.block();
    // A commit that is let through is reported afterwards, and not twice.
    if (!stop && local.event() == Step.Event.BEFORE_COMMIT) {
      return StepMachine.Outcome.silent(attempts.progress());
    }
    StepProgress progress =
        stop || mistake.next().isEmpty()
            ? attempts.progress()
            : attempts.progress().at(mistake.next());
    return StepMachine.Outcome.saying(progress, attempts.context().feedbackOn(mistake), stop);
  }

  /** Feedback that led here from another step is not this step's to withdraw. */
  private boolean feedbackIsStillTrue() throws IOException {
    StepProgress.Feedback feedback = attempts.progress().feedback();
    if (feedback == null || feedback.tone() == StepProgress.Tone.PASSED) {
      return true;
    }
    if (feedback.tone() == StepProgress.Tone.IN_PROGRESS) {
      return judge().objection(step.when()).equals(Optional.of(feedback.text()));
    }
    Optional<Step.Mistake> mistake = step.mistake(feedback.mistake());
    return mistake.isEmpty() || judge().proves(mistake.get().when());
  }

  private boolean hears(Set<Step.Event> events) {
    return events.stream()
        .anyMatch(each -> each.covers(local.event()) || each.completed() == local.event());
  }

  private ConditionJudge judge() {
    return attempts.judge(
        Attempt.of(local.event(), local.branch(), attempts.state().branches().get(local.branch())));
  }
}

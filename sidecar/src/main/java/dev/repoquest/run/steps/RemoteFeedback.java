package dev.repoquest.run.steps;

import dev.repoquest.base.Crypto;
import dev.repoquest.quest.Step;
import dev.repoquest.run.StepProgress;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import org.eclipse.jgit.lib.ObjectId;

/**
 * Comments on what is new on the remote and has not passed a step, in place of what was said
 * before.
 */
record RemoteFeedback(AttemptFinder attempts, Step step, StepMachine.Passed passed) {
  StepMachine.Outcome give() throws IOException {
    String seenBefore = attempts.progress().cursor().lastReviewedState();
    String seen = fingerprint();
    if (seen.equals(seenBefore)) {
      return StepMachine.Outcome.silent(attempts.progress());
    }
    for (Step.Mistake mistake : step.mistakes()) {
      Optional<Attempt> latest = latest(mistake.on());
      if (latest.isPresent() && attempts.judge(latest.get()).proves(mistake.when())) {
        StepProgress progress =
            mistake.next().isEmpty()
                ? attempts.progress()
                : attempts.progress().with(attempts.cursorAfter(latest.get())).at(mistake.next());
        return StepMachine.Outcome.saying(
            progress.reviewed(seen), attempts.context().feedbackOn(mistake), false);
      }
    }
    StepProgress progress = attempts.progress().reviewed(seen);
    if (seenBefore.isEmpty() && passed == StepMachine.Passed.NONE) {
      return StepMachine.Outcome.silent(progress);
    }
    Optional<String> objection = objection();
    if (objection.isPresent()) {
      return StepMachine.Outcome.saying(
          progress, StepProgress.Feedback.inProgress(objection.get()), false);
    }
    return StepMachine.Outcome.silent(feedbackIsOutdated() ? progress.withoutFeedback() : progress);
  }

  /**
   * A step about refs is judged at every look, so a push that has passed the step before is no try
   * at it.
   */
  private Optional<String> objection() throws IOException {
    Optional<Attempt> latest = latest(step.on());
    return latest.isEmpty() || (passed == StepMachine.Passed.ON_EVIDENCE && step.isAboutRefs())
        ? Optional.empty()
        : attempts.judge(latest.get()).objection(step.when());
  }

  /** The remote cannot tell whether a mistake in the clone has been put right. */
  private boolean feedbackIsOutdated() {
    StepProgress.Feedback feedback = attempts.progress().feedback();
    return feedback != null
        && feedback.tone() != StepProgress.Tone.PASSED
        && step.mistake(feedback.mistake()).filter(Step.Mistake::isAboutTheClone).isEmpty();
  }

  /** A verdict that arrives is news too, in a chapter that asks for one. */
  private String fingerprint() throws IOException {
    RepoState state = attempts.state();
    JudgingContext context = attempts.context();
    Optional<ObjectId> tip =
        context.script().asksForTests() ? latest(step.on()).map(Attempt::commit) : Optional.empty();
    String verdict = tip.isPresent() ? context.tests().of(tip.get(), false).name() : "";
    return Crypto.sha256(
        List.of(
                new TreeMap<>(state.branches()),
                new TreeMap<>(state.tags()),
                String.valueOf(state.activity()))
            + verdict);
  }

  private Optional<Attempt> latest(Set<Step.Event> events) throws IOException {
    return attempts.at(step, events).stream().reduce((earlier, later) -> later);
  }
}

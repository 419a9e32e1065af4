package dev.repoquest.run.engine;

import dev.repoquest.git.CommitGraph;
import dev.repoquest.git.Trees;
import dev.repoquest.quest.Step;
import dev.repoquest.run.RecentHistory;
import dev.repoquest.run.StepProgress;
import dev.repoquest.run.steps.CoachAnswer;
import dev.repoquest.run.steps.CoachReport;
import dev.repoquest.run.steps.JudgingContext;
import dev.repoquest.run.steps.RepoState;
import dev.repoquest.run.steps.StepMachine;
import dev.repoquest.run.steps.TestVerdicts;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.eclipse.jgit.lib.Constants;
import org.eclipse.jgit.lib.ObjectId;
import org.eclipse.jgit.lib.Repository;

/** Answers one report from a learner's clone. It makes no call to the host. */
record Coach(ClaimedRun claimed, Trees trees, TestVerdicts verdicts) {
  CoachAnswer answer(CoachReport report) throws IOException {
    Step.Event event = report.inClone().event();
    RecentHistory before = claimed.run().recentHistory();
    if (report.refs().containsKey(Constants.HEAD) && !event.isBeforeHook()) {
      new HistoryRecorder(claimed, trees).recordClone(report.refs(), report.inClone().branch());
    }
    Optional<String> step = currentStep();
    Optional<StepMachine.Outcome> judged = judge(report);
    List<String> remarks =
        new ArrayList<>(judged.map(StepMachine.Outcome::advice).orElse(List.of()));
    boolean stop = judged.filter(StepMachine.Outcome::stop).isPresent();
    LossWarnings losses =
        new LossWarnings(new CommitGraph(trees), claimed.run().recentHistory(), claimed.messages());
    if (event == Step.Event.BEFORE_PUSH && !stop) {
      Optional<StepProgress> foreseen = afterPush(report);
      Optional<String> loss =
          report.guarded() && !passesPushStep(foreseen)
              ? losses.beforePush(report.pushes())
              : Optional.empty();
      stop = loss.isPresent();
      loss.or(() -> finishingTag(report, foreseen)).ifPresent(remarks::add);
    } else if ((event == Step.Event.RESET || event == Step.Event.BRANCH)
        && step.equals(currentStep())) {
      losses.afterMoving(before).ifPresent(remarks::add);
    }
    remarks.addAll(misplacedWork(before, event));
    List<String> said = new CoachNews(claimed).around(remarks, event == Step.Event.PUSH);
    boolean needsPass =
        judged
            .map(StepMachine.Outcome::progress)
            .filter(steps -> steps.botActions().left() > 0 || steps.complete())
            .isPresent();
    return new CoachAnswer(said, stop, needsPass);
  }

  /** A push that has arrived is judged on the host, and a detached HEAD is on no step's branch. */
  private Optional<StepMachine.Outcome> judge(CoachReport report) throws IOException {
    RepoState.Clone clone = report.inClone();
    if (currentStep().isEmpty() || clone.event() == Step.Event.PUSH || clone.branch().isEmpty()) {
      return Optional.empty();
    }
    StepMachine.Outcome outcome = StepMachine.advanceOn(context(), claimed.steps(), report.state());
    claimed.save(outcome.progress());
    return Optional.of(outcome);
  }

  /** Where the steps would stand if the push arrived. */
  private Optional<StepProgress> afterPush(CoachReport report) throws IOException {
    if (currentStep().isEmpty() || report.pushes().isEmpty()) {
      return Optional.empty();
    }
    RecentHistory history = claimed.run().recentHistory();
    Map<String, ObjectId> branches = history.branches(RecentHistory.Place.ORIGIN);
    Map<String, ObjectId> tags = history.refsIn(RecentHistory.Place.ORIGIN, Constants.R_TAGS);
    for (CoachReport.Push push : report.pushes()) {
      Map<String, ObjectId> refs = push.ref().startsWith(Constants.R_TAGS) ? tags : branches;
      String name = Repository.shortenRefName(push.ref());
      refs.put(name, push.to());
      refs.remove(name, ObjectId.zeroId());
    }
    return Optional.of(
        StepMachine.advanceOn(context(), claimed.steps(), new RepoState(branches, tags, null, null))
            .progress());
  }

  /** A step may ask for history to be rewritten, and then that is no loss. */
  private boolean passesPushStep(Optional<StepProgress> foreseen) throws IOException {
    Optional<Step> step = claimed.text().step(claimed.current());
    return step.isPresent()
        && step.get().on().stream().anyMatch(event -> event.completed() == Step.Event.PUSH)
        && foreseen
            .filter(
                steps ->
                    !steps.step().equals(step.get().id())
                        && steps.passed().contains(step.get().id()))
            .isPresent();
  }

  /** Git runs no hook after a push of tags alone, so this is the last chance to speak. */
  private Optional<String> finishingTag(CoachReport report, Optional<StepProgress> foreseen) {
    boolean onlyTags =
        report.pushes().stream().allMatch(push -> push.ref().startsWith(Constants.R_TAGS));
    return foreseen
        .filter(steps -> onlyTags && steps.step().equals(Step.END))
        .map(steps -> claimed.messages().get("coach.finishes"));
  }

  /** It is said when it is noticed, and after each push while it lasts. */
  private List<String> misplacedWork(RecentHistory before, Step.Event event) throws IOException {
    boolean fresh = !Objects.equals(before.misplaced(), claimed.run().recentHistory().misplaced());
    return fresh || event == Step.Event.PUSH
        ? claimed.text().misplacedWork().stream().toList()
        : List.of();
  }

  private Optional<String> currentStep() {
    return claimed.current().ended()
        ? Optional.empty()
        : claimed.current().steps().map(StepProgress::step);
  }

  private JudgingContext context() throws IOException {
    return StepRunner.contextOf(claimed.text(), trees, verdicts);
  }
}

package dev.repoquest.local.play;

import dev.repoquest.run.Run;
import dev.repoquest.run.StepProgress;
import dev.repoquest.run.engine.Engine;
import dev.repoquest.run.steps.StepMachine;
import dev.repoquest.run.view.CoachScript;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** Stands in for the sidecar that the coach would report to. */
record LocalCoach(Play play, Engine engine) {
  String answer(byte[] report) throws IOException {
    Run before = play.run();
    Run pushed = play.status();
    Optional<StepMachine.Outcome> outcome = engine.coach(pushed.id(), report);
    Run after =
        outcome
                .filter(
                    judged ->
                        judged.progress().botActions().left() > 0 || judged.progress().complete())
                .isPresent()
            ? play.status()
            : pushed;
    List<String> said = new ArrayList<>();
    // Offline no sidebar shows the feedback on a push, so the hook prints that too.
    Function<Run, Optional<StepProgress.Feedback>> feedback =
        run -> run.chapters().get(before.chapters().size() - 1).steps().map(StepProgress::feedback);
    feedback
        .apply(pushed)
        .filter(latest -> !feedback.apply(before).equals(Optional.of(latest)))
        .ifPresent(latest -> said.add(latest.text()));
    outcome.ifPresent(judged -> said.addAll(judged.messages()));
    if (after.chapters().size() != before.chapters().size()
        || after.unfinished() != before.unfinished()) {
      said.add(play.messages().get("play.chapter-done"));
    }
    return CoachScript.answer(
        said, outcome.filter(StepMachine.Outcome::stop).isPresent(), play.messages());
  }
}

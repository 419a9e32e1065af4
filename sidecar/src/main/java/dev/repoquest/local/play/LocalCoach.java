package dev.repoquest.local.play;

import dev.repoquest.run.Run;
import dev.repoquest.run.Walk;
import dev.repoquest.run.engine.Engine;
import dev.repoquest.run.steps.Walker;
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
    Optional<Walker.Outcome> outcome = engine.coach(pushed.id(), report);
    Run after =
        outcome
                .filter(judged -> judged.walk().duties().left() > 0 || judged.walk().complete())
                .isPresent()
            ? play.status()
            : pushed;
    List<String> said = new ArrayList<>();
    // No server has seen the push, so its news comes here too.
    Function<Run, Optional<Walk.Feedback>> feedback =
        run -> run.stages().get(before.stages().size() - 1).walk().map(Walk::feedback);
    feedback
        .apply(pushed)
        .filter(latest -> !feedback.apply(before).equals(Optional.of(latest)))
        .ifPresent(latest -> said.add(latest.text()));
    outcome.ifPresent(judged -> said.addAll(judged.said()));
    if (after.stages().size() != before.stages().size()
        || after.unfinished() != before.unfinished()) {
      said.add(play.messages().get("play.chapter-done"));
    }
    return CoachScript.answer(
        said, outcome.filter(Walker.Outcome::stop).isPresent(), play.messages());
  }
}

package dev.repoquest.local.play;

import dev.repoquest.run.engine.Engine;
import dev.repoquest.run.steps.CoachAnswer;
import dev.repoquest.run.view.CoachScript;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** Stands in for the sidecar that the coach would report to. */
record LocalCoach(Play play, Engine engine) {
  /** Nothing runs in the background here, so each pass that is due happens on the way. */
  String answer(byte[] report) throws IOException {
    long run = play.status().id();
    CoachAnswer answer = engine.coach(run, report);
    List<String> said = new ArrayList<>(answer.paragraphs());
    if (answer.needsPass()) {
      play.status();
      said.addAll(engine.coachNews(run).paragraphs());
    }
    return CoachScript.answer(new CoachAnswer(said, answer.stop(), false), play.messages());
  }
}

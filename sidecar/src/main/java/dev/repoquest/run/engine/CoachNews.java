package dev.repoquest.run.engine;

import static java.util.Objects.requireNonNullElse;

import dev.repoquest.base.text.Escaping;
import dev.repoquest.base.text.Messages;
import dev.repoquest.run.ChapterRun;
import dev.repoquest.run.RecentHistory.CoachPosition;
import dev.repoquest.run.view.Checklist;
import dev.repoquest.run.view.Outline;
import dev.repoquest.run.view.RunText;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Tells the learner, through the coach, how far they have got since it last spoke. */
record CoachNews(ClaimedRun claimed) {
  /**
   * What is done, then {@code remarks}, then what comes next; all in Markdown.
   *
   * @param afterPush whether to repeat the host's feedback, which the terminal has not shown
   */
  List<String> around(List<String> remarks, boolean afterPush) throws IOException {
    RunText text = claimed.text();
    ChapterRun current = claimed.current();
    CoachPosition now = CoachPosition.of(current);
    CoachPosition told =
        requireNonNullElse(
            claimed.run().recentHistory().coached(),
            new CoachPosition(now.chapter(), now.ended(), "", 0));
    claimed.save(claimed.run().with(claimed.run().recentHistory().with(now)));

    ChapterRun spokenOf = claimed.run().chapters().get(Math.min(told.chapter(), now.chapter()));
    List<String> said = new ArrayList<>(passedSince(told, spokenOf));
    if (spokenOf.phase() == ChapterRun.Phase.DONE && !told.ended()) {
      said.add(chapterEnd(spokenOf));
    }
    said.addAll(remarks);
    if (current.ended()
        || (spokenOf.index() != current.index()
            && current.steps().filter(steps -> !steps.passed().isEmpty()).isEmpty())) {
      return said;
    }
    Optional<Checklist> list = Checklist.of(text, current);
    if (afterPush && remarks.isEmpty()) {
      list.flatMap(Checklist::advice).ifPresent(advice -> said.add(advice.text()));
    }
    if (afterPush && claimed.run().status().waitReason().holdsBackWork()) {
      said.add(Escaping.markdown(text.waitingFor()));
    }
    if (!now.equals(told)) {
      list.ifPresent(checklist -> said.addAll(checklist.botComments()));
      text.step(current)
          .ifPresent(
              step -> said.add(claimed.messages().get("steps.next", text.render(step.goal()))));
    }
    return said;
  }

  private List<String> passedSince(CoachPosition told, ChapterRun chapterRun) throws IOException {
    return claimed.text().passedSteps(chapterRun).stream()
        .skip(told.passed())
        .map(goal -> claimed.messages().get("steps.passed", goal))
        .toList();
  }

  private String chapterEnd(ChapterRun ended) throws IOException {
    RunText text = claimed.text();
    Messages messages = claimed.messages();
    String done = messages.get("coach.chapter-done", Escaping.markdown(text.title(ended)));
    if (!claimed.run().unfinished()) {
      return done + " " + messages.get("coach.quest-done");
    }
    String title = Escaping.markdown(text.title(claimed.current()));
    if (text.links().isOffline()) {
      return messages.get("play.chapter-done");
    }
    String task =
        Outline.of(text)
            .current()
            .map(Outline.Item::url)
            .orElse(text.links().repository(claimed.run()));
    return done + " " + messages.get("coach.next-chapter", title, task);
  }
}

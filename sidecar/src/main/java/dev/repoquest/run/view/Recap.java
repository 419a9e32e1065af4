package dev.repoquest.run.view;

import dev.repoquest.run.ChapterRun;
import dev.repoquest.run.Verdict;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToIntFunction;

/** What a learner has done in a quest, for its end. */
public final class Recap {
  private Recap() {}

  /** A short line, in plain text, for each thing of which there was any. */
  public static List<String> of(RunText text) {
    Map<String, ToIntFunction<ChapterRun>> counts = new LinkedHashMap<>();
    counts.put("recap.chapters", chapterRun -> chapterRun.phase() == ChapterRun.Phase.DONE ? 1 : 0);
    counts.put(
        "recap.steps",
        chapterRun -> chapterRun.steps().map(steps -> steps.passed().size()).orElse(0));
    counts.put("recap.commits", ChapterRun::ownCommits);
    counts.put("recap.passing", chapterRun -> passes(text, chapterRun) ? 1 : 0);
    counts.put("recap.answers", chapterRun -> chapterRun.work().answers().size());
    counts.put("recap.solutions", chapterRun -> chapterRun.solution() == null ? 0 : 1);
    List<String> lines = new ArrayList<>();
    counts.forEach(
        (key, count) -> {
          int total = text.run().chapters().stream().mapToInt(count).sum();
          if (total > 0) {
            lines.add(text.messages().get(key, total, text.quest().chapters().size()));
          }
        });
    return lines;
  }

  private static boolean passes(RunText text, ChapterRun chapterRun) {
    return text.verdict(chapterRun)
        .filter(verdict -> verdict.state() == Verdict.State.PASSED)
        .isPresent();
  }
}

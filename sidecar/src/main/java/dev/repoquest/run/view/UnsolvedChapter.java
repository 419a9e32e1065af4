package dev.repoquest.run.view;

import dev.repoquest.base.text.Messages;
import dev.repoquest.quest.Chapter;
import dev.repoquest.run.ChapterRun;
import dev.repoquest.run.OfferedPull;
import dev.repoquest.run.Verdict;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A chapter that has been merged although its tests fail, or with no work in it. Later chapters
 * build on it, so its learner is told.
 *
 * @param verdict null if nothing is known but that it has no commit of the learner's
 */
public record UnsolvedChapter(RunText text, ChapterRun chapterRun, @Nullable Verdict verdict) {
  /** Those that are being tested count too, since they are not known to be solved. */
  public static List<UnsolvedChapter> in(RunText text) {
    List<UnsolvedChapter> unsolved = new ArrayList<>();
    for (ChapterRun chapterRun : text.run().chapters()) {
      Optional<Chapter> chapter = text.quest().find(chapterRun.label());
      Optional<Verdict> verdict =
          text.verdict(chapterRun).filter(each -> each.state() != Verdict.State.OFF);
      boolean lacksCode =
          chapter.filter(Chapter::asksForCode).isPresent() && chapterRun.lacksWork();
      boolean solved = verdict.map(each -> each.state() == Verdict.State.PASSED).orElse(!lacksCode);
      if (chapterRun.phase() == ChapterRun.Phase.DONE && chapter.isPresent() && !solved) {
        unsolved.add(new UnsolvedChapter(text, chapterRun, verdict.orElse(null)));
      }
    }
    return unsolved;
  }

  public boolean isBeingTested() {
    return verdict != null && verdict.state() != Verdict.State.FAILED;
  }

  public String sentence() {
    Messages messages = text.messages();
    String title = text.quest().chapter(chapterRun.label()).title();
    if (verdict == null) {
      return messages.get("unsolved.no-commit", title);
    }
    return messages.get(
        isBeingTested() ? "unsolved.testing" : "unsolved.failed",
        title,
        TestsPanel.summary(verdict, messages));
  }

  /** The pull request that offers its solution to the current chapter, while that is open. */
  public Optional<Integer> solution() {
    return OfferedPull.openPull(chapterRun.solution())
        .filter(pull -> text.run().withSolutionOfferedNow().contains(chapterRun));
  }
}

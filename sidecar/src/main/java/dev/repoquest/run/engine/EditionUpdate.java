package dev.repoquest.run.engine;

import dev.repoquest.git.CommitGraph;
import dev.repoquest.quest.Chapter;
import dev.repoquest.quest.Edition;
import dev.repoquest.quest.Quest;
import dev.repoquest.quest.Step;
import dev.repoquest.quest.StepScript;
import dev.repoquest.run.ChapterRun;
import dev.repoquest.run.OfferedPull;
import dev.repoquest.run.Run;
import dev.repoquest.run.StepProgress;
import java.io.IOException;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.eclipse.jgit.lib.ObjectId;

/**
 * A run moved to another edition of its quest.
 *
 * @param keepsChapter whether the current chapter is in that edition, under whatever label
 * @param next where the learner goes on if it is not
 */
record EditionUpdate(Run run, boolean keepsChapter, Optional<Chapter> next) {
  static EditionUpdate plan(ReconcileContext visit, Edition edition) throws IOException {
    Quest revised = edition.quest();
    Run run =
        ProjectIssues.carryOver(visit.run(), visit.quest(), revised).withEdition(edition.id());
    Set<String> unclaimed = new LinkedHashSet<>(revised.labels());
    visit.quest().labels().forEach(unclaimed::remove);
    int reached = -1;
    for (ChapterRun chapterRun : run.chapters()) {
      String label = counterpart(visit, chapterRun.label(), revised, unclaimed);
      run = run.with(chapterRun.withLabel(label));
      reached = Math.max(reached, revised.indexOf(label));
    }

    ChapterRun chapterRun = run.current().orElseThrow();
    Chapter.Commits before = visit.chapter().commits();
    Optional<Chapter> same = revised.find(chapterRun.label());
    Optional<Chapter> next = revised.chapters().stream().skip(reached + 1L).findFirst();
    String from = same.isPresent() ? before.scaffold() : before.start();
    String to =
        same.map(chapter -> chapter.commits().scaffold())
            .or(() -> next.map(chapter -> chapter.commits().start()))
            .orElse(from);

    // A correction that is still on offer becomes part of this one.
    OfferedPull pending =
        chapterRun.fix() != null
                && chapterRun.fix().state() != OfferedPull.State.SETTLED
                && same.isPresent()
            ? chapterRun.fix()
            : null;
    OfferedPull.Correction earlier = pending == null ? null : pending.correction();
    OfferedPull.Correction correction =
        earlier == null
            ? new OfferedPull.Correction(visit.run().edition(), from, edition.id(), to)
            : new OfferedPull.Correction(earlier.fromEdition(), earlier.from(), edition.id(), to);
    OfferedPull fix = OfferedPull.after(chapterRun.fix(), correction, System.currentTimeMillis());
    return new EditionUpdate(
        run.with(withSteps(chapterRun, same.flatMap(Chapter::script), visit.branches()).with(fix)),
        same.isPresent(),
        next);
  }

  /** A learner whose step is gone, or whose chapter has steps only now, begins at the first. */
  private static ChapterRun withSteps(
      ChapterRun chapterRun, Optional<StepScript> script, Map<String, ObjectId> branches) {
    if (script.isEmpty()) {
      return chapterRun.with(
          new ChapterRun.Work(
              null, chapterRun.work().answers(), chapterRun.work().changedProtected()));
    }
    ObjectId scaffold = CommitGraph.id(chapterRun.branch().scaffold());
    StepProgress begun =
        StepProgress.begin(script.get(), scaffold, branches, 0, Map.of())
            .afterOurPush(chapterRun.branch().name(), scaffold);
    StepProgress progress = chapterRun.steps().orElse(begun);
    return chapterRun.with(
        progress.step().equals(Step.END) || script.get().step(progress.step()).isPresent()
            ? progress
            : progress.at(begun.step()));
  }

  /**
   * A chapter's label in the revised quest. A new label with the same title or solution is a
   * rename.
   */
  private static String counterpart(
      ReconcileContext visit, String label, Quest revised, Set<String> unclaimed)
      throws IOException {
    Optional<Chapter> old = visit.quest().find(label);
    if (old.isEmpty() || revised.find(label).isPresent()) {
      return label;
    }
    for (String candidate : unclaimed) {
      Chapter chapter = revised.chapter(candidate);
      if (chapter.title().equals(old.get().title())
          || solution(visit, chapter).equals(solution(visit, old.get()))) {
        unclaimed.remove(candidate);
        return candidate;
      }
    }
    return label;
  }

  private static ObjectId solution(ReconcileContext visit, Chapter chapter) throws IOException {
    return visit.trees().treeOf(CommitGraph.id(chapter.commits().solution()));
  }
}

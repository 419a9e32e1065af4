package dev.repoquest.run.engine;

import dev.repoquest.git.CommitGraph;
import dev.repoquest.quest.Chapter;
import dev.repoquest.quest.Edition;
import dev.repoquest.quest.Quest;
import dev.repoquest.quest.Step;
import dev.repoquest.quest.StepScript;
import dev.repoquest.run.ChapterRun;
import dev.repoquest.run.Facts;
import dev.repoquest.run.OfferedPull;
import dev.repoquest.run.Run;
import dev.repoquest.run.StepProgress;
import java.io.IOException;
import java.util.LinkedHashSet;
import java.util.Optional;
import java.util.Set;
import org.eclipse.jgit.lib.ObjectId;

/**
 * Works out what becomes of a run that moves from one edition of its quest to another. It stores
 * nothing.
 */
record EditionUpdate(Quest quest, Edition edition, Workspace workspace) {
  /**
   * The run on the new edition.
   *
   * @param keepsChapter whether the current chapter is in that edition, under whatever label
   * @param next where the learner goes on if it is not
   */
  record Result(Run run, boolean keepsChapter, Optional<Chapter> next) {}

  Result applyTo(Run before, long now) throws IOException {
    Quest revised = edition.quest();
    Run run =
        withRevisedLabels(
            ProjectIssues.carryOver(before, quest, revised).withEdition(edition.id()));
    int reached =
        run.chapters().stream()
            .mapToInt(chapterRun -> revised.indexOf(chapterRun.label()))
            .max()
            .orElse(-1);
    ChapterRun current = run.current().orElseThrow();
    Optional<Chapter> same = revised.find(current.label());
    Optional<Chapter> next = revised.chapters().stream().skip(reached + 1L).findFirst();
    OfferedPull fix = OfferedPull.after(current.fix(), correction(before, same, next), now);
    return new Result(
        run.with(withSteps(current, same.flatMap(Chapter::script)).with(fix)),
        same.isPresent(),
        next);
  }

  /**
   * What has changed in the code up to where the learner is. A correction that is still on offer
   * becomes part of it.
   */
  private OfferedPull.Correction correction(
      Run before, Optional<Chapter> same, Optional<Chapter> next) {
    ChapterRun current = before.current().orElseThrow();
    Chapter.Commits old = quest.chapter(current.label()).commits();
    String from = same.isPresent() ? old.scaffold() : old.start();
    String to =
        same.map(chapter -> chapter.commits().scaffold())
            .or(() -> next.map(chapter -> chapter.commits().start()))
            .orElse(from);
    return Optional.ofNullable(current.fix())
        .filter(fix -> same.isPresent() && fix.state() != OfferedPull.State.SETTLED)
        .map(OfferedPull::correction)
        .map(
            earlier ->
                new OfferedPull.Correction(earlier.fromEdition(), earlier.from(), edition.id(), to))
        .orElse(new OfferedPull.Correction(before.edition(), from, edition.id(), to));
  }

  /** A learner whose step is gone, or whose chapter has steps only now, begins at the first. */
  private ChapterRun withSteps(ChapterRun chapterRun, Optional<StepScript> script) {
    if (script.isEmpty()) {
      return chapterRun.withoutSteps();
    }
    ObjectId scaffold = CommitGraph.id(chapterRun.branch().scaffold());
    StepProgress begun =
        StepProgress.begin(script.get(), scaffold, workspace.branches(), 0, Facts.NONE)
            .afterOurPush(chapterRun.branch().name(), scaffold);
    StepProgress steps = chapterRun.steps().orElse(begun);
    boolean stepExists =
        steps.step().equals(Step.END) || script.get().step(steps.step()).isPresent();
    return chapterRun.with(stepExists ? steps : steps.at(begun.step()));
  }

  private Run withRevisedLabels(Run run) throws IOException {
    Set<String> newLabels = new LinkedHashSet<>(edition.quest().labels());
    quest.labels().forEach(newLabels::remove);
    Run relabelled = run;
    for (ChapterRun chapterRun : run.chapters()) {
      String label = revisedLabel(chapterRun.label(), newLabels);
      newLabels.remove(label);
      relabelled = relabelled.with(chapterRun.withLabel(label));
    }
    return relabelled;
  }

  /** A new label with the same title or the same solution is a rename. */
  private String revisedLabel(String label, Set<String> newLabels) throws IOException {
    Optional<Chapter> old = quest.find(label);
    if (old.isEmpty() || edition.quest().find(label).isPresent()) {
      return label;
    }
    for (String candidate : newLabels) {
      Chapter chapter = edition.quest().chapter(candidate);
      if (chapter.title().equals(old.get().title())
          || solutionTree(chapter).equals(solutionTree(old.get()))) {
        return candidate;
      }
    }
    return label;
  }

  private ObjectId solutionTree(Chapter chapter) throws IOException {
    return workspace.trees().treeOf(CommitGraph.id(chapter.commits().solution()));
  }
}

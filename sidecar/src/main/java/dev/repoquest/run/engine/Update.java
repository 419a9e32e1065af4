package dev.repoquest.run.engine;

import dev.repoquest.git.Graph;
import dev.repoquest.quest.Chapter;
import dev.repoquest.quest.Edition;
import dev.repoquest.quest.Quest;
import dev.repoquest.quest.Script;
import dev.repoquest.quest.Step;
import dev.repoquest.run.Offer;
import dev.repoquest.run.Run;
import dev.repoquest.run.Stage;
import dev.repoquest.run.Walk;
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
record Update(Run run, boolean keepsChapter, Optional<Chapter> next) {
  static Update plan(Visit visit, Edition edition) throws IOException {
    Quest revised = edition.quest();
    Run run =
        ProjectIssues.carryOver(visit.run(), visit.quest(), revised).withEdition(edition.id());
    Set<String> unclaimed = new LinkedHashSet<>(revised.labels());
    visit.quest().labels().forEach(unclaimed::remove);
    int reached = -1;
    for (Stage stage : run.stages()) {
      String label = counterpart(visit, stage.label(), revised, unclaimed);
      run = run.with(stage.withLabel(label));
      reached = Math.max(reached, revised.indexOf(label));
    }

    Stage stage = run.current().orElseThrow();
    Chapter.Commits before = visit.chapter().commits();
    Optional<Chapter> same = revised.find(stage.label());
    Optional<Chapter> next = revised.chapters().stream().skip(reached + 1L).findFirst();
    String from = same.isPresent() ? before.scaffold() : before.start();
    String to =
        same.map(chapter -> chapter.commits().scaffold())
            .or(() -> next.map(chapter -> chapter.commits().start()))
            .orElse(from);

    // A correction that is still on offer becomes part of this one.
    Offer pending =
        stage.fix() != null && stage.fix().state() != Offer.State.SETTLED && same.isPresent()
            ? stage.fix()
            : null;
    Offer.Correction earlier = pending == null ? null : pending.correction();
    Offer.Correction correction =
        earlier == null
            ? new Offer.Correction(visit.run().edition(), from, edition.id(), to)
            : new Offer.Correction(earlier.fromEdition(), earlier.from(), edition.id(), to);
    Offer fix = Offer.after(stage.fix(), correction, System.currentTimeMillis());
    return new Update(
        run.with(withSteps(stage, same.flatMap(Chapter::script), visit.branches()).with(fix)),
        same.isPresent(),
        next);
  }

  /** A learner whose step is gone, or whose chapter has steps only now, begins at the first. */
  private static Stage withSteps(
      Stage stage, Optional<Script> script, Map<String, ObjectId> branches) {
    if (script.isEmpty()) {
      return stage.with(new Stage.Work(null, stage.work().answers(), stage.work().tampered()));
    }
    ObjectId scaffold = Graph.id(stage.branch().scaffold());
    Walk begun =
        Walk.begin(script.get(), scaffold, branches, 0, Map.of())
            .afterOurPush(stage.branch().name(), scaffold);
    Walk walk = stage.walk().orElse(begun);
    return stage.with(
        walk.step().equals(Step.END) || script.get().step(walk.step()).isPresent()
            ? walk
            : walk.at(begun.step()));
  }

  /**
   * A chapter's label in the revised quest. A new label with the same title or solution is a
   * rename.
   */
  private static String counterpart(Visit visit, String label, Quest revised, Set<String> unclaimed)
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

  private static ObjectId solution(Visit visit, Chapter chapter) throws IOException {
    return visit.trees().treeOf(Graph.id(chapter.commits().solution()));
  }
}

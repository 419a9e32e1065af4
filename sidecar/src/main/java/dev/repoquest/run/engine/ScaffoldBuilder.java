package dev.repoquest.run.engine;

import dev.repoquest.base.text.Messages;
import dev.repoquest.git.BranchUpdate;
import dev.repoquest.git.CommitCopier;
import dev.repoquest.git.CommitGraph;
import dev.repoquest.quest.Chapter;
import dev.repoquest.quest.Quest;
import dev.repoquest.quest.StepScript;
import dev.repoquest.run.ChapterRun;
import dev.repoquest.run.OfferedPull;
import dev.repoquest.run.StepProgress;
import dev.repoquest.run.steps.CommitGenerator;
import dev.repoquest.run.steps.RepoState;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.eclipse.jgit.lib.ObjectId;
import org.eclipse.jgit.revwalk.RevCommit;

/** Builds a chapter's branch on top of the learner's default branch. */
final class ScaffoldBuilder {
  private final ReconcileContext visit;

  ScaffoldBuilder(ReconcileContext visit) {
    this.visit = visit;
  }

  /** Builds the commits, records them as our intent, and returns what is to be pushed. */
  List<BranchUpdate> plan() throws IOException {
    ChapterRun chapterRun = visit.stage();
    Chapter.Commits reference = visit.chapter().commits();
    CommitCopier copier = visit.carrier(chapterRun.progress().openedAt());
    Messages messages = visit.messages();
    List<BranchUpdate> updates = new ArrayList<>();

    String mainName = visit.run().repository().defaultBranch();
    boolean unseeded = chapterRun.index() == 0 && visit.tip(mainName).isEmpty();
    ObjectId main =
        unseeded ? copier.copyHistory(CommitGraph.id(visit.quest().base())) : visit.main();
    if (unseeded) {
      updates.add(BranchUpdate.create(mainName, main));
    }

    boolean wholeTree = visit.quest().rules().onConflict() == Quest.OnConflict.RESET;
    CommitCopier.Copied copied =
        copier.merge(
            CommitGraph.id(reference.start()),
            CommitGraph.id(reference.scaffold()),
            catchUp(copier, main),
            wholeTree,
            messages.get("commit.restore"));
    // With no commit of its own, the branch could not be merged, and would count as merged already.
    ObjectId tip =
        copied.tip().equals(main)
            ? copier.commit(
                main, messages.get("commit.start", visit.chapter().title()), List.of(main))
            : copied.tip();

    String name =
        visit.freeBranch(
            chapterRun.branch().pushed() ? chapterRun.branch().name() : chapterRun.label());
    Optional<StepScript> script = visit.chapter().script();
    if (script.isPresent()) {
      CommitGenerator.Generated history = history(script.get(), tip);
      tip = history.tip();
      long lastComment =
          new StepRunner(visit)
              .forum(script.get())
              .map(RepoState.Activity::lastCommentOrder)
              .orElse(0L);
      chapterRun =
          chapterRun.with(
              StepProgress.begin(
                  script.get(), tip, visit.branches(), lastComment, history.facts()));
    }
    visit.save(
        chapterRun.with(
            new ChapterRun.Branch(
                name,
                main.name(),
                tip.name(),
                "",
                List.copyOf(copied.restored()),
                new WorkCheck(visit).lacksEarlierWork(main))));
    updates.add(BranchUpdate.create(name, tip));
    return updates;
  }

  /**
   * Begins the steps of a chapter whose branch is there, but of which nothing else is on record.
   */
  void recallSteps() throws IOException {
    Optional<StepScript> script = visit.chapter().script();
    if (script.isEmpty()) {
      return;
    }
    ChapterRun.Branch branch = visit.stage().branch();
    ObjectId start = CommitGraph.id(branch.scaffold());
    List<RevCommit> scaffold = visit.graph().firstParents(CommitGraph.id(branch.base()), start);
    // Made again from the same input, the generated commits get the ids that they had.
    int carried = scaffold.size() - script.get().history().size();
    Map<String, String> facts =
        carried > 0 ? history(script.get(), scaffold.get(carried - 1)).facts() : Map.of();
    visit.save(
        visit
            .stage()
            .with(
                StepProgress.begin(script.get(), start, visit.branches(), 0, facts)
                    .afterOurPush(branch.name(), start)));
  }

  private CommitGenerator.Generated history(StepScript script, ObjectId onto) throws IOException {
    return visit
        .generator(visit.stage().progress().openedAt())
        .history(script, visit.run().enrolment().key(), onto);
  }

  /**
   * Adds what the default branch has missed: a correction that was not merged, and skipped
   * chapters.
   */
  private ObjectId catchUp(CommitCopier copier, ObjectId main) throws IOException {
    String reached = visit.quest().base();
    OfferedPull.Correction missed = null;
    for (ChapterRun earlier : visit.run().chapters().subList(0, visit.stage().index())) {
      if (earlier.phase() == ChapterRun.Phase.DONE) {
        reached =
            visit
                .quest()
                .find(earlier.label())
                .map(chapter -> chapter.commits().solution())
                .orElse(reached);
        missed = null;
      }
      OfferedPull fix = earlier.fix();
      if (fix != null
          && (fix.state() != OfferedPull.State.SETTLED
              || earlier.phase() == ChapterRun.Phase.SKIPPED)) {
        missed = fix.correction();
      }
    }
    ObjectId tip =
        missed == null ? main : new OfferedPulls(visit).correct(copier, missed, main).tip();
    if (visit.stage().index() == 0
        || visit.run().chapters().get(visit.stage().index() - 1).phase() == ChapterRun.Phase.DONE) {
      return tip;
    }
    return copier.overlayAtOnce(
        CommitGraph.id(reached),
        CommitGraph.id(visit.chapter().commits().start()),
        tip,
        visit.messages().get("commit.catch-up"));
  }
}

package dev.repoquest.run.engine;

import dev.repoquest.git.BranchUpdate;
import dev.repoquest.git.CommitCopier;
import dev.repoquest.git.CommitGraph;
import dev.repoquest.quest.Chapter;
import dev.repoquest.quest.Quest;
import dev.repoquest.quest.StepScript;
import dev.repoquest.run.ChapterRun;
import dev.repoquest.run.Facts;
import dev.repoquest.run.OfferedPull;
import dev.repoquest.run.StepProgress;
import dev.repoquest.run.course.Assistance;
import dev.repoquest.run.host.HostedRepo;
import dev.repoquest.run.steps.CommitGenerator;
import dev.repoquest.run.steps.RepoState;
import java.io.IOException;
import java.time.Clock;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.eclipse.jgit.lib.ObjectId;
import org.eclipse.jgit.revwalk.RevCommit;

/**
 * Builds a chapter's branch of starter code on top of the learner's default branch. Its commits
 * bear the time at which the chapter opened, so building them again gives the same ids.
 */
record ScaffoldBuilder(ClaimedRun claimed, HostedRepo repo, Workspace workspace, Clock clock) {
  /**
   * Builds the commits, stores which they are, and returns what is to be pushed. The chapter's
   * branch comes last.
   */
  List<BranchUpdate> plan() throws IOException {
    List<BranchUpdate> updates = new ArrayList<>();
    ChapterRun current = claimed.current();
    boolean emptyRepository =
        current.index() == 0 && workspace.tip(workspace.defaultBranch()).isEmpty();
    ObjectId main =
        emptyRepository
            ? copier().copyHistory(CommitGraph.id(claimed.quest().base()))
            : workspace.defaultTip();
    if (emptyRepository) {
      updates.add(BranchUpdate.create(workspace.defaultBranch(), main));
    }

    CommitCopier.Copied scaffold = copyScaffold(main);
    ObjectId tip = scaffold.tip();
    Optional<StepScript> script = claimed.chapter().script();
    if (script.isPresent()) {
      CommitGenerator.Generated history = generateHistory(script.get(), tip);
      tip = history.tip();
      long lastComment =
          StepRunner.activityFor(script.get(), repo)
              .map(RepoState.Activity::lastCommentOrder)
              .orElse(0L);
      current =
          current.with(
              StepProgress.begin(
                  script.get(),
                  tip,
                  workspace.branches(),
                  lastComment,
                  Facts.NONE.withCommits(history.byId())));
    }

    String name =
        workspace.freeBranchName(
            current.branch().pushed() ? current.branch().name() : current.label());
    boolean lacksEarlierWork = new WorkCheck(repo, workspace).lacksEarlierWork(claimed.run(), main);
    claimed.save(
        current
            .withOwnCommits(0)
            .with(
                new ChapterRun.Branch(
                    name,
                    main.name(),
                    tip.name(),
                    "",
                    List.copyOf(scaffold.restored()),
                    lacksEarlierWork)));
    updates.add(BranchUpdate.create(name, tip));
    return updates;
  }

  /**
   * Begins the steps of a chapter whose branch is on the host, but of which nothing else was
   * stored.
   */
  void beginStepsAgain() throws IOException {
    Optional<StepScript> script = claimed.chapter().script();
    if (script.isEmpty()) {
      return;
    }
    ChapterRun.Branch branch = claimed.current().branch();
    ObjectId start = CommitGraph.id(branch.scaffold());
    List<RevCommit> scaffold = workspace.graph().firstParents(CommitGraph.id(branch.base()), start);
    int copied = scaffold.size() - script.get().history().size();
    Facts facts =
        copied > 0
            ? Facts.NONE.withCommits(generateHistory(script.get(), scaffold.get(copied - 1)).byId())
            : Facts.NONE;
    claimed.save(
        StepProgress.begin(script.get(), start, workspace.branches(), 0, facts)
            .afterOurPush(branch.name(), start));
  }

  private CommitCopier.Copied copyScaffold(ObjectId main) throws IOException {
    Chapter chapter = claimed.chapter();
    boolean wholeTree = claimed.quest().rules().onConflict() == Quest.OnConflict.RESET;
    CommitCopier.Copied copied =
        copier()
            .merge(
                CommitGraph.id(chapter.commits().start()),
                CommitGraph.id(chapter.commits().scaffold()),
                catchUp(main),
                wholeTree,
                claimed.messages().get("commit.restore"));
    recordHandedOver(Assistance.Kind.CONFLICT, copied.restored());
    if (!copied.tip().equals(main)) {
      return copied;
    }
    // With no commit of its own, the branch could not be merged, and would count as merged already.
    ObjectId empty =
        copier()
            .commit(main, claimed.messages().get("commit.start", chapter.title()), List.of(main));
    return new CommitCopier.Copied(empty, copied.restored());
  }

  /**
   * Adds what the default branch has missed: a correction that was not merged, and the solutions of
   * skipped chapters.
   */
  private ObjectId catchUp(ObjectId main) throws IOException {
    List<ChapterRun> earlier = claimed.run().chapters().subList(0, claimed.current().index());
    String reached = claimed.quest().base();
    OfferedPull.Correction missed = null;
    for (ChapterRun chapterRun : earlier) {
      if (chapterRun.phase() == ChapterRun.Phase.DONE) {
        reached =
            claimed
                .quest()
                .find(chapterRun.label())
                .map(chapter -> chapter.commits().solution())
                .orElse(reached);
        missed = null;
      }
      OfferedPull fix = chapterRun.fix();
      if (fix != null
          && (fix.state() != OfferedPull.State.SETTLED
              || chapterRun.phase() == ChapterRun.Phase.SKIPPED)) {
        missed = fix.correction();
      }
    }
    ObjectId tip = main;
    if (missed != null) {
      CommitCopier.Copied corrected =
          workspace.correct(missed, main, openedAt(), claimed.messages().get("commit.fix"));
      recordHandedOver(Assistance.Kind.CONFLICT, corrected.restored());
      tip = corrected.tip();
    }
    if (earlier.isEmpty() || earlier.get(earlier.size() - 1).phase() == ChapterRun.Phase.DONE) {
      return tip;
    }
    recordHandedOver(
        Assistance.Kind.SKIP,
        AssistanceRecorder.changedPaths(
            reached, claimed.chapter().commits().start(), workspace.trees()));
    return copier()
        .overlayAtOnce(
            CommitGraph.id(reached),
            CommitGraph.id(claimed.chapter().commits().start()),
            tip,
            claimed.messages().get("commit.catch-up"));
  }

  private CommitGenerator.Generated generateHistory(StepScript script, ObjectId onto)
      throws IOException {
    return workspace
        .generator(claimed.text(), openedAt())
        .history(script, claimed.run().enrolment().key(), onto);
  }

  private void recordHandedOver(Assistance.Kind kind, Set<String> paths) throws IOException {
    new AssistanceRecorder(claimed, clock)
        .recordFiles(kind, paths, claimed.chapter(), workspace.trees());
  }

  private CommitCopier copier() {
    return workspace.copier(openedAt());
  }

  private long openedAt() {
    return claimed.current().progress().openedAt();
  }
}

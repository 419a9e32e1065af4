package dev.repoquest.local.play;

import dev.repoquest.base.Failure;
import dev.repoquest.git.WorkTree;
import dev.repoquest.quest.Edition;
import dev.repoquest.run.ChapterRun;
import dev.repoquest.run.OfferedPull;
import dev.repoquest.run.Run;
import dev.repoquest.run.RunRequest;
import dev.repoquest.run.RunStatus;
import dev.repoquest.run.WaitReason;
import dev.repoquest.run.engine.Engine;
import java.io.IOException;
import java.util.Optional;
import org.apache.commons.io.function.IOSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Takes a folder from one chapter to another. The engine decides where the run is; this does what a
 * learner would do on Forgejo, which is to merge, and checks out the branch that follows.
 */
public final class ChapterMoves {
  private static final String COMMIT_FIRST =
      "Commit them first, with git or with \"repo-quest play commit\".";

  private final Play play;
  private final Engine engine;
  private final WorkTree engineRepository;
  private final Optional<LocalOrigin> origin;

  ChapterMoves(Play play, Engine engine, WorkTree engineRepository, Optional<LocalOrigin> origin) {
    this.play = play;
    this.engine = engine;
    this.engineRepository = engineRepository;
    this.origin = origin;
  }

  /**
   * Goes to the chapter that the learner has not been to yet, if there is one. Otherwise finishes
   * theirs, provided that {@code tests} agrees, and goes to the next.
   */
  public Run next(boolean force, IOSupplier<Boolean> tests) throws IOException {
    Run run = play.status();
    ChapterRun.Branch branch = run.current().orElseThrow().branch();
    if (!run.unfinished()
        || (!play.tree().isOn(branch.name()) && branch.head().equals(branch.scaffold()))) {
      return checkOutChapter(run);
    }
    play.tree().requireCommitted(COMMIT_FIRST);
    if (run.status().waitReason() == WaitReason.STEPS && !force) {
      throw Failure.conflict(
          "This chapter's steps are not done yet. See \"repo-quest play status\", or go on anyway"
              + " with \"repo-quest play next --force\".");
    }
    checkOutChapter(run);
    if (origin.isPresent()) {
      origin.get().requirePushed(branch.name());
    }
    if (!force && !tests.get()) {
      throw Failure.conflict(
          "The tests fail, so the chapter stays open. Fix that, or go on anyway with \"repo-quest"
              + " play next --force\".");
    }
    play.tree().requireCommitted(COMMIT_FIRST);
    engineRepository.merge(
        branch.name(),
        run.repository().defaultBranch(),
        play.messages().get("play.merge-message", play.title(run)));
    Run merged = play.status();
    // No merge finishes a chapter of steps, or one whose branch was reset to where it began.
    boolean same = merged.unfinished() && merged.chapters().size() == run.chapters().size();
    return checkOutChapter(
        same ? engine.request(run.id(), RunRequest.Action.DONE, "", null) : merged);
  }

  /**
   * Carries out a request and goes to the chapter. What it offers is committed to the chapter's
   * branch.
   */
  public Run request(RunRequest.Action action, String target, @Nullable String seen)
      throws IOException {
    if (action != RunRequest.Action.RESTORE) {
      play.tree().requireCommitted(COMMIT_FIRST);
    }
    Run run = checkOutChapter(engine.request(play.status().id(), action, target, seen));
    ChapterRun chapterRun = run.current().orElseThrow();
    OfferedPull offer =
        switch (action) {
          case SOLUTION -> chapterRun.solution();
          case EARLIER_SOLUTION -> run.startedChapter(target).solution();
          default -> chapterRun.fix();
        };
    if (offer != null && offer.state() == OfferedPull.State.OPEN && !chapterRun.ended()) {
      engine.expectOurPush(
          run.id(), chapterRun.branch().name(), engineRepository.tip(offer.branch()).orElseThrow());
      engineRepository.merge(offer.branch(), chapterRun.branch().name(), null);
      run = checkOutChapter(play.status());
      engineRepository.delete(offer.branch());
    }
    return run;
  }

  public Run update(Edition edition) throws IOException {
    if (!edition
        .quest()
        .about()
        .repositoryName()
        .equals(play.edition().quest().about().repositoryName())) {
      throw Failure.badInput(
          "That is another quest, \""
              + edition.quest().title()
              + "\". Name a new version of this one.");
    }
    if (edition.quest().scripts().isEmpty() == origin.isPresent() || edition.quest().forks()) {
      throw Failure.conflict(
          "That version is played in another way, with or without an origin. Start it in a new"
              + " folder.");
    }
    play.keep(edition);
    return request(RunRequest.Action.UPDATE, edition.id(), null);
  }

  /** Checks out the chapter's branch, or at the end the default branch. */
  public Run checkOutChapter(Run run) throws IOException {
    boolean stuck =
        run.state() == RunStatus.State.BLOCKED
            || run.status().waitReason().restorable()
            || run.state() == RunStatus.State.ABANDONED;
    if (stuck) {
      throw Failure.conflict(
          play.text(run).waitingFor()
              + (run.status().waitReason().restorable()
                  ? " Run \"repo-quest play restore\"."
                  : ""));
    }
    String branch =
        run.unfinished()
            ? run.current().orElseThrow().branch().name()
            : run.repository().defaultBranch();
    if (origin.isPresent()) {
      origin.get().updateLocalBranch(run.repository().defaultBranch());
      origin.get().updateLocalBranch(branch);
    }
    play.tree().switchTo(branch);
    return run;
  }
}

package dev.repoquest.run.engine;

import dev.repoquest.base.Failure;
import dev.repoquest.base.text.Languages;
import dev.repoquest.base.text.Messages;
import dev.repoquest.git.Trees;
import dev.repoquest.quest.Quest;
import dev.repoquest.run.ChapterRun;
import dev.repoquest.run.Run;
import dev.repoquest.run.RunRequest;
import dev.repoquest.run.RunStatus;
import dev.repoquest.run.WaitReason;
import dev.repoquest.run.host.Editions;
import dev.repoquest.run.host.Host;
import dev.repoquest.run.host.RunStore;
import dev.repoquest.run.steps.CoachReport;
import dev.repoquest.run.steps.RepoState;
import dev.repoquest.run.steps.StepMachine;
import dev.repoquest.run.view.Quiz;
import dev.repoquest.run.view.RunText;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import org.eclipse.jgit.errors.MissingObjectException;
import org.eclipse.jgit.lib.ObjectId;
import org.eclipse.jgit.lib.Repository;
import org.jspecify.annotations.Nullable;

/**
 * Brings runs up to date and carries out what their learners ask for, one call per run at a time.
 */
public final class Engine {

  private final Host host;
  private final RunStore store;
  private final Editions editions;
  private final Languages languages;

  public Engine(Host host, RunStore store, Editions editions, Languages languages) {
    this.host = host;
    this.store = store;
    this.editions = editions;
    this.languages = languages;
  }

  /**
   * Looks at the host and does whatever the run needs next. If that fails, the run says so and the
   * failure is thrown; calling again goes on from where it stopped.
   */
  public Run reconcile(long id) throws IOException {
    try (RunStore.Claim claim = store.claim(id)) {
      return new ReconcileAttempts(host, store, editions, languages)
          .reconcile(new ClaimedRun(claim));
    }
  }

  /** Records a request and carries it out. See {@link #queue}. */
  public Run request(long id, RunRequest.Action action, String target, @Nullable String seen)
      throws IOException {
    queue(id, action, target, seen);
    return reconcile(id);
  }

  /**
   * Records a request, which the next visit carries out after those before it.
   *
   * @param seen the chapter that the learner was looking at, if known; so a second click on "Mark
   *     as done" does not end the next chapter too
   */
  public void queue(long id, RunRequest.Action action, String target, @Nullable String seen)
      throws IOException {
    try (RunStore.Claim claim = store.claim(id)) {
      ClaimedRun claimed = new ClaimedRun(claim);
      Run run = claimed.run();
      ChapterRun chapterRun = openStage(run);
      if (seen != null && !seen.equals(chapterRun.label())) {
        return;
      }
      Quest quest = editions.get(run.edition()).quest();
      if (quest.forks() && action != RunRequest.Action.UPDATE) {
        throw Failure.conflict(
            "In this quest each chapter builds on what you did in the last, so that is not on"
                + " offer. Ask for a hint, or start over.");
      }
      if (action == RunRequest.Action.UPDATE
          && editions.get(target).quest().forks() != quest.forks()) {
        throw Failure.conflict("The new version has another workflow. Start over to get it.");
      }
      if (action == RunRequest.Action.SKIP
          && quest.indexOf(quest.chapter(target).label()) <= quest.indexOf(chapterRun.label())) {
        throw Failure.conflict(
            "You can only skip forward. Name a chapter after \""
                + chapterRun.label()
                + "\", or start over.");
      }
      claimed.save(
          run.withRequest(
              new RunRequest(action, chapterRun.index(), action.hasTarget() ? target : "")));
    }
  }

  /**
   * Records that RepoQuest is about to move a branch outside a visit, so that this passes no step.
   */
  public void expectOurPush(long id, String branch, ObjectId tip) throws IOException {
    try (RunStore.Claim claim = store.claim(id)) {
      ChapterRun chapterRun = openStage(claim.run());
      if (chapterRun.steps().isPresent()) {
        claim.save(
            claim
                .run()
                .with(
                    chapterRun.with(chapterRun.steps().orElseThrow().beforeOurPush(branch, tip))));
      }
    }
  }

  /** Reveals the current chapter's next hint, if it has one. */
  public Run revealHint(long id) throws IOException {
    try (RunStore.Claim claim = store.claim(id)) {
      ClaimedRun claimed = new ClaimedRun(claim);
      ChapterRun chapterRun = openStage(claimed.run());
      RunText text = text(claimed.run());
      int hints = text.quest().chapter(chapterRun.label()).hints().size();
      ChapterRun hinted =
          text.stepHintsLeft(chapterRun) > 0
              ? chapterRun.with(chapterRun.steps().orElseThrow().withOneMoreHint())
              : chapterRun.withHints(Math.min(hints, chapterRun.progress().hints() + 1));
      claimed.save(claimed.run().with(hinted));
      return claimed.run();
    }
  }

  /** Marks and stores an answer to a question in any chapter that has started. */
  public Run answer(long id, String question, List<String> values) throws IOException {
    try (RunStore.Claim claim = store.claim(id)) {
      ClaimedRun claimed = new ClaimedRun(claim);
      claimed.save(new Quiz(text(claimed.run())).answer(question, values));
      return claimed.run();
    }
  }

  /**
   * Judges a report of the coach, with no call to the host. Empty if the chapter has no step to
   * judge.
   */
  public Optional<StepMachine.Outcome> coach(long id, byte[] report) throws IOException {
    try (RunStore.Claim claim = store.claim(id)) {
      ClaimedRun claimed = new ClaimedRun(claim);
      Run run = claimed.run();
      Optional<ChapterRun> chapterRun =
          run.current()
              .filter(
                  current -> run.unfinished() && !current.ended() && current.steps().isPresent());
      if (chapterRun.isEmpty()) {
        return Optional.empty();
      }
      try (Repository workspace = host.workspace(run);
          Trees trees = Trees.of(workspace)) {
        RepoState state = CoachReport.read(report, workspace);
        StepMachine.Outcome outcome =
            StepMachine.advanceOn(
                StepRunner.board(text(run), trees, chapterRun.get()),
                chapterRun.get().steps().orElseThrow(),
                state);
        claimed.save(run.with(chapterRun.get().with(outcome.progress())));
        return Optional.of(outcome);
      } catch (MissingObjectException notFetchedYet) {
        return Optional.empty();
      }
    }
  }

  private RunText text(Run run) throws IOException {
    return new RunText(
        run,
        editions.get(run.edition()).quest(),
        host.links(),
        languages.in(run.enrolment().language()));
  }

  /** Gives up an unfinished run, so that its quest can be started afresh. Its repository stays. */
  public void abandon(long id) throws IOException {
    try (RunStore.Claim claim = store.claim(id)) {
      ClaimedRun claimed = new ClaimedRun(claim);
      if (claimed.run().unfinished()) {
        claimed.save(RunStatus.of(RunStatus.State.ABANDONED, WaitReason.STARTED_OVER));
      }
    }
  }

  private static ChapterRun openStage(Run run) {
    if (!run.unfinished()) {
      throw Failure.conflict(
          "This run is " + Messages.key(run.state()) + ". Start the quest again for a new one.");
    }
    return run.current()
        .filter(chapterRun -> !chapterRun.ended())
        .orElseThrow(
            () ->
                Failure.conflict(
                    "This run has no open chapter yet. Wait until it has, then try again."));
  }
}

package dev.repoquest.run.engine;

import dev.repoquest.base.Failure;
import dev.repoquest.base.text.Languages;
import dev.repoquest.base.text.Messages;
import dev.repoquest.git.Trees;
import dev.repoquest.quest.Quest;
import dev.repoquest.run.Awaited;
import dev.repoquest.run.Request;
import dev.repoquest.run.Run;
import dev.repoquest.run.Stage;
import dev.repoquest.run.Status;
import dev.repoquest.run.host.Editions;
import dev.repoquest.run.host.Host;
import dev.repoquest.run.host.RunStore;
import dev.repoquest.run.steps.CoachReport;
import dev.repoquest.run.steps.Scene;
import dev.repoquest.run.steps.Walker;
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
      return new Visits(host, store, editions, languages).reconcile(new Ledger(claim));
    }
  }

  /** Records a request and carries it out. See {@link #queue}. */
  public Run request(long id, Request.Action action, String target, @Nullable String seen)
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
  public void queue(long id, Request.Action action, String target, @Nullable String seen)
      throws IOException {
    try (RunStore.Claim claim = store.claim(id)) {
      Ledger ledger = new Ledger(claim);
      Run run = ledger.run();
      Stage stage = openStage(run);
      if (seen != null && !seen.equals(stage.label())) {
        return;
      }
      Quest quest = editions.get(run.edition()).quest();
      if (quest.forks() && action != Request.Action.UPDATE) {
        throw Failure.conflict(
            "In this quest each chapter builds on what you did in the last, so that is not on"
                + " offer. Ask for a hint, or start over.");
      }
      if (action == Request.Action.UPDATE
          && editions.get(target).quest().forks() != quest.forks()) {
        throw Failure.conflict("The new version has another workflow. Start over to get it.");
      }
      if (action == Request.Action.SKIP
          && quest.indexOf(quest.chapter(target).label()) <= quest.indexOf(stage.label())) {
        throw Failure.conflict(
            "You can only skip forward. Name a chapter after \""
                + stage.label()
                + "\", or start over.");
      }
      ledger.save(run.asking(new Request(action, stage.index(), action.hasTarget() ? target : "")));
    }
  }

  /**
   * Records that RepoQuest is about to move a branch outside a visit, so that this passes no step.
   */
  public void expectOurPush(long id, String branch, ObjectId tip) throws IOException {
    try (RunStore.Claim claim = store.claim(id)) {
      Stage stage = openStage(claim.run());
      if (stage.walk().isPresent()) {
        claim.save(
            claim.run().with(stage.with(stage.walk().orElseThrow().beforeOurPush(branch, tip))));
      }
    }
  }

  /** Reveals the current chapter's next hint, if it has one. */
  public Run revealHint(long id) throws IOException {
    try (RunStore.Claim claim = store.claim(id)) {
      Ledger ledger = new Ledger(claim);
      Stage stage = openStage(ledger.run());
      RunText text = text(ledger.run());
      int hints = text.quest().chapter(stage.label()).hints().size();
      Stage hinted =
          text.stepHintsLeft(stage) > 0
              ? stage.with(stage.walk().orElseThrow().withOneMoreHint())
              : stage.withHints(Math.min(hints, stage.progress().hints() + 1));
      ledger.save(ledger.run().with(hinted));
      return ledger.run();
    }
  }

  /** Marks and stores an answer to a question in any chapter that has started. */
  public Run answer(long id, String question, List<String> values) throws IOException {
    try (RunStore.Claim claim = store.claim(id)) {
      Ledger ledger = new Ledger(claim);
      ledger.save(new Quiz(text(ledger.run())).answer(question, values));
      return ledger.run();
    }
  }

  /**
   * Judges a report of the coach, with no call to the host. Empty if the chapter has no step to
   * judge.
   */
  public Optional<Walker.Outcome> coach(long id, byte[] report) throws IOException {
    try (RunStore.Claim claim = store.claim(id)) {
      Ledger ledger = new Ledger(claim);
      Run run = ledger.run();
      Optional<Stage> stage =
          run.current()
              .filter(
                  current -> run.unfinished() && !current.ended() && current.walk().isPresent());
      if (stage.isEmpty()) {
        return Optional.empty();
      }
      try (Repository workspace = host.workspace(run);
          Trees trees = Trees.of(workspace)) {
        Scene scene = CoachReport.read(report, workspace);
        Walker.Outcome outcome =
            Walker.look(
                Stepper.board(text(run), trees, stage.get()),
                stage.get().walk().orElseThrow(),
                scene);
        ledger.save(run.with(stage.get().with(outcome.walk())));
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
      Ledger ledger = new Ledger(claim);
      if (ledger.run().unfinished()) {
        ledger.save(Status.of(Status.State.ABANDONED, Awaited.STARTED_OVER));
      }
    }
  }

  private static Stage openStage(Run run) {
    if (!run.unfinished()) {
      throw Failure.conflict(
          "This run is " + Messages.key(run.state()) + ". Start the quest again for a new one.");
    }
    return run.current()
        .filter(stage -> !stage.ended())
        .orElseThrow(
            () ->
                Failure.conflict(
                    "This run has no open chapter yet. Wait until it has, then try again."));
  }
}

package dev.repoquest.run.engine;

import dev.repoquest.base.text.Escaping;
import dev.repoquest.git.BranchUpdate;
import dev.repoquest.git.CommitGraph;
import dev.repoquest.git.Repositories;
import dev.repoquest.git.Trees;
import dev.repoquest.quest.Quest;
import dev.repoquest.quest.Step;
import dev.repoquest.quest.StepScript;
import dev.repoquest.run.ChapterRun;
import dev.repoquest.run.Run;
import dev.repoquest.run.StepProgress;
import dev.repoquest.run.Ticket;
import dev.repoquest.run.host.TicketComments;
import dev.repoquest.run.steps.CommitGenerator;
import dev.repoquest.run.steps.JudgingContext;
import dev.repoquest.run.steps.RepoState;
import dev.repoquest.run.steps.StepMachine;
import dev.repoquest.run.view.RunText;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.commons.io.function.IOSupplier;
import org.eclipse.jgit.lib.ObjectId;

/**
 * Judges the remote against the current chapter's steps, and does what passed steps ask of
 * RepoQuest.
 */
final class StepRunner {
  /** A loop of steps that always pass must end somewhere. */
  private static final int MAX_DEEDS = 50;

  /** Does the deeds that only a maintainer can, and says whether it could. */
  interface Maintainer {
    boolean perform(Step.BotAction botAction, String text, String marker) throws IOException;
  }

  private final ReconcileContext visit;

  StepRunner(ReconcileContext visit) {
    this.visit = visit;
  }

  /** In a run's own repository. */
  void tend() throws IOException {
    Optional<StepScript> script = visit.chapter().script();
    if (script.isEmpty() || visit.stage().steps().isEmpty()) {
      return;
    }
    RepoState.Activity activity = forum(script.get()).orElse(null);
    tend(
        () -> new RepoState(visit.branches(), visit.repo().tags(), null, activity),
        (botAction, text, marker) -> true);
    Optional<ObjectId> tip = visit.tip(visit.stage().branch().name());
    String status = tip.map(ObjectId::name).orElse("") + " " + walk().step();
    if (tip.isPresent() && !status.equals(walk().botActions().reportedStatus())) {
      visit
          .repo()
          .setCommitStatus(
              tip.get(),
              walk().complete(),
              visit.messages().get("steps.status", walk().passed().size()));
      save(walk().reportedAs(status));
    }
  }

  void tend(IOSupplier<RepoState> state, Maintainer maintainer) throws IOException {
    for (int deeds = 0; deeds < MAX_DEEDS; deeds++) {
      String before = walk().step();
      save(
          StepMachine.advanceOn(
                  board(visit.text(), visit.trees(), visit.stage()), walk(), state.get())
              .progress());
      if (!walk().step().equals(before)) {
        visit.note(visit.stage().label() + " is at step " + Escaping.oneLine(walk().step()));
      }
      if (walk().botActions().left() == 0 || !performNext(maintainer)) {
        return;
      }
    }
  }

  static JudgingContext board(RunText text, Trees trees, ChapterRun chapterRun) {
    Run run = text.run();
    Quest quest = text.quest();
    String main = run.repository().defaultBranch();
    Map<String, String> repositories =
        new HashMap<>(Map.of("upstream", run.repository().fullName()));
    Optional.ofNullable(run.facts().get("fork-name"))
        .ifPresent(name -> repositories.put("fork", name));
    return new JudgingContext(
        quest.chapter(chapterRun.label()).script().orElseThrow(),
        trees,
        text::render,
        text::renderPattern,
        text.messages(),
        quest.forks() ? main : chapterRun.branch().name(),
        main,
        repositories,
        ProjectIssues.opened(run, quest));
  }

  /** Asks the host only if some step listens to its pages. */
  Optional<RepoState.Activity> forum(StepScript script) throws IOException {
    return script.listensTo(Step.Event::isOnForgePages)
        ? visit.repo().learnerActivity()
        : Optional.empty();
  }

  /** Comments on a ticket, unless an interrupted attempt has. */
  void commentOnce(Ticket.Id ticket, String text, String marker) throws IOException {
    Optional<TicketComments> comments = visit.repo().comments();
    if (comments.isPresent()
        && visit.repo().ticket(ticket).isPresent()
        && comments.get().byRepoQuest(ticket).stream()
            .noneMatch(comment -> comment.body().strip().endsWith(marker))) {
      comments.get().add(ticket, PostMarker.append(visit.defuse(text), marker));
    }
  }

  private boolean performNext(Maintainer maintainer) throws IOException {
    Optional<Step.BotAction> next = walk().nextBotAction(visit.chapter().script().orElseThrow());
    String marker = PostMarker.botAction(visit.stage(), walk());
    String text = visit.text().render(next.map(Step.BotAction::text).orElse(""));
    if (next.isPresent()) {
      switch (next.get().kind()) {
        case PUSH -> push(next.get(), marker);
        case COMMENT -> {
          Integer issue = visit.stage().issue();
          if (issue != null) {
            commentOnce(new Ticket.Id(Ticket.Kind.ISSUE, issue), text, marker);
          }
        }
        default -> {
          if (!maintainer.perform(next.get(), text, marker)) {
            return false;
          }
        }
      }
    }
    save(walk().afterBotAction(text.isEmpty() ? List.of() : List.of(text)));
    return true;
  }

  private void push(Step.BotAction botAction, String marker) throws IOException {
    String usual =
        visit.quest().forks()
            ? visit.run().repository().defaultBranch()
            : visit.stage().branch().name();
    String named = visit.text().render(botAction.branch());
    String branch = Repositories.isBranchName(named) ? named : usual;
    ObjectId from = visit.tip(branch).orElse(ObjectId.zeroId());
    ObjectId pushed = CommitGraph.id(walk().facts().getOrDefault(marker, ""));
    if (!visit.graph().contains(from, pushed)) {
      ObjectId onto = visit.tip(branch).orElse(CommitGraph.id(walk().cursor().start()));
      CommitGenerator.Generated generated =
          visit.generator(System.currentTimeMillis()).commits(botAction.commits(), onto);
      pushed = generated.tip();
      save(walk().knowing(generated.facts()).knowing(Map.of(marker, pushed.name())));
      visit.push(List.of(new BranchUpdate(branch, from, pushed)));
    }
    save(
        visit.quest().forks()
            ? walk().knowing(Map.of(CommitGenerator.FACT + "upstream", visit.main().name()))
            : walk().afterOurPush(branch, pushed));
  }

  private StepProgress walk() {
    return visit.stage().steps().orElseThrow();
  }

  private void save(StepProgress progress) throws IOException {
    visit.save(visit.stage().with(progress));
  }
}

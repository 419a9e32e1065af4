package dev.repoquest.run.engine;

import static java.util.Objects.requireNonNull;

import dev.repoquest.base.Overlap;
import dev.repoquest.base.text.Words;
import dev.repoquest.git.Graph;
import dev.repoquest.git.Move;
import dev.repoquest.git.Repositories;
import dev.repoquest.git.Trees;
import dev.repoquest.quest.Quest;
import dev.repoquest.quest.Script;
import dev.repoquest.quest.Step;
import dev.repoquest.run.Run;
import dev.repoquest.run.Stage;
import dev.repoquest.run.Ticket;
import dev.repoquest.run.Walk;
import dev.repoquest.run.host.Comments;
import dev.repoquest.run.steps.Board;
import dev.repoquest.run.steps.Generator;
import dev.repoquest.run.steps.Scene;
import dev.repoquest.run.steps.Walker;
import dev.repoquest.run.view.RunText;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.eclipse.jgit.lib.ObjectId;

/**
 * Judges the remote against the current chapter's steps, and does what passed steps ask of
 * RepoQuest.
 */
final class Stepper {
  /** A loop of steps that always pass must end somewhere. */
  private static final int MAX_DEEDS = 50;

  /** Does the deeds that only a maintainer can, and says whether it could. */
  interface Maintainer {
    boolean perform(Step.Deed deed, String text, String marker) throws IOException;
  }

  private final Visit visit;

  Stepper(Visit visit) {
    this.visit = visit;
  }

  /** In a run's own repository. */
  void tend() throws IOException {
    Optional<Script> script = visit.chapter().script();
    if (script.isEmpty() || visit.stage().walk().isEmpty()) {
      return;
    }
    Scene.Forum forum = forum(script.get()).orElse(null);
    tend(
        () -> new Scene(visit.branches(), visit.repo().tags(), null, forum),
        (deed, text, marker) -> true);
    Optional<ObjectId> tip = visit.tip(visit.stage().branch().name());
    String status = tip.map(ObjectId::name).orElse("") + " " + walk().step();
    if (tip.isPresent() && !status.equals(walk().duties().reported())) {
      visit
          .repo()
          .report(
              tip.get(),
              walk().complete(),
              visit.messages().get("steps.status", walk().passed().size()));
      save(walk().reportedAs(status));
    }
  }

  void tend(Overlap.Call<Scene> scene, Maintainer maintainer) throws IOException {
    for (int deeds = 0; deeds < MAX_DEEDS; deeds++) {
      String before = walk().step();
      save(
          Walker.look(board(visit.text(), visit.trees(), visit.stage()), walk(), scene.call())
              .walk());
      if (!walk().step().equals(before)) {
        visit.note(visit.stage().label() + " is at step " + Words.oneLine(walk().step()));
      }
      if (walk().duties().left() == 0 || !performNext(maintainer)) {
        return;
      }
    }
  }

  static Board board(RunText text, Trees trees, Stage stage) {
    Run run = text.run();
    Quest quest = text.quest();
    String main = run.place().defaultBranch();
    Map<String, String> repositories = new HashMap<>(Map.of("upstream", run.place().fullName()));
    Optional.ofNullable(run.facts().get("fork-name"))
        .ifPresent(name -> repositories.put("fork", name));
    return new Board(
        quest.chapter(stage.label()).script().orElseThrow(),
        trees,
        text::render,
        text::renderPattern,
        text.messages(),
        quest.forks() ? main : stage.branch().name(),
        main,
        repositories,
        ProjectIssues.opened(run, quest));
  }

  /** Asks the host only if some step listens to its pages. */
  Optional<Scene.Forum> forum(Script script) throws IOException {
    return script.listensTo(Step.Event::isSocial) ? visit.repo().forum() : Optional.empty();
  }

  /** Comments on a ticket, unless an interrupted attempt has. */
  void commentOnce(Ticket.Id ticket, String text, String marker) throws IOException {
    Optional<Comments> comments = visit.repo().comments();
    if (comments.isPresent()
        && visit.repo().ticket(ticket).isPresent()
        && comments.get().ours(ticket).stream()
            .noneMatch(remark -> remark.body().strip().endsWith(marker))) {
      comments.get().add(ticket, Marker.append(visit.defuse(text), marker));
    }
  }

  private boolean performNext(Maintainer maintainer) throws IOException {
    Optional<Step.Deed> next = walk().nextDeed(visit.chapter().script().orElseThrow());
    String marker = Marker.deed(visit.stage(), walk());
    String text = visit.text().render(next.map(Step.Deed::text).orElse(""));
    if (next.isPresent()) {
      switch (next.get().kind()) {
        case PUSH -> push(next.get(), marker);
        case COMMENT ->
            commentOnce(
                new Ticket.Id(Ticket.Kind.ISSUE, requireNonNull(visit.stage().issue())),
                text,
                marker);
        default -> {
          if (!maintainer.perform(next.get(), text, marker)) {
            return false;
          }
        }
      }
    }
    save(walk().afterDeed(text.isEmpty() ? List.of() : List.of(text)));
    return true;
  }

  private void push(Step.Deed deed, String marker) throws IOException {
    String usual =
        visit.quest().forks() ? visit.run().place().defaultBranch() : visit.stage().branch().name();
    String named = visit.text().render(deed.branch());
    String branch = Repositories.isBranchName(named) ? named : usual;
    ObjectId from = visit.tip(branch).orElse(ObjectId.zeroId());
    ObjectId pushed = Graph.id(walk().facts().getOrDefault(marker, ""));
    if (!visit.graph().contains(from, pushed)) {
      ObjectId onto = visit.tip(branch).orElse(Graph.id(walk().cursor().start()));
      Generator.Generated generated =
          visit.generator(System.currentTimeMillis()).commits(deed.commits(), onto);
      pushed = generated.tip();
      save(walk().knowing(generated.facts()).knowing(Map.of(marker, pushed.name())));
      visit.push(List.of(new Move(branch, from, pushed)));
    }
    save(
        visit.quest().forks()
            ? walk().knowing(Map.of(Generator.FACT + "upstream", visit.main().name()))
            : walk().afterOurPush(branch, pushed));
  }

  private Walk walk() {
    return visit.stage().walk().orElseThrow();
  }

  private void save(Walk walk) throws IOException {
    visit.save(visit.stage().with(walk));
  }
}

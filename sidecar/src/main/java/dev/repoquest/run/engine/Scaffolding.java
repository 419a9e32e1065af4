package dev.repoquest.run.engine;

import dev.repoquest.base.text.Messages;
import dev.repoquest.git.Carrier;
import dev.repoquest.git.Graph;
import dev.repoquest.git.Move;
import dev.repoquest.quest.Chapter;
import dev.repoquest.quest.Quest;
import dev.repoquest.quest.Script;
import dev.repoquest.run.Offer;
import dev.repoquest.run.Stage;
import dev.repoquest.run.Walk;
import dev.repoquest.run.steps.Generator;
import dev.repoquest.run.steps.Scene;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.eclipse.jgit.lib.ObjectId;
import org.eclipse.jgit.revwalk.RevCommit;

/** Builds a chapter's branch on top of the learner's default branch. */
final class Scaffolding {
  private final Visit visit;

  Scaffolding(Visit visit) {
    this.visit = visit;
  }

  /** Builds the commits, records them as our intent, and returns what is to be pushed. */
  List<Move> plan() throws IOException {
    Stage stage = visit.stage();
    Chapter.Commits reference = visit.chapter().commits();
    Carrier carrier = visit.carrier(stage.progress().openedAt());
    Messages messages = visit.messages();
    List<Move> moves = new ArrayList<>();

    String mainName = visit.run().place().defaultBranch();
    boolean unseeded = stage.index() == 0 && visit.tip(mainName).isEmpty();
    ObjectId main = unseeded ? carrier.seed(Graph.id(visit.quest().base())) : visit.main();
    if (unseeded) {
      moves.add(Move.create(mainName, main));
    }

    boolean wholeTree = visit.quest().rules().onConflict() == Quest.OnConflict.RESET;
    Carrier.Carried carried =
        carrier.merge(
            Graph.id(reference.start()),
            Graph.id(reference.scaffold()),
            catchUp(carrier, main),
            wholeTree,
            messages.get("commit.restore"));
    // With no commit of its own, the branch could not be merged, and would count as merged already.
    ObjectId tip =
        carried.tip().equals(main)
            ? carrier.commit(
                main, messages.get("commit.start", visit.chapter().title()), List.of(main))
            : carried.tip();

    String name = visit.freeBranch(stage.branch().pushed() ? stage.branch().name() : stage.label());
    Optional<Script> script = visit.chapter().script();
    if (script.isPresent()) {
      Generator.Generated history = history(script.get(), tip);
      tip = history.tip();
      long heard = new Stepper(visit).forum(script.get()).map(Scene.Forum::lastSaid).orElse(0L);
      stage = stage.with(Walk.begin(script.get(), tip, visit.branches(), heard, history.facts()));
    }
    visit.save(
        stage.with(
            new Stage.Branch(
                name,
                main.name(),
                tip.name(),
                "",
                List.copyOf(carried.restored()),
                new Landing(visit).lacksEarlierWork(main))));
    moves.add(Move.create(name, tip));
    return moves;
  }

  /**
   * Begins the steps of a chapter whose branch is there, but of which nothing else is on record.
   */
  void recallSteps() throws IOException {
    Optional<Script> script = visit.chapter().script();
    if (script.isEmpty()) {
      return;
    }
    Stage.Branch branch = visit.stage().branch();
    ObjectId start = Graph.id(branch.scaffold());
    List<RevCommit> scaffold = visit.graph().firstParents(Graph.id(branch.base()), start);
    // Made again from the same input, the generated commits get the ids that they had.
    int carried = scaffold.size() - script.get().history().size();
    Map<String, String> facts =
        carried > 0 ? history(script.get(), scaffold.get(carried - 1)).facts() : Map.of();
    visit.save(
        visit
            .stage()
            .with(
                Walk.begin(script.get(), start, visit.branches(), 0, facts)
                    .afterOurPush(branch.name(), start)));
  }

  private Generator.Generated history(Script script, ObjectId onto) throws IOException {
    return visit
        .generator(visit.stage().progress().openedAt())
        .history(script, visit.run().enrolment().key(), onto);
  }

  /**
   * Adds what the default branch has missed: a correction that was not merged, and skipped
   * chapters.
   */
  private ObjectId catchUp(Carrier carrier, ObjectId main) throws IOException {
    String reached = visit.quest().base();
    Offer.Correction missed = null;
    for (Stage earlier : visit.run().stages().subList(0, visit.stage().index())) {
      if (earlier.phase() == Stage.Phase.DONE) {
        reached =
            visit
                .quest()
                .find(earlier.label())
                .map(chapter -> chapter.commits().solution())
                .orElse(reached);
        missed = null;
      }
      Offer fix = earlier.fix();
      if (fix != null
          && (fix.state() != Offer.State.SETTLED || earlier.phase() == Stage.Phase.SKIPPED)) {
        missed = fix.correction();
      }
    }
    ObjectId tip = missed == null ? main : new Offers(visit).correct(carrier, missed, main).tip();
    if (visit.stage().index() == 0
        || visit.run().stages().get(visit.stage().index() - 1).phase() == Stage.Phase.DONE) {
      return tip;
    }
    return carrier.overlayAtOnce(
        Graph.id(reached),
        Graph.id(visit.chapter().commits().start()),
        tip,
        visit.messages().get("commit.catch-up"));
  }
}

package dev.repoquest.run.engine;

import static java.util.Objects.requireNonNull;

import dev.repoquest.git.Graph;
import dev.repoquest.git.Move;
import dev.repoquest.quest.Step;
import dev.repoquest.run.Awaited;
import dev.repoquest.run.Place;
import dev.repoquest.run.Stage;
import dev.repoquest.run.Status;
import dev.repoquest.run.Ticket;
import dev.repoquest.run.Walk;
import dev.repoquest.run.host.Project;
import dev.repoquest.run.steps.Generator;
import dev.repoquest.run.steps.Scene;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.eclipse.jgit.lib.ObjectId;
import org.eclipse.jgit.revwalk.RevCommit;

/**
 * A chapter of a quest whose workflow is to fork: an issue upstream, and steps with a maintainer.
 */
final class Upstream {
  private final Visit visit;
  private final Project project;
  private final Stepper stepper;
  private Map<String, ObjectId> forkBranches = Map.of();
  private Scene.Forum forum = new Scene.Forum(false, List.of(), List.of());

  Upstream(Visit visit) {
    this.visit = visit;
    this.project = visit.repo().project().orElseThrow();
    this.stepper = new Stepper(visit);
  }

  /** Opens the chapter if need be, judges its steps, and says whether it is complete. */
  boolean tend() throws IOException {
    Map<String, String> fork = look();
    reopenIfLost();
    if (visit.stage().phase() == Stage.Phase.OPENING) {
      open();
    }
    visit.save(visit.stage().with(walk().knowing(fork)));
    stepper.tend(() -> new Scene(forkBranches, Map.of(), null, forum), this::perform);
    visit.save(visit.run().with(Status.of(Status.State.ACTIVE, Awaited.STEPS)));
    return walk().complete();
  }

  /**
   * The pages come first, so that every commit which they name is in the fetch. Returns what is
   * known of the fork.
   */
  private Map<String, String> look() throws IOException {
    Scene.Forum posted = visit.repo().forum().orElseThrow();
    Optional<Place> fork = project.fork();
    forum = new Scene.Forum(fork.isPresent(), posted.said(), posted.pulls());
    forkBranches = fork.isPresent() ? project.fetch(fork.get()) : Map.of();
    visit.fetch();
    return fork.map(
            place ->
                Map.of(
                    "fork-name",
                    place.fullName(),
                    "fork-url",
                    visit.text().links().repository(visit.run().with(place))))
        .orElse(Map.of());
  }

  /** A host that was put back to an older copy may lack the issues, which no learner can delete. */
  private void reopenIfLost() throws IOException {
    Stage stage = visit.stage();
    if (stage.phase() == Stage.Phase.OPEN
        && visit.ticket(Ticket.Kind.ISSUE, stage.issue()).isEmpty()) {
      new ProjectIssues(visit).forgetAbove(visit.repo().lastNumber());
      visit.save(visit.stage().withIssue(null).in(Stage.Phase.OPENING));
    }
  }

  private void open() throws IOException {
    String mainName = visit.run().place().defaultBranch();
    if (visit.tip(mainName).isEmpty()) {
      visit.push(
          List.of(
              Move.create(
                  mainName,
                  visit
                      .carrier(visit.stage().progress().openedAt())
                      .seed(Graph.id(visit.quest().base())))));
    }
    if (visit.stage().walk().isEmpty()) {
      Walk walk =
          Walk.begin(
              visit.chapter().script().orElseThrow(),
              visit.main(),
              forkBranches,
              forum.lastSaid(),
              visit.run().facts());
      visit.save(visit.stage().with(visit.stage().branch().renamed(mainName)).with(walk));
      noteMain();
    }
    new ProjectIssues(visit).openMissing();
    Posts posts = new Posts(visit);
    if (visit.stage().issue() == null) {
      Optional<Integer> opened = visit.recover(Ticket.Kind.ISSUE, Marker.issue(visit.stage()));
      Posts.Draft draft = posts.issue(visit.stage());
      visit.save(
          visit
              .stage()
              .withIssue(
                  opened.isPresent()
                      ? opened.get()
                      : visit.repo().openIssue(draft.title(), draft.body()).number()));
    }
    posts.refresh(visit.stage());
    visit.save(visit.stage().in(Stage.Phase.OPEN));
    visit.note("opened " + visit.stage().label() + " as #" + visit.stage().issue());
  }

  private boolean perform(Step.Deed deed, String text, String marker) throws IOException {
    if (deed.kind() == Step.Deed.Kind.ASSIGN) {
      if (claimed().isPresent()) {
        project.assignLearner(claimed().get().number());
        stepper.commentOnce(claimed().get(), text, marker);
      }
      return true;
    }
    // The learner may have closed their pull request, and opened another.
    Optional<Scene.Proposal> latest = forum.pulls().stream().reduce((earlier, later) -> later);
    if (latest.isEmpty()) {
      return deed.kind() != Step.Deed.Kind.MERGE
          || refuseMerge(
              new Ticket.Id(Ticket.Kind.ISSUE, requireNonNull(visit.stage().issue())), marker);
    }
    if (deed.kind() == Step.Deed.Kind.MERGE) {
      return merge(latest.get(), marker);
    }
    if (!latest.get().merged()) {
      project.review(
          latest.get().number(),
          deed.kind() == Step.Deed.Kind.APPROVE,
          Marker.append(visit.defuse(text), marker),
          marker);
    }
    return true;
  }

  /**
   * A merge pushes the learner's commits with the bot's rights, so none may refer to another
   * repository.
   */
  private boolean merge(Scene.Proposal pull, String marker) throws IOException {
    boolean harmless =
        visit.graph().between(visit.main(), pull.head()).stream()
            .map(RevCommit::getFullMessage)
            .allMatch(message -> visit.defuse(message).equals(message));
    if (!pull.merged()
        && !(harmless
            && project.merge(
                pull.number(),
                pull.head(),
                visit.messages().get("commit.merge-pull", pull.number())))) {
      return refuseMerge(new Ticket.Id(Ticket.Kind.PULL, pull.number()), marker);
    }
    visit.note("merged #" + pull.number());
    visit.fetch();
    noteMain();
    // Forgejo closes no issue for an author who may not.
    visit.save(visit.run().closing(claimed().stream().toList()));
    return true;
  }

  private boolean refuseMerge(Ticket.Id where, String marker) throws IOException {
    String why = visit.messages().get("steps.refused-merge");
    stepper.commentOnce(where, why, marker);
    visit.save(visit.stage().with(walk().with(new Walk.Feedback(Walk.Tone.IN_PROGRESS, "", why))));
    return false;
  }

  private void noteMain() throws IOException {
    visit.save(
        visit
            .stage()
            .with(walk().knowing(Map.of(Generator.FACT + "upstream", visit.main().name()))));
  }

  private Optional<Ticket.Id> claimed() {
    return Optional.ofNullable(walk().facts().get("claimed"))
        .map(number -> new Ticket.Id(Ticket.Kind.ISSUE, Integer.parseInt(number.substring(1))));
  }

  private Walk walk() {
    return visit.stage().walk().orElseThrow();
  }
}

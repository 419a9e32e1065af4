package dev.repoquest.run.engine;

import static java.util.Objects.requireNonNullElse;

import dev.repoquest.base.Overlap;
import dev.repoquest.git.Move;
import dev.repoquest.run.Stage;
import dev.repoquest.run.Status;
import dev.repoquest.run.Ticket;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Gives the current chapter whatever it lacks of its branch, issue, pull request and comments. */
final class Opening {
  private final Visit visit;
  private final Posts posts;

  Opening(Visit visit) {
    this.visit = visit;
    this.posts = new Posts(visit);
  }

  /** Opens a chapter of which nothing exists yet. */
  void begin() throws IOException {
    open(new Scaffolding(visit).plan(), true);
  }

  /** Goes on with a chapter of which any part may exist. */
  void resume() throws IOException {
    open(visit.stage().pull() == null ? missingBranch() : List.of(), false);
  }

  /** Finds what an interrupted attempt opened but did not record. */
  void recoverTickets() throws IOException {
    Stage stage = visit.stage();
    if (stage.issue() == null) {
      stage = stage.withIssue(visit.recover(Ticket.Kind.ISSUE, Marker.issue(stage)).orElse(null));
    }
    if (stage.pull() == null) {
      stage = stage.withPull(visit.recover(Ticket.Kind.PULL, Marker.pull(stage)).orElse(null));
    }
    visit.save(stage);
  }

  /**
   * What must be pushed for the branch to exist: the learner's last commit if we have it, else a
   * new scaffold.
   */
  List<Move> missingBranch() throws IOException {
    Stage.Branch branch = visit.stage().branch();
    if (branch.pushed() && visit.tip(branch.name()).isPresent()) {
      return List.of();
    }
    if (!branch.pushed() || !visit.graph().has(visit.head())) {
      return new Scaffolding(visit).plan();
    }
    visit.save(visit.stage().with(branch.renamed(visit.freeBranch(branch.name()))));
    return List.of(Move.create(visit.stage().branch().name(), visit.head()));
  }

  /** Pushes, and records where the chapter's branch then is. */
  void push(List<Move> moves) throws IOException {
    visit.push(moves);
    if (!moves.isEmpty()) {
      visit.save(
          visit.stage().with(visit.stage().branch().seenAt(moves.get(moves.size() - 1).to())));
    }
  }

  private void open(List<Move> moves, boolean fresh) throws IOException {
    Posts.Draft issueDraft = posts.issue(withLikelyNumbers());
    Integer knownIssue = visit.stage().issue();
    Ticket issue;
    try (Overlap<Ticket> issueCall = Overlap.start(() -> findOrOpenIssue(knownIssue, issueDraft))) {
      push(moves);
      issue = issueCall.get();
    }
    visit.save(visit.stage().withIssue(issue.number()));

    Optional<Ticket> knownPull = visit.ticket(Ticket.Kind.PULL, visit.stage().pull());
    Ticket pull = knownPull.isPresent() ? knownPull.get() : openPull();
    visit.save(visit.stage().withPull(pull.number()));

    posts.complete(visit.stage(), issue, pull, fresh);
    visit.save(
        visit
            .run()
            .with(visit.stage().in(Stage.Phase.OPEN))
            .with(Status.of(Status.State.ACTIVE, visit.work())));
    visit.note(
        "opened " + visit.stage().label() + " as #" + issue.number() + " and #" + pull.number());
    if (!fresh) {
      visit.save(visit.run().with(Sighting.take(visit).status()));
    }
  }

  private Ticket findOrOpenIssue(@Nullable Integer number, Posts.Draft draft) throws IOException {
    Optional<Ticket> known = visit.ticket(Ticket.Kind.ISSUE, number);
    return known.isPresent() ? known.get() : visit.repo().openIssue(draft.title(), draft.body());
  }

  private Ticket openPull() throws IOException {
    if (visit.stage().pull() != null) {
      visit.save(visit.stage().withPull(null));
      push(missingBranch());
    }
    Posts.Draft draft = posts.pull(withLikelyNumbers());
    return visit
        .repo()
        .openPull(
            draft.title(),
            draft.body(),
            visit.stage().branch().name(),
            visit.run().place().defaultBranch());
  }

  /**
   * The issue and the pull request name each other. A right guess at their numbers saves editing
   * both.
   */
  private Stage withLikelyNumbers() {
    Stage stage = visit.stage();
    int last = visit.run().lastTicketNumber();
    int issue = requireNonNullElse(stage.issue(), last + 1);
    return stage
        .withIssue(issue)
        .withPull(requireNonNullElse(stage.pull(), Math.max(last, issue) + 1));
  }
}

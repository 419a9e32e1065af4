package dev.repoquest.run.engine;

import static java.util.Objects.requireNonNullElse;

import dev.repoquest.base.AsyncCall;
import dev.repoquest.git.BranchUpdate;
import dev.repoquest.run.ChapterRun;
import dev.repoquest.run.RunStatus;
import dev.repoquest.run.Ticket;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Gives the current chapter whatever it lacks of its branch, issue, pull request and comments. */
final class ChapterOpener {
  private final ReconcileContext visit;
  private final PostWriter posts;

  ChapterOpener(ReconcileContext visit) {
    this.visit = visit;
    this.posts = new PostWriter(visit);
  }

  /** Opens a chapter of which nothing exists yet. */
  void begin() throws IOException {
    open(new ScaffoldBuilder(visit).plan(), true);
  }

  /** Goes on with a chapter of which any part may exist. */
  void resume() throws IOException {
    open(visit.stage().pull() == null ? missingBranch() : List.of(), false);
  }

  /** Finds what an interrupted attempt opened but did not record. */
  void recoverTickets() throws IOException {
    ChapterRun chapterRun = visit.stage();
    if (chapterRun.issue() == null) {
      chapterRun =
          chapterRun.withIssue(
              visit.recover(Ticket.Kind.ISSUE, PostMarker.issue(chapterRun)).orElse(null));
    }
    if (chapterRun.pull() == null) {
      chapterRun =
          chapterRun.withPull(
              visit.recover(Ticket.Kind.PULL, PostMarker.pull(chapterRun)).orElse(null));
    }
    visit.save(chapterRun);
  }

  /**
   * What must be pushed for the branch to exist: the learner's last commit if we have it, else a
   * new scaffold.
   */
  List<BranchUpdate> missingBranch() throws IOException {
    ChapterRun.Branch branch = visit.stage().branch();
    if (branch.pushed() && visit.tip(branch.name()).isPresent()) {
      return List.of();
    }
    if (!branch.pushed() || !visit.graph().has(visit.head())) {
      return new ScaffoldBuilder(visit).plan();
    }
    visit.save(visit.stage().with(branch.renamed(visit.freeBranch(branch.name()))));
    return List.of(BranchUpdate.create(visit.stage().branch().name(), visit.head()));
  }

  /** Pushes, and records where the chapter's branch then is. */
  void push(List<BranchUpdate> updates) throws IOException {
    visit.push(updates);
    if (!updates.isEmpty()) {
      visit.save(
          visit.stage().with(visit.stage().branch().seenAt(updates.get(updates.size() - 1).to())));
    }
  }

  private void open(List<BranchUpdate> updates, boolean fresh) throws IOException {
    PostWriter.Draft issueDraft = posts.issue(withLikelyNumbers());
    Integer knownIssue = visit.stage().issue();
    Ticket issue;
    try (AsyncCall<Ticket> issueCall =
        AsyncCall.start(() -> findOrOpenIssue(knownIssue, issueDraft))) {
      push(updates);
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
            .with(visit.stage().inPhase(ChapterRun.Phase.OPEN))
            .with(RunStatus.of(RunStatus.State.ACTIVE, visit.work())));
    visit.note(
        "opened " + visit.stage().label() + " as #" + issue.number() + " and #" + pull.number());
    if (!fresh) {
      visit.save(visit.run().with(ChapterObserver.take(visit).status()));
    }
  }

  private Ticket findOrOpenIssue(@Nullable Integer number, PostWriter.Draft draft)
      throws IOException {
    Optional<Ticket> known = visit.ticket(Ticket.Kind.ISSUE, number);
    return known.isPresent() ? known.get() : visit.repo().openIssue(draft.title(), draft.body());
  }

  private Ticket openPull() throws IOException {
    if (visit.stage().pull() != null) {
      visit.save(visit.stage().withPull(null));
      push(missingBranch());
    }
    PostWriter.Draft draft = posts.pull(withLikelyNumbers());
    return visit
        .repo()
        .openPull(
            draft.title(),
            draft.body(),
            visit.stage().branch().name(),
            visit.run().repository().defaultBranch());
  }

  /**
   * The issue and the pull request name each other. A right guess at their numbers saves editing
   * both.
   */
  private ChapterRun withLikelyNumbers() {
    ChapterRun chapterRun = visit.stage();
    int last = visit.run().lastTicketNumber();
    int issue = requireNonNullElse(chapterRun.issue(), last + 1);
    return chapterRun
        .withIssue(issue)
        .withPull(requireNonNullElse(chapterRun.pull(), Math.max(last, issue) + 1));
  }
}

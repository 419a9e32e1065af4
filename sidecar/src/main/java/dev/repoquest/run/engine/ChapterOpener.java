package dev.repoquest.run.engine;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.repoquest.git.BranchUpdate;
import dev.repoquest.run.ChapterRun;
import dev.repoquest.run.RunStatus;
import dev.repoquest.run.Ticket;
import dev.repoquest.run.host.HostedRepo;
import java.io.IOException;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;

/** Gives the current chapter whatever it lacks of its branch, issue, pull request and comments. */
final class ChapterOpener {
  private final ClaimedRun claimed;
  private final HostedRepo repo;
  private final Workspace workspace;
  private final PostWriter posts;
  private final ScaffoldBuilder scaffolds;
  private final TicketFinder tickets;
  private final BranchPusher pusher;

  ChapterOpener(
      ClaimedRun claimed,
      HostedRepo repo,
      Workspace workspace,
      PostWriter posts,
      ScaffoldBuilder scaffolds) {
    this.claimed = claimed;
    this.repo = repo;
    this.workspace = workspace;
    this.posts = posts;
    this.scaffolds = scaffolds;
    this.tickets = new TicketFinder(repo);
    this.pusher = new BranchPusher(claimed, workspace);
  }

  /** Opens a chapter of which nothing exists yet. */
  void openNew() throws IOException {
    open(scaffolds.plan(), true);
  }

  /** Goes on with a chapter of which any part may exist. */
  void openMissingParts() throws IOException {
    open(claimed.current().pull() == null ? missingBranch() : List.of(), false);
  }

  /** Stores the numbers of what an interrupted pass opened. */
  void findUnrecordedTickets() throws IOException {
    ChapterRun current = claimed.current();
    if (current.issue() == null) {
      current =
          current.withIssue(
              tickets
                  .findUnrecorded(claimed.run(), Ticket.Kind.ISSUE, PostMarker.issue(current))
                  .orElse(null));
    }
    if (current.pull() == null) {
      current =
          current.withPull(
              tickets
                  .findUnrecorded(claimed.run(), Ticket.Kind.PULL, PostMarker.pull(current))
                  .orElse(null));
    }
    claimed.save(current);
  }

  void pushMissingBranch() throws IOException {
    pusher.pushChapter(missingBranch());
  }

  /**
   * What must be pushed for the branch to exist: the learner's last commit if that is known, and
   * otherwise a new scaffold.
   */
  private List<BranchUpdate> missingBranch() throws IOException {
    ChapterRun.Branch branch = claimed.current().branch();
    if (branch.pushed() && workspace.tip(branch.name()).isPresent()) {
      return List.of();
    }
    if (!branch.pushed() || !workspace.graph().has(branch.headId())) {
      return scaffolds.plan();
    }
    String name = workspace.freeBranchName(branch.name());
    claimed.save(claimed.current().with(branch.renamed(name)));
    return List.of(BranchUpdate.create(name, branch.headId()));
  }

  private void open(List<BranchUpdate> updates, boolean brandNew) throws IOException {
    Ticket issue = openIssueWhilePushing(updates);
    Integer guessedPull = withLikelyNumbers(claimed.current()).pull();
    Ticket pull = findOrOpenPull();
    claimed.save(claimed.current().withPull(pull.number()));
    if (!brandNew || !Objects.equals(guessedPull, pull.number())) {
      // It may have been corrected since it was opened, so it is read again.
      posts.completeIssue(
          claimed.current(), tickets.find(Ticket.Kind.ISSUE, issue.number()).orElse(issue), false);
    }
    posts.completePull(claimed.current(), pull, brandNew);
    ChapterRun opened = claimed.current().inPhase(ChapterRun.Phase.OPEN);
    claimed.save(
        claimed
            .run()
            .with(opened)
            .with(RunStatus.of(RunStatus.State.ACTIVE, Decisions.usualWait(opened))));
    claimed.log("opened " + opened.label() + " as #" + issue.number() + " and #" + pull.number());
  }

  /**
   * The issue is stored as soon as it has its comments, so that the learner can read it meanwhile.
   */
  private Ticket openIssueWhilePushing(List<BranchUpdate> updates) throws IOException {
    AtomicReference<Ticket> issue = new AtomicReference<>();
    pusher.pushChapter(updates, () -> issue.set(findOrOpenIssue()));
    return requireNonNull(issue.get());
  }

  private Ticket findOrOpenIssue() throws IOException {
    Optional<Ticket> known = tickets.find(Ticket.Kind.ISSUE, claimed.current().issue());
    if (known.isPresent()) {
      return known.get();
    }
    PostWriter.Draft draft = posts.issue(withLikelyNumbers(claimed.current()));
    Ticket opened = repo.openIssue(draft.title(), draft.body());
    ChapterRun numbered = claimed.current().withIssue(opened.number());
    posts.completeIssue(withLikelyNumbers(numbered), opened, true);
    claimed.save(numbered);
    return opened;
  }

  private Ticket findOrOpenPull() throws IOException {
    Optional<Ticket> known = tickets.find(Ticket.Kind.PULL, claimed.current().pull());
    if (known.isPresent()) {
      return known.get();
    }
    if (claimed.current().pull() != null) {
      claimed.save(claimed.current().withPull(null));
      pushMissingBranch();
    }
    PostWriter.Draft draft = posts.pull(withLikelyNumbers(claimed.current()));
    return repo.openPull(
        draft.title(), draft.body(), claimed.current().branch().name(), workspace.defaultBranch());
  }

  /**
   * The issue and the pull request name each other. A right guess at their numbers saves editing
   * both.
   */
  private ChapterRun withLikelyNumbers(ChapterRun current) {
    int last = claimed.run().lastTicketNumber();
    int issue = requireNonNullElse(current.issue(), last + 1);
    return current
        .withIssue(issue)
        .withPull(requireNonNullElse(current.pull(), Math.max(last, issue) + 1));
  }
}

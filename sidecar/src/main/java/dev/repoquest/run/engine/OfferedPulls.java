package dev.repoquest.run.engine;

import static java.util.Objects.requireNonNull;

import dev.repoquest.base.text.Escaping;
import dev.repoquest.base.text.Messages;
import dev.repoquest.git.BranchUpdate;
import dev.repoquest.git.CommitCopier;
import dev.repoquest.git.CommitGraph;
import dev.repoquest.quest.Chapter;
import dev.repoquest.run.ChapterRun;
import dev.repoquest.run.OfferedPull;
import dev.repoquest.run.Ticket;
import dev.repoquest.run.course.Assistance;
import dev.repoquest.run.host.HostedRepo;
import java.io.IOException;
import java.time.Clock;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.eclipse.jgit.lib.ObjectId;
import org.jspecify.annotations.Nullable;

/**
 * Opens the pull requests that go into the current chapter's branch, and keeps them on top of it.
 *
 * @param ownerIndex the chapter whose offers they are: the current one or, for its solution alone,
 *     one that has ended
 */
record OfferedPulls(
    ClaimedRun claimed,
    HostedRepo repo,
    Workspace workspace,
    PostWriter posts,
    Clock clock,
    int ownerIndex) {
  /**
   * Stores that a solution is wanted, unless one is on offer. {@link #openAndRefresh} then makes
   * it.
   */
  void askForSolution() throws IOException {
    settleIfTaken(owner().solution());
    OfferedPull previous = owner().solution();
    if (previous == null
        || previous.state() == OfferedPull.State.SETTLED
        || !offers().contains(previous)) {
      OfferedPull next = OfferedPull.after(previous, null, clock.millis());
      save(owner().ended() ? next.offeredTo(claimed.current()) : next);
    }
  }

  /**
   * Opens the offers that are pending, and rebuilds the open ones where the chapter's branch has
   * moved.
   */
  void openAndRefresh() throws IOException {
    for (OfferedPull offer : offers()) {
      if (offer.state() == OfferedPull.State.PENDING) {
        open(offer);
      } else if (offer.state() == OfferedPull.State.OPEN && !settleIfTaken(offer)) {
        refresh(offer);
      }
    }
  }

  /** For a chapter that ends. A correction that is still on offer then goes into the next one. */
  void settleTaken() throws IOException {
    settleIfTaken(owner().ended() ? owner().solution() : owner().fix());
  }

  /** Settles an open offer that has been merged, closed or deleted, and says whether it did. */
  private boolean settleIfTaken(@Nullable OfferedPull offer) throws IOException {
    if (offer == null || offer.state() != OfferedPull.State.OPEN || !offers().contains(offer)) {
      return false;
    }
    Optional<ObjectId> tip = workspace.tip(offer.branch());
    boolean contained = tip.isPresent() && workspace.graph().contains(head(), tip.get());
    Optional<Ticket> pull =
        contained ? Optional.empty() : new TicketFinder(repo).find(Ticket.Kind.PULL, offer.pull());
    boolean taken = tip.isEmpty() || pull.filter(Ticket::open).isEmpty();
    boolean hasAll =
        owner().ended()
            ? contained || pull.filter(Ticket::merged).isPresent()
            : tip.equals(Optional.of(head()));
    if (taken) {
      save((hasAll ? offer.alreadyContainedIn(head()) : offer).settled());
    }
    return taken;
  }

  private void open(OfferedPull pending) throws IOException {
    String marker = PostMarker.offer(owner(), pending);
    TicketFinder tickets = new TicketFinder(repo);
    Optional<Ticket> opened =
        tickets.find(
            Ticket.Kind.PULL,
            tickets.findUnrecorded(claimed.run(), Ticket.Kind.PULL, marker).orElse(null));
    if (opened.isPresent()) {
      save(pending.on(requireNonNull(opened.get().head()).branch()).openAs(opened.get().number()));
      openAndRefresh();
      return;
    }
    CommitCopier.Copied copied = build(pending);
    if (copied.tip().equals(head())) {
      save(pending.alreadyContainedIn(head()).settled());
      return;
    }
    String kind = pending.correction() == null ? "solution" : "fix";
    OfferedPull offer =
        !pending.branch().isEmpty() && isOurs(pending.branch())
            ? pending
            : pending.on(workspace.freeBranchName(owner().label() + "-" + kind));
    save(offer);
    push(offer, copied);
    PostWriter.Draft draft = draft(kind, copied.restored(), marker);
    Ticket pull =
        repo.openPull(
            draft.title(), draft.body(), offer.branch(), claimed.current().branch().name());
    save(offer.openAs(pull.number()));
    claimed.log("offered the " + kind + " as #" + pull.number());
  }

  private PostWriter.Draft draft(String kind, Set<String> replacedFiles, String marker)
      throws IOException {
    Messages messages = claimed.messages();
    String body =
        messages.get(
            owner().ended() ? "solution.earlier-body" : kind + ".body",
            Escaping.markdown(claimed.current().branch().name()));
    if (!replacedFiles.isEmpty()) {
      body +=
          "\n\n"
              + messages.get(owner().ended() ? "solution.replaced" : "fix.replaced")
              + "\n\n"
              + claimed.text().list(replacedFiles, head().name());
    }
    return posts.draft(messages.get(kind + ".title", chapter().title()), body, marker);
  }

  /** A branch that the learner has pushed to is theirs from then on, and is left alone. */
  private void refresh(OfferedPull offer) throws IOException {
    CommitCopier.Copied copied = build(offer);
    if (copied.tip().equals(head())) {
      save(offer.alreadyContainedIn(head()));
    } else if (isOurs(offer.branch())) {
      push(offer, copied);
    }
  }

  private CommitCopier.Copied build(OfferedPull offer) throws IOException {
    if (offer.correction() != null) {
      return workspace.correct(
          offer.correction(), head(), offer.madeAt(), claimed.messages().get("commit.fix"));
    }
    Chapter.Commits reference = chapter().commits();
    if (owner().ended()) {
      // The earlier solution's own form of a file would undo the starter code that came since.
      return workspace
          .copier(offer.madeAt())
          .mergeAtOnce(
              CommitGraph.id(reference.scaffold()),
              CommitGraph.id(reference.solution()),
              head(),
              CommitGraph.id(claimed.chapter().commits().scaffold()),
              claimed.messages().get("solution.title", chapter().title()));
    }
    ObjectId tip =
        workspace
            .copier(offer.madeAt())
            .overlay(
                CommitGraph.id(reference.scaffold()), CommitGraph.id(reference.solution()), head());
    return new CommitCopier.Copied(tip, new TreeSet<>());
  }

  /** Whether RepoQuest made a branch's last commit, or could create it. */
  private boolean isOurs(String branch) throws IOException {
    Optional<ObjectId> tip = workspace.tip(branch);
    return tip.isPresent()
        ? CommitGraph.isByRepoQuest(workspace.graph().parse(tip.get()))
        : workspace.freeBranchName(branch).equals(branch);
  }

  private void push(OfferedPull offer, CommitCopier.Copied copied) throws IOException {
    ObjectId current = workspace.tip(offer.branch()).orElse(ObjectId.zeroId());
    if (current.equals(copied.tip())) {
      return;
    }
    AssistanceRecorder assistance = new AssistanceRecorder(claimed, clock);
    if (offer.correction() == null) {
      assistance.recordSolution(chapter(), workspace.trees());
    }
    assistance.recordFiles(
        Assistance.Kind.CONFLICT, copied.restored(), claimed.chapter(), workspace.trees());
    new BranchPusher(claimed, workspace)
        .push(List.of(new BranchUpdate(offer.branch(), current, copied.tip())));
  }

  private ObjectId head() {
    return claimed.current().branch().headId();
  }

  private void save(OfferedPull offer) throws IOException {
    claimed.save(owner().with(offer));
  }

  private ChapterRun owner() {
    return claimed.run().chapters().get(ownerIndex);
  }

  private Chapter chapter() throws IOException {
    return claimed.quest().chapter(owner().label());
  }

  /** What an ended chapter was offered in its own time is over. */
  private List<OfferedPull> offers() {
    return owner().offers().stream()
        .filter(
            offer -> !owner().ended() || Objects.equals(offer.into(), claimed.current().index()))
        .toList();
  }
}

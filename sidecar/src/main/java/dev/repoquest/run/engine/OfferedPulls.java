package dev.repoquest.run.engine;

import static java.util.Objects.requireNonNull;

import dev.repoquest.base.text.Escaping;
import dev.repoquest.base.text.Messages;
import dev.repoquest.git.BranchUpdate;
import dev.repoquest.git.CommitCopier;
import dev.repoquest.git.CommitGraph;
import dev.repoquest.quest.Chapter;
import dev.repoquest.run.OfferedPull;
import dev.repoquest.run.Ticket;
import dev.repoquest.run.host.HostedRepo;
import java.io.IOException;
import java.time.Clock;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.eclipse.jgit.lib.ObjectId;
import org.jspecify.annotations.Nullable;

/** Opens the pull requests that go into the chapter's branch, and keeps them on top of it. */
record OfferedPulls(
    ClaimedRun claimed, HostedRepo repo, Workspace workspace, PostWriter posts, Clock clock) {
  /**
   * Stores that a solution is wanted, unless one is on offer. {@link #openAndRefresh} then makes
   * it.
   */
  void askForSolution() throws IOException {
    settleIfTaken(claimed.current().solution());
    OfferedPull previous = claimed.current().solution();
    if (previous == null || previous.state() == OfferedPull.State.SETTLED) {
      save(OfferedPull.after(previous, null, clock.millis()));
    }
  }

  /**
   * Opens the offers that are pending, and rebuilds the open ones where the chapter's branch has
   * moved.
   */
  void openAndRefresh() throws IOException {
    for (OfferedPull offer : claimed.current().offers()) {
      if (offer.state() == OfferedPull.State.PENDING) {
        open(offer);
      } else if (offer.state() == OfferedPull.State.OPEN && !settleIfTaken(offer)) {
        refresh(offer);
      }
    }
  }

  /** For a chapter that ends. A correction that is still on offer then goes into the next one. */
  void settleCorrectionIfTaken() throws IOException {
    settleIfTaken(claimed.current().fix());
  }

  /** Settles an open offer that has been merged, closed or deleted, and says whether it did. */
  private boolean settleIfTaken(@Nullable OfferedPull offer) throws IOException {
    if (offer == null || offer.state() != OfferedPull.State.OPEN) {
      return false;
    }
    Optional<ObjectId> tip = workspace.tip(offer.branch());
    boolean taken =
        tip.isEmpty()
            || workspace.graph().contains(head(), tip.get())
            || new TicketFinder(repo)
                .find(Ticket.Kind.PULL, offer.pull())
                .filter(Ticket::open)
                .isEmpty();
    if (taken) {
      save((tip.equals(Optional.of(head())) ? offer.alreadyContainedIn(head()) : offer).settled());
    }
    return taken;
  }

  private void open(OfferedPull pending) throws IOException {
    String marker = PostMarker.offer(claimed.current(), pending);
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
            : pending.on(workspace.freeBranchName(claimed.current().label() + "-" + kind));
    save(offer);
    push(offer, copied.tip());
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
        messages.get(kind + ".body", Escaping.markdown(claimed.current().branch().name()));
    if (!replacedFiles.isEmpty()) {
      body +=
          "\n\n"
              + messages.get("fix.replaced")
              + "\n\n"
              + claimed.text().list(replacedFiles, head().name());
    }
    return posts.draft(messages.get(kind + ".title", claimed.chapter().title()), body, marker);
  }

  /** A branch that the learner has pushed to is theirs from then on, and is left alone. */
  private void refresh(OfferedPull offer) throws IOException {
    ObjectId tip = build(offer).tip();
    if (tip.equals(head())) {
      save(offer.alreadyContainedIn(tip));
    } else if (isOurs(offer.branch())) {
      push(offer, tip);
    }
  }

  private CommitCopier.Copied build(OfferedPull offer) throws IOException {
    if (offer.correction() != null) {
      return workspace.correct(
          offer.correction(), head(), offer.madeAt(), claimed.messages().get("commit.fix"));
    }
    Chapter.Commits reference = claimed.chapter().commits();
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

  private void push(OfferedPull offer, ObjectId tip) throws IOException {
    ObjectId current = workspace.tip(offer.branch()).orElse(ObjectId.zeroId());
    if (!current.equals(tip)) {
      new BranchPusher(claimed, workspace)
          .push(List.of(new BranchUpdate(offer.branch(), current, tip)));
    }
  }

  private ObjectId head() {
    return claimed.current().branch().headId();
  }

  private void save(OfferedPull offer) throws IOException {
    claimed.save(claimed.current().with(offer));
  }
}

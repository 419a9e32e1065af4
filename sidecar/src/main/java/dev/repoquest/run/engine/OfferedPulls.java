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
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.TreeSet;
import org.eclipse.jgit.lib.ObjectId;

/** Opens the pull requests that go into the chapter's branch, and keeps them on top of it. */
final class OfferedPulls {
  private final ReconcileContext visit;

  OfferedPulls(ReconcileContext visit) {
    this.visit = visit;
  }

  /** Records that a solution is wanted, unless one is on offer. {@link #tend} then makes it. */
  void askForSolution() throws IOException {
    if (visit.stage().solution() != null) {
      settleIfTaken(visit.stage().solution());
    }
    OfferedPull previous = visit.stage().solution();
    if (previous == null || previous.state() == OfferedPull.State.SETTLED) {
      save(OfferedPull.after(previous, null, System.currentTimeMillis()));
    }
  }

  void tend() throws IOException {
    for (OfferedPull offer : visit.stage().offers()) {
      if (offer.state() == OfferedPull.State.PENDING) {
        open(offer);
      } else if (offer.state() == OfferedPull.State.OPEN && !settleIfTaken(offer)) {
        refresh(offer);
      }
    }
  }

  /** Settles an open offer that has been merged, closed or deleted, and says whether it did. */
  boolean settleIfTaken(OfferedPull offer) throws IOException {
    if (offer.state() != OfferedPull.State.OPEN) {
      return false;
    }
    Optional<ObjectId> tip = visit.tip(offer.branch());
    boolean taken =
        tip.isEmpty()
            || visit.graph().contains(visit.head(), tip.get())
            || visit.ticket(Ticket.Kind.PULL, offer.pull()).filter(Ticket::open).isEmpty();
    if (taken) {
      save(
          (tip.equals(Optional.of(visit.head())) ? offer.alreadyContainedIn(visit.head()) : offer)
              .settled());
    }
    return taken;
  }

  CommitCopier.Copied correct(CommitCopier copier, OfferedPull.Correction correction, ObjectId onto)
      throws IOException {
    visit.load(correction.fromEdition());
    visit.load(correction.toEdition());
    return copier.mergeAtOnce(
        CommitGraph.id(correction.from()),
        CommitGraph.id(correction.to()),
        onto,
        visit.messages().get("commit.fix"));
  }

  private void open(OfferedPull pending) throws IOException {
    String marker = PostMarker.offer(visit.stage(), pending);
    Optional<Ticket> opened =
        visit.ticket(Ticket.Kind.PULL, visit.recover(Ticket.Kind.PULL, marker).orElse(null));
    if (opened.isPresent()) {
      save(pending.on(requireNonNull(opened.get().head()).branch()).openAs(opened.get().number()));
      tend();
      return;
    }
    CommitCopier.Copied copied = build(pending);
    if (copied.tip().equals(visit.head())) {
      save(pending.alreadyContainedIn(visit.head()).settled());
      return;
    }
    String kind = pending.correction() == null ? "solution" : "fix";
    OfferedPull offer =
        !pending.branch().isEmpty() && isOurs(pending.branch())
            ? pending
            : pending.on(visit.freeBranch(visit.stage().label() + "-" + kind));
    save(offer);
    push(offer, copied.tip());

    Messages messages = visit.messages();
    String body = messages.get(kind + ".body", Escaping.markdown(visit.stage().branch().name()));
    if (!copied.restored().isEmpty()) {
      body +=
          "\n\n"
              + messages.get("fix.replaced")
              + "\n\n"
              + visit.text().list(copied.restored(), visit.head().name());
    }
    PostWriter.Draft draft =
        new PostWriter(visit)
            .draft(messages.get(kind + ".title", visit.chapter().title()), body, marker);
    Ticket pull =
        visit
            .repo()
            .openPull(draft.title(), draft.body(), offer.branch(), visit.stage().branch().name());
    save(offer.openAs(pull.number()));
    visit.note("offered the " + kind + " as #" + pull.number());
  }

  /** A branch that the learner has pushed to is theirs from then on, and is left alone. */
  private void refresh(OfferedPull offer) throws IOException {
    ObjectId tip = build(offer).tip();
    if (tip.equals(visit.head())) {
      save(offer.alreadyContainedIn(tip));
    } else if (isOurs(offer.branch())) {
      push(offer, tip);
    }
  }

  private CommitCopier.Copied build(OfferedPull offer) throws IOException {
    CommitCopier copier = visit.carrier(offer.madeAt());
    if (offer.correction() != null) {
      return correct(copier, offer.correction(), visit.head());
    }
    Chapter.Commits reference = visit.chapter().commits();
    return new CommitCopier.Copied(
        copier.overlay(
            CommitGraph.id(reference.scaffold()),
            CommitGraph.id(reference.solution()),
            visit.head()),
        new TreeSet<>());
  }

  private boolean isOurs(String branch) throws IOException {
    Optional<ObjectId> tip = visit.tip(branch);
    return tip.isPresent()
        ? CommitGraph.isByRepoQuest(visit.graph().parse(tip.get()))
        : visit.freeBranch(branch).equals(branch);
  }

  private void push(OfferedPull offer, ObjectId tip) throws IOException {
    ObjectId current = visit.tip(offer.branch()).orElse(ObjectId.zeroId());
    if (!current.equals(tip)) {
      visit.push(List.of(new BranchUpdate(offer.branch(), current, tip)));
    }
  }

  private void save(OfferedPull offer) throws IOException {
    visit.save(visit.stage().with(offer));
  }
}

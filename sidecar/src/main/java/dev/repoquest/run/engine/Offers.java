package dev.repoquest.run.engine;

import static java.util.Objects.requireNonNull;

import dev.repoquest.base.text.Messages;
import dev.repoquest.base.text.Words;
import dev.repoquest.git.Carrier;
import dev.repoquest.git.Graph;
import dev.repoquest.git.Move;
import dev.repoquest.quest.Chapter;
import dev.repoquest.run.Offer;
import dev.repoquest.run.Ticket;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.TreeSet;
import org.eclipse.jgit.lib.ObjectId;

/** Opens the pull requests that go into the chapter's branch, and keeps them on top of it. */
final class Offers {
  private final Visit visit;

  Offers(Visit visit) {
    this.visit = visit;
  }

  /** Records that a solution is wanted, unless one is on offer. {@link #tend} then makes it. */
  void askForSolution() throws IOException {
    if (visit.stage().solution() != null) {
      settleIfTaken(visit.stage().solution());
    }
    Offer previous = visit.stage().solution();
    if (previous == null || previous.state() == Offer.State.SETTLED) {
      save(Offer.after(previous, null, System.currentTimeMillis()));
    }
  }

  void tend() throws IOException {
    for (Offer offer : visit.stage().offers()) {
      if (offer.state() == Offer.State.PENDING) {
        open(offer);
      } else if (offer.state() == Offer.State.OPEN && !settleIfTaken(offer)) {
        refresh(offer);
      }
    }
  }

  /** Settles an open offer that has been merged, closed or deleted, and says whether it did. */
  boolean settleIfTaken(Offer offer) throws IOException {
    if (offer.state() != Offer.State.OPEN) {
      return false;
    }
    Optional<ObjectId> tip = visit.tip(offer.branch());
    boolean taken =
        tip.isEmpty()
            || visit.graph().contains(visit.head(), tip.get())
            || visit.ticket(Ticket.Kind.PULL, offer.pull()).filter(Ticket::open).isEmpty();
    if (taken) {
      save(
          (tip.equals(Optional.of(visit.head())) ? offer.needlessAt(visit.head()) : offer)
              .settled());
    }
    return taken;
  }

  Carrier.Carried correct(Carrier carrier, Offer.Correction correction, ObjectId onto)
      throws IOException {
    visit.load(correction.fromEdition());
    visit.load(correction.toEdition());
    return carrier.mergeAtOnce(
        Graph.id(correction.from()),
        Graph.id(correction.to()),
        onto,
        visit.messages().get("commit.fix"));
  }

  private void open(Offer pending) throws IOException {
    String marker = Marker.offer(visit.stage(), pending);
    Optional<Ticket> opened =
        visit.ticket(Ticket.Kind.PULL, visit.recover(Ticket.Kind.PULL, marker).orElse(null));
    if (opened.isPresent()) {
      save(pending.on(requireNonNull(opened.get().head()).branch()).openAs(opened.get().number()));
      tend();
      return;
    }
    Carrier.Carried carried = build(pending);
    if (carried.tip().equals(visit.head())) {
      save(pending.needlessAt(visit.head()).settled());
      return;
    }
    String kind = pending.correction() == null ? "solution" : "fix";
    Offer offer =
        !pending.branch().isEmpty() && isOurs(pending.branch())
            ? pending
            : pending.on(visit.freeBranch(visit.stage().label() + "-" + kind));
    save(offer);
    push(offer, carried.tip());

    Messages messages = visit.messages();
    String body = messages.get(kind + ".body", Words.markdown(visit.stage().branch().name()));
    if (!carried.restored().isEmpty()) {
      body +=
          "\n\n"
              + messages.get("fix.replaced")
              + "\n\n"
              + visit.text().list(carried.restored(), visit.head().name());
    }
    Posts.Draft draft =
        new Posts(visit)
            .draft(messages.get(kind + ".title", visit.chapter().title()), body, marker);
    Ticket pull =
        visit
            .repo()
            .openPull(draft.title(), draft.body(), offer.branch(), visit.stage().branch().name());
    save(offer.openAs(pull.number()));
    visit.note("offered the " + kind + " as #" + pull.number());
  }

  /** A branch that the learner has pushed to is theirs from then on, and is left alone. */
  private void refresh(Offer offer) throws IOException {
    ObjectId tip = build(offer).tip();
    if (tip.equals(visit.head())) {
      save(offer.needlessAt(tip));
    } else if (isOurs(offer.branch())) {
      push(offer, tip);
    }
  }

  private Carrier.Carried build(Offer offer) throws IOException {
    Carrier carrier = visit.carrier(offer.madeAt());
    if (offer.correction() != null) {
      return correct(carrier, offer.correction(), visit.head());
    }
    Chapter.Commits reference = visit.chapter().commits();
    return new Carrier.Carried(
        carrier.overlay(
            Graph.id(reference.scaffold()), Graph.id(reference.solution()), visit.head()),
        new TreeSet<>());
  }

  private boolean isOurs(String branch) throws IOException {
    Optional<ObjectId> tip = visit.tip(branch);
    return tip.isPresent()
        ? Graph.isByRepoQuest(visit.graph().parse(tip.get()))
        : visit.freeBranch(branch).equals(branch);
  }

  private void push(Offer offer, ObjectId tip) throws IOException {
    ObjectId current = visit.tip(offer.branch()).orElse(ObjectId.zeroId());
    if (!current.equals(tip)) {
      visit.push(List.of(new Move(offer.branch(), current, tip)));
    }
  }

  private void save(Offer offer) throws IOException {
    visit.save(visit.stage().with(offer));
  }
}

package dev.repoquest.run;

import java.util.Optional;
import org.eclipse.jgit.lib.ObjectId;
import org.jspecify.annotations.Nullable;

/**
 * A pull request from RepoQuest into a chapter's branch: a reference solution, or a correction.
 *
 * @param branch empty until one has been chosen
 * @param round counts the offers of this kind in the chapter, so that each has a marker of its own
 * @param needlessAt a tip of the chapter's branch that had all of it already, or empty
 */
public record Offer(
    State state,
    String branch,
    int round,
    long madeAt,
    @Nullable Integer pull,
    String needlessAt,
    @Nullable Correction correction) {
  /**
   * An offer is pending until its pull request exists, and settled once that is merged or closed.
   */
  public enum State {
    PENDING,
    OPEN,
    SETTLED
  }

  /**
   * What an update changed in the code, from a commit of one edition to its counterpart in another.
   */
  public record Correction(String fromEdition, String from, String toEdition, String to) {}

  /** The offer that follows {@code previous}, on its branch. */
  public static Offer after(@Nullable Offer previous, @Nullable Correction correction, long now) {
    return previous == null
        ? new Offer(State.PENDING, "", 1, now, null, "", correction)
        : new Offer(
            State.PENDING,
            previous.branch(),
            previous.round() + 1,
            now,
            previous.pull(),
            "",
            correction);
  }

  public Offer on(String newBranch) {
    return new Offer(state, newBranch, round, madeAt, pull, needlessAt, correction);
  }

  public Offer openAs(int number) {
    return new Offer(State.OPEN, branch, round, madeAt, number, needlessAt, correction);
  }

  public Offer withoutPull() {
    return new Offer(State.SETTLED, branch, round, madeAt, null, needlessAt, correction);
  }

  public Offer settled() {
    return new Offer(State.SETTLED, branch, round, madeAt, pull, needlessAt, correction);
  }

  public Offer needlessAt(ObjectId head) {
    return new Offer(state, branch, round, madeAt, pull, head.name(), correction);
  }

  /** The number of an offer's pull request, while that is open. */
  public static Optional<Integer> openPull(@Nullable Offer offer) {
    return Optional.ofNullable(offer).filter(each -> each.state() == State.OPEN).map(Offer::pull);
  }
}

package dev.repoquest.run;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.util.Optional;
import org.eclipse.jgit.lib.ObjectId;
import org.jspecify.annotations.Nullable;

/**
 * A pull request from RepoQuest into a chapter's branch: a reference solution, or a correction.
 *
 * @param branch empty until one has been chosen
 * @param round counts the offers of this kind in the chapter, so that each has a marker of its own
 * @param alreadyContainedIn a tip of the chapter's branch that had all of it already, or empty
 * @param into for the solution of a chapter that has ended, the index of the chapter whose branch
 *     it is offered to; otherwise null
 */
public record OfferedPull(
    State state,
    String branch,
    int round,
    long madeAt,
    @Nullable Integer pull,
    @JsonProperty("needlessAt") String alreadyContainedIn,
    @Nullable Correction correction,
    @Nullable Integer into) {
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
  public static OfferedPull after(
      @Nullable OfferedPull previous, @Nullable Correction correction, long now) {
    return previous == null
        ? new OfferedPull(State.PENDING, "", 1, now, null, "", correction, null)
        : new OfferedPull(
            State.PENDING,
            previous.branch(),
            previous.round() + 1,
            now,
            previous.pull(),
            "",
            correction,
            null);
  }

  public OfferedPull offeredTo(ChapterRun later) {
    return new OfferedPull(
        state, branch, round, madeAt, pull, alreadyContainedIn, correction, later.index());
  }

  public OfferedPull on(String newBranch) {
    return new OfferedPull(
        state, newBranch, round, madeAt, pull, alreadyContainedIn, correction, into);
  }

  public OfferedPull openAs(int number) {
    return new OfferedPull(
        State.OPEN, branch, round, madeAt, number, alreadyContainedIn, correction, into);
  }

  /** An offer that is still to be opened stays so. One that was open is over. */
  OfferedPull withoutPull() {
    State next = state == State.PENDING ? State.PENDING : State.SETTLED;
    return new OfferedPull(next, branch, round, madeAt, null, alreadyContainedIn, correction, into);
  }

  public OfferedPull settled() {
    return new OfferedPull(
        State.SETTLED, branch, round, madeAt, pull, alreadyContainedIn, correction, into);
  }

  public OfferedPull alreadyContainedIn(ObjectId head) {
    return new OfferedPull(state, branch, round, madeAt, pull, head.name(), correction, into);
  }

  /** The number of an offer's pull request, while that is open. */
  public static Optional<Integer> openPull(@Nullable OfferedPull offer) {
    return Optional.ofNullable(offer)
        .filter(each -> each.state() == State.OPEN)
        .map(OfferedPull::pull);
  }
}

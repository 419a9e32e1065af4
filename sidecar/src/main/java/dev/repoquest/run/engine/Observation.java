package dev.repoquest.run.engine;

import dev.repoquest.run.Run;
import dev.repoquest.run.Ticket;
import java.util.Optional;

/**
 * What one look at the host shows of the current chapter.
 *
 * @param run the run that was looked at, with its branches where they are now
 * @param pull the state of the chapter's pull request; empty if there is none
 * @param merge what its pull request says of its branch, once it is merged
 * @param reachedDefaultBranch whether the default branch has the commits of the chapter's branch
 * @param mainMoved whether the default branch has new commits that the chapter's branch lacks
 */
record Observation(
    Run run,
    boolean branchExists,
    boolean issueExists,
    Optional<Ticket.State> pull,
    Optional<Ticket.Head> merge,
    boolean reachedDefaultBranch,
    boolean mainMoved) {
  boolean pullMerged() {
    return pull.equals(Optional.of(Ticket.State.MERGED));
  }
}

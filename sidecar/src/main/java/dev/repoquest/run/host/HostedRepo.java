package dev.repoquest.run.host;

import dev.repoquest.git.BranchUpdate;
import dev.repoquest.run.RepoRef;
import dev.repoquest.run.Ticket;
import dev.repoquest.run.WaitReason;
import dev.repoquest.run.steps.RepoState;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.eclipse.jgit.lib.ObjectId;
import org.eclipse.jgit.lib.Repository;

/**
 * A run's repository on its host, for the length of one pass. Calls on tickets may overlap with
 * each other and with git's. Any call may throw {@link RunBlocked}.
 */
public interface HostedRepo extends AutoCloseable {
  /** What is checked out. The branch is empty if HEAD is detached. */
  record Head(String branch, ObjectId commit) {}

  /** A branch's move to a commit, at a time in milliseconds since the epoch. */
  record Push(String branch, ObjectId tip, long time) {}

  RepoRef ref();

  /** Empty unless this is the very repository that the learner works in. */
  default Optional<Head> head() throws IOException {
    return Optional.empty();
  }

  /** A setting that stops the quest. */
  Optional<WaitReason> obstacle();

  /** A local repository to work in. It holds what has been fetched; the learner never sees it. */
  Repository workspace();

  /** Fetches, and returns the tip of each branch. */
  Map<String, ObjectId> fetch() throws IOException;

  /** The tags, as of the last fetch. */
  Map<String, ObjectId> tags() throws IOException;

  /** What the learner has posted and proposed; empty on a host with no such pages. */
  default Optional<RepoState.Activity> learnerActivity() throws IOException {
    return Optional.empty();
  }

  /**
   * The pushes and merges that the host remembers, newest first, at least as far back as a time.
   */
  default List<Push> pushesSince(long time) throws IOException {
    return List.of();
  }

  /** Empty on a host with no forks. */
  default Optional<UpstreamProject> upstream() {
    return Optional.empty();
  }

  /** Shows on a commit how the steps are going, if the host has commit statuses. */
  default void setCommitStatus(ObjectId commit, boolean complete, String description)
      throws IOException {}

  /** Tries to fetch a commit that no ref holds any more. The host may have it for some weeks. */
  default void fetchUnreferenced(ObjectId commit) throws IOException {}

  /** Moves branches, and says whether all were still where they had been seen. */
  boolean push(List<BranchUpdate> updates) throws IOException;

  Optional<Ticket> ticket(Ticket.Id id) throws IOException;

  /** All the tickets that RepoQuest opened. */
  List<Ticket.Marked> ticketsByRepoQuest() throws IOException;

  /** The highest number that any ticket has; 0 if there is none. */
  int lastNumber() throws IOException;

  /**
   * As of the last fetch, what a pull request proposed when it was last open, if the host knows.
   */
  default Optional<ObjectId> proposedIn(int pull) throws IOException {
    return Optional.empty();
  }

  /** Where a pull request's branch left its base, even if it has been merged since. */
  default Optional<ObjectId> mergeBaseOf(int pull) throws IOException {
    return Optional.empty();
  }

  Ticket openIssue(String title, String body) throws IOException;

  /** Opens a pull request, or returns the one that is open between these branches already. */
  Ticket openPull(String title, String body, String head, String base) throws IOException;

  void edit(Ticket.Id id, String title, String body) throws IOException;

  /** Aims an open pull request at a branch, on a host where it could be aimed at another. */
  default void setBase(int pull, String branch) throws IOException {}

  /** Reopens or closes a ticket, and says whether the host agreed. */
  boolean setOpen(Ticket.Id id, boolean open) throws IOException;

  /** Empty on a host that keeps no comments. */
  Optional<TicketComments> comments();

  @Override
  void close() throws IOException;
}

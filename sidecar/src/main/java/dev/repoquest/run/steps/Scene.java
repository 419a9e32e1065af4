package dev.repoquest.run.steps;

import dev.repoquest.quest.Step;
import java.util.List;
import java.util.Map;
import org.eclipse.jgit.lib.ObjectId;
import org.jspecify.annotations.Nullable;

/**
 * A repository as it can be seen at one moment: the remote, or through the coach a learner's clone.
 *
 * @param local null for the remote
 * @param forum null where it is not known, as in a clone or offline
 */
public record Scene(
    Map<String, ObjectId> branches,
    Map<String, ObjectId> tags,
    @Nullable Local local,
    @Nullable Forum forum) {
  /**
   * What only the coach can tell. Before a commit, the branch's tip is that commit as it would be.
   *
   * @param branch the one that is checked out, or being pushed
   * @param remotes their addresses, by name
   */
  public record Local(Step.Event event, String branch, Map<String, String> remotes) {}

  /** What the learner has done in the forge's pages. */
  public record Forum(boolean forked, List<Said> said, List<Proposal> pulls) {
    public long lastSaid() {
      return said.stream().mapToLong(Said::order).max().orElse(0);
    }
  }

  /** A comment or a review. {@code order} grows with time. */
  public record Said(long order, Step.Event kind, int ticket, String text) {}

  /** A pull request by the learner. */
  public record Proposal(int number, String branch, ObjectId head, String text, boolean merged) {}
}

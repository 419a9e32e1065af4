package dev.repoquest.run.steps;

import dev.repoquest.quest.Step;
import java.util.List;
import java.util.Map;
import org.eclipse.jgit.lib.ObjectId;
import org.jspecify.annotations.Nullable;

/**
 * A repository as it can be seen at one moment: the remote, or through the coach a learner's clone.
 *
 * @param inClone null for the remote
 * @param activity null where it is not known, as in a clone or offline
 */
public record RepoState(
    Map<String, ObjectId> branches,
    Map<String, ObjectId> tags,
    @Nullable Clone inClone,
    @Nullable Activity activity) {
  /**
   * What only the coach can tell. Before a commit, the branch's tip is that commit as it would be.
   *
   * @param branch the one that is checked out, or being pushed; empty if HEAD is detached
   * @param remotes their addresses, by name
   * @param stashed whether the stash holds anything
   */
  public record Clone(
      Step.Event event, String branch, Map<String, String> remotes, boolean stashed) {}

  /** What the learner has done in the forge's pages. */
  public record Activity(boolean forked, List<Comment> comments, List<Pull> pulls) {
    public long lastCommentOrder() {
      return comments.stream().mapToLong(Comment::order).max().orElse(0);
    }
  }

  /** A comment or a review. {@code order} grows with time. */
  public record Comment(long order, Step.Event kind, int ticket, String text) {}

  /** A pull request by the learner. */
  public record Pull(int number, String branch, ObjectId head, String text, boolean merged) {}
}

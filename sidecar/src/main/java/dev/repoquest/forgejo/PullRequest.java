package dev.repoquest.forgejo;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * A pull request.
 *
 * @param body null if the answer was too large to be read with the text of its posts
 * @param mergeCommitSha null until it is merged
 * @param mergedAt likewise
 * @param mergeBase where its branch left the base; it stays so after the merge
 */
public record PullRequest(
    int number,
    String title,
    @Nullable String body,
    String state,
    UserRef user,
    boolean merged,
    @Nullable String mergeCommitSha,
    @Nullable Instant mergedAt,
    String mergeBase,
    Head head,
    Base base) {
  /**
   * The branch that is proposed.
   *
   * @param label its name. Unlike Forgejo's "ref", this stays when the branch is deleted.
   * @param sha its tip; empty if Forgejo has lost it
   */
  public record Head(String label, String sha) {}

  /** The branch that it is to be merged into. */
  public record Base(String ref) {}

  public boolean isOpen() {
    return state.equals("open");
  }
}

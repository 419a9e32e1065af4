package dev.repoquest.run;

import java.util.List;

/**
 * Work that went to another branch than the one that the learner should be on.
 *
 * @param branch where it went; empty for a detached HEAD
 * @param target where it belongs; empty if any new branch would do
 * @param targetTip where that was, so that the notice can go once the learner works there
 * @param commits the learner's commits that went astray, oldest first
 * @param conflicts whether moving them would conflict, so that the learner had better begin again
 * @param commands those that put it right
 */
public record MisplacedWork(
    Kind kind,
    String branch,
    String target,
    String targetTip,
    List<String> commits,
    boolean conflicts,
    List<String> commands) {
  /** What the learner did. */
  public enum Kind {
    PUSHED,
    COMMITTED,
    PULLED
  }
}

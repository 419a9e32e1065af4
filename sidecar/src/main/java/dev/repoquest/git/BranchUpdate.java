package dev.repoquest.git;

import org.eclipse.jgit.lib.ObjectId;

/**
 * A move of a branch, to be made only if the branch is still where it was seen.
 *
 * @param from the zero id for a branch that must not exist yet
 */
public record BranchUpdate(String branch, ObjectId from, ObjectId to) {
  public static BranchUpdate create(String branch, ObjectId to) {
    return new BranchUpdate(branch, ObjectId.zeroId(), to);
  }

  public boolean creates() {
    return from.equals(ObjectId.zeroId());
  }
}

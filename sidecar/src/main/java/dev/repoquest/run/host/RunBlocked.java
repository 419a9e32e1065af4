package dev.repoquest.run.host;

import dev.repoquest.run.WaitReason;

/** The run cannot go on until somebody changes something. */
public final class RunBlocked extends RuntimeException {
  private final WaitReason obstacle;

  public RunBlocked(WaitReason obstacle) {
    super(obstacle.name());
    this.obstacle = obstacle;
  }

  public WaitReason obstacle() {
    return obstacle;
  }
}

package dev.repoquest.run.host;

import dev.repoquest.run.Awaited;

/** The run cannot go on until somebody changes something. */
public final class Blocked extends RuntimeException {
  private final Awaited obstacle;

  public Blocked(Awaited obstacle) {
    super(obstacle.name());
    this.obstacle = obstacle;
  }

  public Awaited obstacle() {
    return obstacle;
  }
}

package dev.repoquest.testing;

import java.io.IOException;
import java.util.Map;

/** The two kinds of Forgejo that tests run on. */
public enum ForgejoKind {
  FAKE,
  REAL;

  /** A world of a test's own, for it to close. {@code more} holds further {@code RQ_} variables. */
  public World newWorld(Map<String, String> more) throws IOException {
    if (this == REAL) {
      World.assumeForgejo();
    }
    return new World(this == REAL, more);
  }

  /** The world with a grader that tests share. */
  public World graded() throws IOException {
    if (this == REAL) {
      World.assumeForgejo();
    }
    return World.graded(this == REAL);
  }

  @Override
  public String toString() {
    return this == REAL ? "real Forgejo" : "the fake";
  }
}

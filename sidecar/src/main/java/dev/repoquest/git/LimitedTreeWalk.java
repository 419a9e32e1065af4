package dev.repoquest.git;

import dev.repoquest.base.Failure;
import java.io.IOException;
import org.eclipse.jgit.lib.ObjectReader;
import org.eclipse.jgit.treewalk.TreeWalk;

/**
 * A walk over files that ends in a {@link Failure} once there are too many to keep. A few small
 * objects can describe more paths than fit in memory.
 */
final class LimitedTreeWalk extends TreeWalk {
  private static final int MAX_PATHS = 100_000;
  private static final long MAX_PATH_BYTES = 12 << 20;

  private int paths;
  private long bytes;

  LimitedTreeWalk(ObjectReader reader) {
    super(reader);
    setRecursive(true);
  }

  /** Walks to the end only to check the limit, before the whole tree is read in some other way. */
  void toTheEnd() throws IOException {
    boolean more = true;
    while (more) {
      more = next();
    }
  }

  @Override
  public boolean next() throws IOException {
    boolean found = super.next();
    if (found) {
      count();
    }
    return found;
  }

  @Override
  public void enterSubtree() throws IOException {
    count();
    super.enterSubtree();
  }

  private void count() {
    paths++;
    bytes += getPathLength();
    if (paths > MAX_PATHS || bytes > MAX_PATH_BYTES) {
      throw Failure.tooLarge(
          "A commit has more than "
              + MAX_PATHS
              + " files and folders. Take out those that do not belong in git.");
    }
  }
}

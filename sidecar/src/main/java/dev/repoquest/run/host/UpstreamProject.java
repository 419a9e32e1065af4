package dev.repoquest.run.host;

import dev.repoquest.run.RepoRef;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.eclipse.jgit.lib.ObjectId;

/**
 * What a maintainer does in a simulated project: the run's repository, which its learner has
 * forked.
 */
public interface UpstreamProject {
  /** The learner's fork, once there is one. */
  Optional<RepoRef> fork() throws IOException;

  /** Fetches a fork into the run's workspace, and returns the tip of each branch. */
  Map<String, ObjectId> fetch(RepoRef fork) throws IOException;

  /** Opens an issue that is assigned to nobody, and returns its number. */
  int openIssue(String title, String body, List<String> labels) throws IOException;

  void assignLearner(int issue) throws IOException;

  /** Approves or asks for changes, unless a review that ends in the same marker is there. */
  void review(int pull, boolean approve, String body, String marker) throws IOException;

  /** Merges a pull request at that commit, and says whether it could. */
  boolean merge(int pull, ObjectId head, String title) throws IOException;
}

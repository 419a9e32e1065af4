package dev.repoquest.run.course;

import dev.repoquest.git.Trees;
import dev.repoquest.run.Run;
import java.io.IOException;
import java.util.List;
import org.eclipse.jgit.lib.ObjectId;

/** Where a run's submissions are stored, with what its learner was given on the way. */
public interface WorkLog {
  /** Oldest first. */
  List<Submission> submissions(Run run);

  void add(Run run, Submission submission);

  /** Does nothing if the run has the like of it already, however early. */
  void add(Run run, Assistance assistance);

  void setArrival(Submission submission, long time);

  /**
   * Keeps a submission's files, if {@code trees} has them, and marks it as complete.
   *
   * @param scaffold the quest's own starter code for the chapter, which need not be kept again
   */
  void complete(Run run, Submission submission, ObjectId scaffold, Trees trees) throws IOException;

  /** Notes that all of a run's submissions are complete, until it gets another. */
  void markComplete(Run run);
}

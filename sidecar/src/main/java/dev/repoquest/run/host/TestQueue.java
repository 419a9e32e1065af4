package dev.repoquest.run.host;

import dev.repoquest.git.Trees;
import dev.repoquest.grading.CodeUnderTest;
import dev.repoquest.run.ChapterRun;
import dev.repoquest.run.Run;
import dev.repoquest.run.Verdict;
import java.io.IOException;
import java.util.Optional;
import org.eclipse.jgit.lib.ObjectId;

/** Where learners' code is handed in to be tested. Verdicts come later. */
public interface TestQueue {
  /**
   * A commit to test against one of a run's chapters.
   *
   * @param trees can read the code, but only during the call that is given this
   * @param again whether the learner has asked for it, so that no earlier result will do
   */
  record Submission(
      Run run,
      ChapterRun chapter,
      ObjectId commit,
      CodeUnderTest code,
      Trees trees,
      boolean again) {}

  /** The verdict of what was handed in last for a chapter, in whichever edition. */
  Optional<Verdict> latest(Run run, ChapterRun chapter);

  /** The latest verdict of a commit in the run's present edition. */
  Optional<Verdict> of(Run run, ChapterRun chapter, ObjectId commit);

  /** It replaces whatever is still waiting for that chapter. */
  Verdict submit(Submission submission) throws IOException;
}

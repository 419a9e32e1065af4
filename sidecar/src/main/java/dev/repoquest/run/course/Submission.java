package dev.repoquest.run.course;

/**
 * A commit that has reached the server as work on a chapter. Times are milliseconds since the
 * epoch, and none is taken from the commit itself.
 *
 * @param id 0 until it is stored
 * @param starter the commit that the chapter's branch was handed out at
 * @param seenAt when RepoQuest first saw it
 * @param arrivedAt when the host took it in, which is earlier if RepoQuest was away
 * @param complete whether its files have been kept, and the host has been asked for its arrival
 */
public record Submission(
    long id,
    String edition,
    String chapter,
    String commit,
    String starter,
    Steps steps,
    long seenAt,
    long arrivedAt,
    boolean complete) {
  /** How far the learner had got, in a chapter that is scored by its steps. */
  public record Steps(int passed, int total) {
    public static final Steps NONE = new Steps(0, 0);
  }

  public boolean isScoredBySteps() {
    return steps.total() > 0;
  }

  /** Whether both say the same of the same chapter, whenever they were seen. */
  public boolean repeats(Submission other) {
    return chapter.equals(other.chapter)
        && commit.equals(other.commit)
        && steps.equals(other.steps);
  }
}

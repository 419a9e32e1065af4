package dev.repoquest.run;

/** What a run is waiting for. Each has a sentence in the message bundle that says what to do. */
public enum WaitReason {
  SET_UP,
  NEXT_CHAPTER,
  MERGE,
  STEPS,
  TESTS,
  PULL_CLOSED,
  PULL_DELETED,
  BRANCH_DELETED,
  ISSUE_DELETED,
  CONFLICT,
  NOT_ON_DEFAULT_BRANCH,
  PROTECTED,
  ARCHIVED,
  ISSUES_OFF,
  PULLS_OFF,
  NO_DEFAULT_BRANCH,
  CREATION_REFUSED,
  BOT_REFUSED,
  SIGN_IN,
  SUSPENDED,
  TOO_LARGE,
  HOST,
  FAULT,
  NOTHING,
  REPOSITORY_DELETED,
  STARTED_OVER;

  /** Whether "Restore chapter" is the cure. */
  public boolean restorable() {
    return this == PULL_CLOSED
        || this == PULL_DELETED
        || this == BRANCH_DELETED
        || this == ISSUE_DELETED
        || this == NOT_ON_DEFAULT_BRANCH;
  }

  /** Whether the chapter is over but for its work, which the learner may choose to leave behind. */
  public boolean holdsBackWork() {
    return this == CONFLICT || this == NOT_ON_DEFAULT_BRANCH;
  }
}

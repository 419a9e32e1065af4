package dev.repoquest.quest;

import java.util.List;

/**
 * Something that is true or false of what a learner did.
 *
 * @param subject the file, branch, tag, remote, commit or pattern that it is about
 * @param values what that is compared with
 */
public record Condition(Kind kind, String subject, List<String> values, boolean negated) {
  /** The kinds, each with a sentence in the message bundle that says what was expected. */
  public enum Kind {
    EXISTS,
    GONE,
    EQUALS,
    MATCHES,
    ONLY,
    NO_CONFLICT_MARKERS,
    MESSAGE,
    ON_BRANCH,
    BRANCH,
    MERGE,
    LINEAR,
    REVERTS,
    CONTAINS,
    TAG,
    ANNOTATED,
    TAG_AT,
    REMOTE,
    SAYS,
    CLAIMS,
    SOLVES,
    CLOSES_ANY,
    CLOSES_CLAIMED
  }

  public String value() {
    return values.isEmpty() ? "" : values.get(0);
  }

  public boolean hasPatternAsSubject() {
    return kind == Kind.MESSAGE || kind == Kind.SAYS;
  }

  public boolean hasPatternAsValue() {
    return kind == Kind.MATCHES;
  }
}

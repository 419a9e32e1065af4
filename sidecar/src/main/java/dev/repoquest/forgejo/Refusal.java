package dev.repoquest.forgejo;

import java.util.Set;
import java.util.stream.Stream;

/** Why Forgejo would not carry out a call. This is the one place that reads its status codes. */
public enum Refusal {
  /** The user or repository has been renamed. */
  MOVED(301, 307),
  BAD_REQUEST(400),
  /** The credential is unknown or revoked, or Forgejo lets no visitor in. */
  SIGNED_OUT(401),
  FORBIDDEN(403),
  /** There is no such thing, or the caller may not know of it. */
  NOT_FOUND(404),
  /** A pull request cannot be merged, or not yet. */
  NOT_MERGEABLE(405),
  /** It exists already, or has changed meanwhile. */
  CONFLICT(409),
  /** A ticket cannot be opened or closed in its present state. */
  WRONG_STATE(412),
  INVALID(422),
  OTHER;

  @SuppressWarnings("ImmutableEnumChecker") // The set is unmodifiable.
  private final Set<Integer> statuses;

  Refusal(Integer... statuses) {
    this.statuses = Set.of(statuses);
  }

  static Refusal of(int status) {
    return Stream.of(values())
        .filter(each -> each.statuses.contains(status))
        .findFirst()
        .orElse(OTHER);
  }
}

package dev.repoquest.quest;

import static java.util.stream.Collectors.toSet;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * One thing for the learner to do.
 *
 * @param branch the branch that is judged: empty for the chapter's, and {@code *} for any but the
 *     default one
 * @param local whether it leaves nothing that is pushed, so that without the coach it passes with a
 *     later step
 * @param block whether the coach stops a commit or push that does not meet the conditions
 * @param next the step that follows unless a route applies; {@link #END} for none
 * @param solve the shell commands that do it, which only the author's tool runs; empty if those in
 *     the goal do
 * @param byHand shell commands that stand in for what the goal asks in words, and run before those
 *     that it shows
 */
public record Step(
    String id,
    String goal,
    List<String> hints,
    Set<Event> on,
    String branch,
    List<Condition> when,
    boolean local,
    boolean block,
    String next,
    List<Route> routes,
    List<Mistake> mistakes,
    List<BotAction> then,
    String solve,
    String byHand) {
  public static final String END = "end";

  /** As a step's branch: any but the default one. */
  public static final String ANY_BRANCH = "*";

  /** What a step can listen to. */
  public enum Event {
    CLONE,
    CHECKOUT,
    BRANCH,
    PULL,
    RESET,
    STASH,
    RESTORE,
    BEFORE_COMMIT,
    COMMIT,
    MERGE,
    REBASE,
    TAG,
    BEFORE_PUSH,
    PUSH,
    PULL_REQUEST_OPENED,
    PULL_REQUEST_MERGED,
    FORK,
    COMMENT,
    REVIEW;

    /** The event that this one comes just before, or else itself. */
    public Event completed() {
      return this == BEFORE_COMMIT ? COMMIT : this == BEFORE_PUSH ? PUSH : this;
    }

    /**
     * Whether a step that listens to this hears of {@code happened}. To git, restoring a file is a
     * checkout too.
     */
    public boolean covers(Event happened) {
      return happened == this || (this == CHECKOUT && happened == RESTORE);
    }

    public boolean isBeforeHook() {
      return this != completed();
    }

    /** Whether nothing that is pushed shows that it happened. */
    public boolean isInvisibleOnRemote() {
      return this == CLONE
          || this == CHECKOUT
          || this == BRANCH
          || this == PULL
          || this == RESET
          || this == STASH
          || this == RESTORE;
    }

    /** Whether it happens in the forge's pages. */
    public boolean isOnForgePages() {
      return compareTo(PULL_REQUEST_OPENED) >= 0;
    }
  }

  /** Another step to go to, if the conditions also hold when this one is passed. */
  public record Route(List<Condition> when, String next) {}

  /**
   * A known way to get it wrong.
   *
   * @param next the step to go to; empty to stay
   * @param make the shell commands that make the mistake
   * @param undo those that put it right
   */
  public record Mistake(
      String id,
      Set<Event> on,
      List<Condition> when,
      String say,
      boolean block,
      String next,
      String make,
      String undo) {
    /** Whether only the coach can see it. */
    public boolean isAboutTheClone() {
      return when.stream().anyMatch(condition -> condition.kind().scope() == Condition.Scope.CLONE);
    }
  }

  /**
   * Something that RepoQuest does, as a teammate or a maintainer, once the step is passed.
   *
   * @param branch where commits go; empty for the chapter's branch, or upstream's default one
   */
  public record BotAction(
      Kind kind, String text, String branch, List<StepScript.CommitSpec> commits) {
    /** What can be done. */
    public enum Kind {
      PUSH,
      COMMENT,
      ASSIGN,
      REQUEST_CHANGES,
      APPROVE,
      MERGE;

      /** Whether only the maintainer of a project that the learner has forked can do it. */
      public boolean needsMaintainer() {
        return this != PUSH && this != COMMENT;
      }
    }
  }

  public Optional<Mistake> mistake(String mistakeId) {
    return mistakes.stream().filter(mistake -> mistake.id().equals(mistakeId)).findFirst();
  }

  /** Whether, without the coach, it can only pass together with a later step that pushes. */
  public boolean waitsForLaterPush() {
    return local
        || on.stream()
            .noneMatch(event -> event.completed() == Event.PUSH || event.isOnForgePages());
  }

  /** Whether it asks for a tag or a branch, which can come and go without any branch moving. */
  public boolean isAboutRefs() {
    return when.stream().anyMatch(condition -> condition.kind().scope() == Condition.Scope.REFS);
  }

  /** Every step that can follow this one. */
  public Set<String> successors() {
    Stream<String> jumps =
        Stream.concat(routes.stream().map(Route::next), mistakes.stream().map(Mistake::next));
    return Stream.concat(Stream.of(next), jumps).filter(id -> !id.isEmpty()).collect(toSet());
  }

  /** Its own conditions, and those of its routes and mistakes. */
  public Stream<Condition> conditions() {
    return Stream.of(
            Stream.of(when), routes.stream().map(Route::when), mistakes.stream().map(Mistake::when))
        .flatMap(lists -> lists)
        .flatMap(List::stream);
  }
}

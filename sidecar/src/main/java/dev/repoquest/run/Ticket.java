package dev.repoquest.run;

import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * An issue or a pull request, as the host has it.
 *
 * @param ours whether RepoQuest wrote it
 * @param head null for an issue
 */
public record Ticket(
    Id id, State state, String title, String body, boolean ours, @Nullable Head head) {
  /** The two kinds share one series of numbers. */
  public enum Kind {
    ISSUE,
    PULL
  }

  /** Only a pull request can be merged. */
  public enum State {
    OPEN,
    CLOSED,
    MERGED
  }

  /** Names a ticket within its repository. */
  public record Id(Kind kind, int number) {
    public static Optional<Id> of(Kind kind, @Nullable Integer number) {
      return number == null ? Optional.empty() : Optional.of(new Id(kind, number));
    }
  }

  /**
   * What a pull request proposes.
   *
   * @param commit the branch's tip, even if the branch is gone; empty if the host does not know
   * @param mergedAs the commit that merged it, or empty
   * @param mergedAt when that was, in milliseconds since the epoch; 0 if the host does not say
   */
  public record Head(String branch, String commit, String mergedAs, long mergedAt) {
    public Head(String branch, String commit, String mergedAs) {
      this(branch, commit, mergedAs, 0);
    }
  }

  /**
   * A ticket that RepoQuest opened.
   *
   * @param marker the one that its body ends with; empty if that has been edited away
   */
  public record Marked(Id id, String marker) {
    public static Marked of(Id id, String body) {
      return new Marked(id, markerOf(body).orElse(""));
    }
  }

  /** A comment by RepoQuest. */
  public record Comment(long id, String body) {}

  /** The hidden comment that a post of RepoQuest's ends with, by which it is found again. */
  public static Optional<String> markerOf(String body) {
    String last = body.substring(Math.max(0, body.lastIndexOf("<!--"))).strip();
    return Optional.of(last).filter(text -> text.matches("<!-- repoquest [\\w. ]{1,60} -->"));
  }

  public int number() {
    return id.number();
  }

  public boolean open() {
    return state == State.OPEN;
  }

  public boolean merged() {
    return state == State.MERGED;
  }
}

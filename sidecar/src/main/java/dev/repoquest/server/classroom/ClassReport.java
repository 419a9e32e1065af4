package dev.repoquest.server.classroom;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import dev.repoquest.base.text.Messages;
import dev.repoquest.run.ChapterRun;
import dev.repoquest.server.classroom.roster.Person;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How a class is doing. This is also the JSON export.
 *
 * @param name its team's
 * @param roster its learners, and the seats of those who have not joined
 */
public record ClassReport(
    long id, String name, List<Assigned> quests, String title, List<Enrolled> roster) {
  /**
   * A line of the gradebook.
   *
   * @param login empty for a seat whose learner is not in the class
   * @param person as their seat describes them, with its gaps filled from their account
   * @param seat as the roster alone describes them; null if they have no seat
   */
  public record Enrolled(String login, Person person, @Nullable Person seat) {}

  /** One quest in a class. {@code due} is an ISO 8601 time. */
  public record Assigned(
      long id,
      String title,
      @Nullable String due,
      List<Summary> chapters,
      List<Learner> learners,
      double maxScore) {}

  /**
   * One chapter across the class.
   *
   * @param here how many learners have got this far and no further
   * @param medianSeconds of those who have done it
   * @param failing the tests that learners' latest commits fail, the commonest first
   */
  public record Summary(
      String label,
      String title,
      int done,
      int here,
      @Nullable Long medianSeconds,
      List<Prompt> questions,
      int points,
      List<FailingTest> failing) {}

  /** A test, and how many of the learners who have been tested fail it. */
  public record FailingTest(String name, int learners, int tested) {}

  /** A question that a chapter asks. */
  public record Prompt(String id, String text) {}

  /**
   * One learner in one quest.
   *
   * @param state the run's, or {@code not-started}
   * @param attempts how many runs they have made
   * @param checks the latest CI status; empty if there is none
   * @param help why they may need help; empty if nothing suggests it
   */
  public record Learner(
      String login,
      String name,
      @Nullable Long run,
      String repository,
      String state,
      int attempts,
      String checks,
      boolean late,
      String help,
      List<Cell> chapters,
      @JsonUnwrapped Total total,
      @JsonUnwrapped Identity identity) {
    Learner withHelp(String reason) {
      return new Learner(
          login,
          name,
          run,
          repository,
          state,
          attempts,
          checks,
          late,
          reason,
          chapters,
          total,
          identity);
    }

    public long done() {
      return chapters.stream().filter(cell -> cell.state().equals(Cell.DONE)).count();
    }

    public int hints() {
      return chapters.stream().mapToInt(Cell::hints).sum();
    }
  }

  /**
   * A learner's result in a whole quest.
   *
   * @param score null if no chapter has one
   * @param extension an ISO 8601 time
   */
  public record Total(@Nullable Double score, double maxScore, @Nullable String extension) {}

  /** Who a learner is, beyond a user name that may change hands. */
  public record Identity(String accountId, String email, String studentId) {}

  /**
   * One learner in one chapter.
   *
   * @param seconds from its opening to its end, or to now
   */
  public record Cell(
      String label,
      String state,
      @Nullable Integer pull,
      long seconds,
      boolean solutionOpened,
      int hints,
      boolean late,
      List<String> changedProtected,
      List<Reply> answers,
      @JsonUnwrapped Grade grade,
      @JsonUnwrapped Ending ending) {
    public static final String NOT_STARTED = "not-started";
    public static final String IN_PROGRESS = "in-progress";
    public static final String DONE = "done";
    public static final String SKIPPED = "skipped";
  }

  /**
   * A learner's score in a chapter.
   *
   * @param commit the one that was scored
   * @param due this learner's deadline
   * @param frozenBy how they got the reference code, if they have
   * @param awaitsTests whether a commit that counts has no result yet
   * @param manual an instructor's latest word on it
   */
  public record Grade(
      @Nullable Double score,
      int maxScore,
      @Nullable String commit,
      @Nullable String due,
      @Nullable String frozenBy,
      boolean awaitsTests,
      @Nullable Manual manual) {
    public boolean overridden() {
      return manual != null && manual.score() != null;
    }
  }

  /** {@code score} is null if it is only a comment. */
  public record Manual(@Nullable Double score, String comment, String by, String at) {}

  /**
   * How a chapter ended, if it has.
   *
   * @param endedBy merge, steps, hand or skip
   * @param ownCommits null if they were not counted
   * @param noOwnCommit whether it asks for code, and is done with no commit of the learner's
   */
  public record Ending(
      @Nullable String endedAt,
      @Nullable String endedBy,
      @Nullable Integer ownCommits,
      boolean noOwnCommit) {
    static final Ending NOT_STARTED = new Ending(null, null, 0, false);

    public boolean byHand() {
      return Messages.key(ChapterRun.Ending.HAND).equals(endedBy);
    }
  }

  /** A learner's latest answer. {@code correct} is null for free text. */
  public record Reply(String question, String answer, @Nullable Boolean correct, int attempts) {}
}

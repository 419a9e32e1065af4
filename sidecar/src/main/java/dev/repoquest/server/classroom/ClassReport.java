package dev.repoquest.server.classroom;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** How a class is doing. This is also the JSON export. */
public record ClassReport(long id, String name, List<Assigned> quests) {
  /** One quest in a class. {@code due} is an ISO 8601 time. */
  public record Assigned(
      long id,
      String title,
      @Nullable String due,
      List<Summary> chapters,
      List<Learner> learners) {}

  /**
   * One chapter across the class.
   *
   * @param here how many learners have got this far and no further
   * @param medianSeconds of those who have done it
   */
  public record Summary(
      String label,
      String title,
      int done,
      int here,
      @Nullable Long medianSeconds,
      List<Prompt> questions) {}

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
      List<Cell> chapters) {
    public long done() {
      return chapters.stream().filter(cell -> cell.state().equals(Cell.DONE)).count();
    }

    public int hints() {
      return chapters.stream().mapToInt(Cell::hints).sum();
    }
  }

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
      List<Reply> answers) {
    public static final String NOT_STARTED = "not-started";
    public static final String IN_PROGRESS = "in-progress";
    public static final String DONE = "done";
    public static final String SKIPPED = "skipped";
  }

  /** A learner's latest answer. {@code correct} is null for free text. */
  public record Reply(String question, String answer, @Nullable Boolean correct, int attempts) {}
}

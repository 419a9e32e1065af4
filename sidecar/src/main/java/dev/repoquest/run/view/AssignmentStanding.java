package dev.repoquest.run.view;

import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * An assignment as one of its learners sees it.
 *
 * @param opens null once it has
 * @param due their own deadline
 * @param extended whether they have an extension
 */
public record AssignmentStanding(
    long quest,
    String title,
    @Nullable Instant opens,
    @Nullable Instant due,
    boolean extended,
    @Nullable Double score,
    double maxScore,
    List<ChapterStanding> chapters) {
  /**
   * One chapter of it.
   *
   * @param overdue whether its deadline has passed, and it has not ended
   * @param late whether its deadline passed before it ended, or has now
   * @param frozen whether they have been given its reference code
   * @param instructor who has scored it or commented on it; otherwise empty
   */
  public record ChapterStanding(
      String label,
      String title,
      @Nullable Instant due,
      boolean overdue,
      boolean late,
      @Nullable Double score,
      int maxScore,
      boolean frozen,
      String instructor,
      String comment) {}

  public boolean overdue() {
    return chapters.stream().anyMatch(ChapterStanding::overdue);
  }

  public boolean late() {
    return chapters.stream().anyMatch(ChapterStanding::late);
  }

  public boolean hasFeedback() {
    return chapters.stream().anyMatch(chapter -> !chapter.instructor().isEmpty());
  }

  public Optional<ChapterStanding> chapter(String label) {
    return chapters.stream().filter(chapter -> chapter.label().equals(label)).findFirst();
  }
}

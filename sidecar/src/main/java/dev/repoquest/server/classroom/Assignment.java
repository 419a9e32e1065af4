package dev.repoquest.server.classroom;

import static java.util.stream.Collectors.toSet;

import dev.repoquest.server.scores.ChapterScore;
import java.time.Instant;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * A quest that a class has been set.
 *
 * @param edition the one whose chapters, points and tests give the scores
 * @param proposedEdition the one that everybody is being tested against, to see what it would
 *     change
 * @param latestEdition the quest's newest
 */
public record Assignment(
    long classId,
    long quest,
    String title,
    String edition,
    @Nullable String proposedEdition,
    String latestEdition,
    Schedule schedule,
    Switches switches) {
  /** When learners may have reference solutions. */
  public enum Solutions {
    ALWAYS,
    AFTER_DUE,
    NEVER
  }

  /**
   * What learners may do.
   *
   * @param skipping null if they may skip whichever chapters they may have the solutions of
   * @param gate null if the quest decides
   */
  public record Switches(Solutions solutions, @Nullable Boolean skipping, @Nullable Boolean gate) {
    public static final Switches NONE = new Switches(Solutions.ALWAYS, null, null);
  }

  /** A solution holds those before it, so it stays locked for as long as any of them does. */
  Set<String> lockedSolutions(List<String> labels, @Nullable Instant extension, Instant now) {
    Predicate<String> isFree =
        label ->
            switch (switches.solutions()) {
              case ALWAYS -> true;
              case AFTER_DUE ->
                  ChapterScore.isLate(now.toEpochMilli(), schedule.deadline(label, extension));
              case NEVER -> false;
            };
    return labels.stream().dropWhile(isFree).collect(toSet());
  }
}

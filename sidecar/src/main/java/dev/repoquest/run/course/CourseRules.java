package dev.repoquest.run.course;

import static java.util.Objects.requireNonNullElse;

import dev.repoquest.quest.Quest;
import dev.repoquest.run.ChapterRun;
import dev.repoquest.run.RunRequest;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What a learner's classes ask of their runs of one quest, as of now.
 *
 * @param edition the one that is scored; null unless the quest is assigned to them
 * @param open whether they may start
 * @param lockedSolutions the labels of the chapters whose reference code they may not have
 * @param skipping null if that depends on whether they may have the skipped chapters' solutions
 * @param gate null if the quest decides
 */
public record CourseRules(
    @Nullable String edition,
    boolean open,
    Set<String> lockedSolutions,
    @Nullable Boolean skipping,
    @Nullable Boolean gate) {
  public static final CourseRules NONE = new CourseRules(null, true, Set.of(), null, null);

  public boolean isAssigned() {
    return edition != null;
  }

  public boolean hasGate(Quest quest) {
    return requireNonNullElse(gate, quest.rules().tests().gate());
  }

  public boolean allowsSolution(String label) {
    return !lockedSolutions.contains(label);
  }

  /** Whether they may have a chapter's own starter code, which holds all earlier solutions. */
  public boolean allowsSolutionsBefore(String label, Quest quest) {
    return quest.labels().stream()
        .takeWhile(each -> !each.equals(label))
        .allMatch(this::allowsSolution);
  }

  public boolean allowsSkipTo(String label, Quest quest) {
    return requireNonNullElse(skipping, allowsSolutionsBefore(label, quest));
  }

  public boolean allows(RunRequest request, ChapterRun current, Quest quest) {
    return switch (request.action()) {
      case SOLUTION -> allowsSolution(current.label());
      case EARLIER_SOLUTION -> allowsSolutionsBefore(current.label(), quest);
      case SKIP -> allowsSkipTo(request.target(), quest);
      case RESET, RESTORE, DONE, UPDATE -> true;
    };
  }
}

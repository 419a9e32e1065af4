package dev.repoquest.server.classroom;

import dev.repoquest.quest.Quest;
import dev.repoquest.run.course.CourseRules;
import dev.repoquest.run.course.Coursework;
import dev.repoquest.run.course.WorkLog;
import dev.repoquest.server.db.Database;
import dev.repoquest.server.scores.SubmissionTable;
import java.time.Clock;
import java.time.Instant;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Tells runs what their learners' assignments ask. Where several classes have set a quest, the
 * strictest holds.
 */
record ClassCoursework(Database database, Clock clock) implements Coursework {
  @Override
  public CourseRules rules(long learner, long questId, Quest quest) {
    return rules(new AssignmentTable(database).binding(learner, questId), learner, quest);
  }

  CourseRules rules(List<Assignment> assignments, long learner, Quest quest) {
    if (assignments.isEmpty()) {
      return CourseRules.NONE;
    }
    Instant now = clock.instant();
    Set<String> locked = new HashSet<>();
    for (Assignment assignment : assignments) {
      Instant extension =
          assignment.switches().solutions() == Assignment.Solutions.AFTER_DUE
              ? new ExtensionTable(database).of(assignment, List.of(learner)).get(learner)
              : null;
      locked.addAll(assignment.lockedSolutions(quest.labels(), extension, now));
    }
    boolean open = assignments.stream().anyMatch(assignment -> assignment.schedule().isOpenAt(now));
    return new CourseRules(
        assignments.get(0).edition(),
        open,
        locked,
        strictest(assignments, Assignment.Switches::skipping, false),
        strictest(assignments, Assignment.Switches::gate, true));
  }

  @Override
  public WorkLog workLog() {
    return new SubmissionTable(database);
  }

  /** A switch is lenient only if all classes have made it so. One that is not set is null. */
  private static @Nullable Boolean strictest(
      List<Assignment> assignments,
      Function<Assignment.Switches, @Nullable Boolean> value,
      boolean strict) {
    List<Optional<Boolean>> all =
        assignments.stream()
            .map(assignment -> Optional.ofNullable(value.apply(assignment.switches())))
            .toList();
    if (all.contains(Optional.of(strict))) {
      return strict;
    }
    return all.contains(Optional.<Boolean>empty()) ? null : !strict;
  }
}

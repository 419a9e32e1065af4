package dev.repoquest.quest;

import java.time.Instant;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A chapter's checked steps: a state machine that begins at the first. It is data, and runs no
 * code. All text in it is a template.
 *
 * @param endsChapter whether the last step, and not a merge, finishes the chapter
 * @param values for each name, the choices from which each run gets one
 * @param history commits that are generated on top of the scaffold
 * @param issues the simulated project's own issues, in a quest whose workflow is to fork
 */
public record StepScript(
    boolean endsChapter,
    Map<String, List<String>> values,
    List<CommitSpec> history,
    boolean shuffled,
    List<Step> steps,
    List<ProjectIssue> issues) {
  /**
   * A commit to be generated.
   *
   * @param id by which conditions name it; may be empty
   * @param date null for the moment at which it is made
   * @param appended text to add at the end of files
   */
  public record CommitSpec(
      String id,
      String message,
      String author,
      @Nullable Instant date,
      Map<String, String> written,
      Map<String, String> appended,
      List<String> deleted) {}

  /** An issue that a learner can claim, and what holds once it is solved. */
  public record ProjectIssue(
      String title, String body, List<String> labels, List<Condition> solved) {}

  public Optional<Step> step(String id) {
    return steps.stream().filter(step -> step.id().equals(id)).findFirst();
  }

  /** The steps from one to the end, for a learner who makes no mistake. */
  public Set<Step> usualWayFrom(String id) {
    Set<Step> way = new LinkedHashSet<>();
    Optional<Step> next = step(id);
    while (next.isPresent() && way.add(next.get())) {
      next = step(next.get().next());
    }
    return way;
  }

  public boolean listensTo(Predicate<Step.Event> events) {
    return steps.stream().flatMap(step -> step.on().stream()).anyMatch(events);
  }

  /** Whether any condition in it is about the verdict of the tests. */
  public boolean asksForTests() {
    Stream<Condition> ofIssues = issues.stream().flatMap(issue -> issue.solved().stream());
    return Stream.concat(steps.stream().flatMap(Step::conditions), ofIssues)
        .anyMatch(condition -> condition.kind() == Condition.Kind.TESTS);
  }

  /** The ids that it gives to generated commits. */
  public List<String> commitIds() {
    Stream<CommitSpec> pushed =
        steps.stream()
            .flatMap(step -> step.then().stream())
            .flatMap(action -> action.commits().stream());
    return Stream.concat(history.stream(), pushed)
        .map(CommitSpec::id)
        .filter(id -> !id.isEmpty())
        .toList();
  }
}

package dev.repoquest.run;

import static java.util.stream.Collectors.toMap;

import dev.repoquest.quest.Script;
import dev.repoquest.quest.Step;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.eclipse.jgit.lib.ObjectId;
import org.jspecify.annotations.Nullable;

/**
 * One learner's way through a chapter's steps.
 *
 * @param step the current one, or {@link Step#END}
 * @param passed those behind the learner, in order
 * @param facts what has become known, by name: generated commits' ids, and what {@link
 *     Names#FORK_FACTS} lists
 * @param hints for each step, how many of its hints have been revealed
 */
public record Walk(
    String step,
    List<String> passed,
    Cursor cursor,
    Map<String, String> facts,
    @Nullable Feedback feedback,
    Duties duties,
    Map<String, Integer> hints) {
  /** Before a branch's name, the fact that holds the commit which we are pushing to it. */
  private static final String OUR_PUSH = "our push to ";

  /**
   * What earlier steps have used up, so that it cannot pass a later one too.
   *
   * @param start the commit that the chapter began at
   * @param anchor the commit that passed the last step
   * @param pushed the tips of the remote's branches, when a push last counted
   * @param heard the id of the last comment that counted
   * @param judged what the remote looked like when it last got feedback
   */
  public record Cursor(
      String start, String anchor, Map<String, String> pushed, long heard, String judged) {}

  /** How feedback is meant. Half-done is in progress, and no failure. */
  public enum Tone {
    PASSED,
    IN_PROGRESS,
    MISTAKE
  }

  /**
   * The latest thing said to the learner, in Markdown.
   *
   * @param mistake the id of the known mistake that it is about, or empty
   */
  public record Feedback(Tone tone, String mistake, String text) {}

  /**
   * What RepoQuest has to do before the learner can go on.
   *
   * @param left how many of the last passed step's deeds are still to do
   * @param done how many deeds the chapter has had, which gives each a marker of its own
   * @param notes the comments among them
   * @param reported the commit status that the host has been given
   */
  public record Duties(int left, int done, List<String> notes, String reported) {}

  public static Walk begin(
      Script script,
      ObjectId start,
      Map<String, ObjectId> branches,
      long heard,
      Map<String, String> facts) {
    Cursor cursor = new Cursor(start.name(), start.name(), names(branches), heard, "");
    return new Walk(
        script.steps().get(0).id(),
        List.of(),
        cursor,
        Map.copyOf(facts),
        null,
        new Duties(0, 0, List.of(), ""),
        Map.of());
  }

  /** Whether the last step is passed, and nothing is left for RepoQuest to do. */
  public boolean complete() {
    return step.equals(Step.END) && duties.left() == 0;
  }

  public Optional<Step.Deed> nextDeed(Script script) {
    if (duties.left() == 0) {
      return Optional.empty();
    }
    return script
        .step(passed.get(passed.size() - 1))
        .map(Step::then)
        .filter(deeds -> deeds.size() >= duties.left())
        .map(deeds -> deeds.get(deeds.size() - duties.left()));
  }

  public Walk afterDeed(List<String> moreNotes) {
    return with(
        new Duties(
            duties.left() - 1,
            duties.done() + 1,
            Stream.concat(duties.notes().stream(), moreNotes.stream()).toList(),
            duties.reported()));
  }

  public Walk reportedAs(String status) {
    return with(new Duties(duties.left(), duties.done(), duties.notes(), status));
  }

  /** Notes a push that we are about to make, in case we never hear that it went through. */
  public Walk beforeOurPush(String branch, ObjectId tip) {
    return knowing(Map.of(OUR_PUSH + branch, tip.name()));
  }

  /**
   * Whether a branch of the remote has moved since a push last counted, and not by a push of ours.
   */
  public boolean wasPushed(String branch, ObjectId tip) {
    return !tip.name().equals(cursor.pushed().get(branch))
        && !tip.name().equals(facts.get(OUR_PUSH + branch));
  }

  /** A push of ours is no evidence of the learner's work. */
  public Walk afterOurPush(String branch, ObjectId tip) {
    Cursor moved =
        new Cursor(
            cursor.start(),
            cursor.anchor(),
            plus(cursor.pushed(), Map.of(branch, tip.name())),
            cursor.heard(),
            cursor.judged());
    return with(moved).forgetting(OUR_PUSH + branch);
  }

  public Walk forgetting(String fact) {
    Map<String, String> rest = new TreeMap<>(facts);
    rest.remove(fact);
    return new Walk(step, passed, cursor, rest, feedback, duties, hints);
  }

  public Walk knowing(Map<String, String> more) {
    return new Walk(step, passed, cursor, plus(facts, more), feedback, duties, hints);
  }

  public Walk withOneMoreHint() {
    return new Walk(
        step,
        passed,
        cursor,
        facts,
        feedback,
        duties,
        plus(hints, Map.of(step, hints.getOrDefault(step, 0) + 1)));
  }

  public Walk at(String newStep) {
    return new Walk(newStep, passed, cursor, facts, feedback, duties, hints);
  }

  public Walk passing(Step done, String next) {
    List<String> behind =
        Stream.concat(passed.stream().filter(id -> !id.equals(done.id())), Stream.of(done.id()))
            .toList();
    return new Walk(
        next,
        behind,
        cursor,
        facts,
        feedback,
        new Duties(done.then().size(), duties.done(), duties.notes(), duties.reported()),
        hints);
  }

  public Walk with(Cursor newCursor) {
    return new Walk(step, passed, newCursor, facts, feedback, duties, hints);
  }

  public Walk with(Feedback newFeedback) {
    return new Walk(step, passed, cursor, facts, newFeedback, duties, hints);
  }

  private Walk with(Duties newDuties) {
    return new Walk(step, passed, cursor, facts, feedback, newDuties, hints);
  }

  public static Map<String, String> names(Map<String, ObjectId> refs) {
    return refs.entrySet().stream().collect(toMap(Map.Entry::getKey, ref -> ref.getValue().name()));
  }

  private static <V> Map<String, V> plus(Map<String, V> map, Map<String, V> more) {
    Map<String, V> all = new TreeMap<>(map);
    all.putAll(more);
    return all;
  }
}

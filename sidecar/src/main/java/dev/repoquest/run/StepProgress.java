package dev.repoquest.run;

import static java.util.stream.Collectors.toMap;

import com.fasterxml.jackson.annotation.JsonProperty;
import dev.repoquest.quest.Step;
import dev.repoquest.quest.StepScript;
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
 * @param hints for each step, how many of its hints have been revealed
 */
public record StepProgress(
    String step,
    List<String> passed,
    Cursor cursor,
    Facts facts,
    @Nullable Feedback feedback,
    @JsonProperty("duties") BotActions botActions,
    Map<String, Integer> hints) {

  /**
   * What earlier steps have used up, so that it cannot pass a later one too.
   *
   * @param start the commit that the chapter began at
   * @param lastPassingCommit the commit that passed the last step
   * @param pushed the tips of the remote's branches, when a push last counted
   * @param lastCountedComment the id of the last comment that counted
   * @param lastReviewedState what the remote looked like when it last got feedback
   */
  public record Cursor(
      String start,
      @JsonProperty("anchor") String lastPassingCommit,
      Map<String, String> pushed,
      @JsonProperty("heard") long lastCountedComment,
      @JsonProperty("judged") String lastReviewedState) {}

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
  public record Feedback(Tone tone, String mistake, String text) {
    public static Feedback inProgress(String text) {
      return new Feedback(Tone.IN_PROGRESS, "", text);
    }
  }

  /**
   * What RepoQuest has to do before the learner can go on.
   *
   * @param left how many of the last passed step's actions are still to do
   * @param done how many actions the chapter has had, which gives each a marker of its own
   * @param comments the comments among them
   * @param reportedStatus the commit status that the host has been given
   */
  public record BotActions(
      int left,
      int done,
      @JsonProperty("notes") List<String> comments,
      @JsonProperty("reported") String reportedStatus) {}

  public static StepProgress begin(
      StepScript script,
      ObjectId start,
      Map<String, ObjectId> branches,
      long lastComment,
      Facts facts) {
    Cursor cursor = new Cursor(start.name(), start.name(), commitIds(branches), lastComment, "");
    return new StepProgress(
        script.steps().get(0).id(),
        List.of(),
        cursor,
        facts,
        null,
        new BotActions(0, 0, List.of(), ""),
        Map.of());
  }

  /** Whether the last step is passed, and nothing is left for RepoQuest to do. */
  public boolean complete() {
    return step.equals(Step.END) && botActions.left() == 0;
  }

  public Optional<Step.BotAction> nextBotAction(StepScript script) {
    if (botActions.left() == 0) {
      return Optional.empty();
    }
    return script
        .step(passed.get(passed.size() - 1))
        .map(Step::then)
        .filter(actions -> actions.size() >= botActions.left())
        .map(actions -> actions.get(actions.size() - botActions.left()));
  }

  public StepProgress afterBotAction(List<String> moreComments) {
    return with(
        new BotActions(
            botActions.left() - 1,
            botActions.done() + 1,
            Stream.concat(botActions.comments().stream(), moreComments.stream()).toList(),
            botActions.reportedStatus()));
  }

  public StepProgress reportedAs(String status) {
    return with(
        new BotActions(botActions.left(), botActions.done(), botActions.comments(), status));
  }

  /** Notes a push that we are about to make, in case we never hear that it went through. */
  public StepProgress beforeOurPush(String branch, ObjectId tip) {
    return with(facts.withPendingPush(branch, tip));
  }

  /**
   * Whether a branch of the remote has moved since a push last counted, and not by a push of ours.
   */
  public boolean wasPushed(String branch, ObjectId tip) {
    return !tip.name().equals(cursor.pushed().get(branch))
        && !facts.pendingPush(branch).equals(Optional.of(tip));
  }

  /** A push of ours is no evidence of the learner's work. */
  public StepProgress afterOurPush(String branch, ObjectId tip) {
    Cursor moved =
        new Cursor(
            cursor.start(),
            cursor.lastPassingCommit(),
            plus(cursor.pushed(), Map.of(branch, tip.name())),
            cursor.lastCountedComment(),
            cursor.lastReviewedState());
    return with(moved).with(facts.withoutPendingPush(branch));
  }

  public StepProgress with(Facts newFacts) {
    return new StepProgress(step, passed, cursor, newFacts, feedback, botActions, hints);
  }

  public StepProgress withOneMoreHint() {
    return new StepProgress(
        step,
        passed,
        cursor,
        facts,
        feedback,
        botActions,
        plus(hints, Map.of(step, hints.getOrDefault(step, 0) + 1)));
  }

  public StepProgress at(String newStep) {
    return new StepProgress(newStep, passed, cursor, facts, feedback, botActions, hints);
  }

  public StepProgress passing(Step done, String next) {
    List<String> behind =
        Stream.concat(passed.stream().filter(id -> !id.equals(done.id())), Stream.of(done.id()))
            .toList();
    return new StepProgress(
        next,
        behind,
        cursor,
        facts,
        feedback,
        new BotActions(
            done.then().size(),
            botActions.done(),
            botActions.comments(),
            botActions.reportedStatus()),
        hints);
  }

  public StepProgress with(Cursor newCursor) {
    return new StepProgress(step, passed, newCursor, facts, feedback, botActions, hints);
  }

  public StepProgress with(Feedback newFeedback) {
    return new StepProgress(step, passed, cursor, facts, newFeedback, botActions, hints);
  }

  /** Notes what the remote looks like, now that it has had its feedback. */
  public StepProgress reviewed(String state) {
    return with(
        new Cursor(
            cursor.start(),
            cursor.lastPassingCommit(),
            cursor.pushed(),
            cursor.lastCountedComment(),
            state));
  }

  public StepProgress withoutFeedback() {
    return new StepProgress(step, passed, cursor, facts, null, botActions, hints);
  }

  private StepProgress with(BotActions newActions) {
    return new StepProgress(step, passed, cursor, facts, feedback, newActions, hints);
  }

  public static Map<String, String> commitIds(Map<String, ObjectId> refs) {
    return refs.entrySet().stream().collect(toMap(Map.Entry::getKey, ref -> ref.getValue().name()));
  }

  private static <V> Map<String, V> plus(Map<String, V> map, Map<String, V> more) {
    Map<String, V> all = new TreeMap<>(map);
    all.putAll(more);
    return all;
  }
}

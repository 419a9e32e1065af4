package dev.repoquest.run.steps;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import dev.repoquest.base.text.Escaping;
import dev.repoquest.base.text.Messages;
import dev.repoquest.quest.Condition;
import dev.repoquest.quest.Step;
import dev.repoquest.run.StepProgress;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import org.eclipse.jgit.lib.ObjectId;

/** Decides whether conditions hold of one attempt. */
record ConditionJudge(
    JudgingContext context, RepoState state, StepProgress progress, Attempt attempt) {
  /** Whether none is known to fail. What the remote cannot show is taken on trust. */
  boolean allows(List<Condition> conditions) throws IOException {
    return objection(conditions).isEmpty();
  }

  /** Whether all are known to hold. */
  boolean proves(List<Condition> conditions) throws IOException {
    for (Condition condition : conditions) {
      if (judge(condition).truth() != ConditionResult.Truth.YES) {
        return false;
      }
    }
    return true;
  }

  /** The first of some mistakes that is known to have been made. */
  Optional<Step.Mistake> firstMade(List<Step.Mistake> mistakes) throws IOException {
    for (Step.Mistake mistake : mistakes) {
      if (proves(mistake.when())) {
        return Optional.of(mistake);
      }
    }
    return Optional.empty();
  }

  /** What was expected and what was found, for the first condition that fails. */
  Optional<String> objection(List<Condition> conditions) throws IOException {
    for (Condition condition : conditions) {
      ConditionResult result = judge(condition);
      if (result.truth() == ConditionResult.Truth.PENDING) {
        return Optional.of(result.found());
      }
      if (result.truth() == ConditionResult.Truth.NO) {
        return Optional.of(
            condition.say().isEmpty()
                ? (expectation(condition) + " " + result.found()).strip()
                : context.fill(condition.say()));
      }
    }
    return Optional.empty();
  }

  /** A sentence on what should have been there, or should not. It never shows a pattern. */
  private String expectation(Condition condition) {
    Messages messages = context.messages();
    String subject = Escaping.code(context.fill(condition.subject()));
    String values =
        Escaping.code(condition.values().stream().map(context::fill).collect(joining(", ")));
    if (condition.negated() && messages.has("unexpected", condition.kind())) {
      return messages.of("unexpected", condition.kind(), subject, values);
    }
    String expected = messages.of("expected", condition.kind(), subject, values);
    return messages.get(condition.negated() ? "steps.not-expected" : "steps.expected", expected);
  }

  private ConditionResult judge(Condition condition) throws IOException {
    Condition.Kind kind = condition.kind();
    String subject = fill(kind.subject(), condition.subject());
    List<String> values =
        condition.values().stream().map(value -> fill(kind.value(), value)).toList();
    ConditionResult result =
        kind.scope() == Condition.Scope.COMMIT && attempt.commit() == null
            ? ConditionResult.of(
                false, context.messages().get("found.no-branch", Escaping.code(attempt.branch())))
            : judge(kind, subject, values);
    return condition.negated() ? result.negated() : result;
  }

  /** This has no default case, so a new kind does not compile until it is judged here. */
  private ConditionResult judge(Condition.Kind kind, String subject, List<String> values)
      throws IOException {
    RefConditions refs = new RefConditions(context, state);
    PostConditions posts = new PostConditions(context, attempt);
    return switch (kind) {
      case EXISTS -> files().exists(subject);
      case GONE -> files().gone(subject);
      case EQUALS -> files().equalTo(subject, values.get(0));
      case MATCHES -> files().matches(subject, values.get(0));
      case ONLY -> files().only(values);
      case NO_CONFLICT_MARKERS -> files().noConflictMarkers();
      case MESSAGE -> history().messageMatches(subject);
      case ANY_MESSAGE -> history().anyMessageMatches(subject);
      case COMMITS -> history().hasOwnCommits(Integer.parseInt(subject));
      case EVER_HAD -> history().everHad(subject);
      case MERGE -> history().hasMerges(true);
      case LINEAR -> history().hasMerges(false);
      case REVERTS -> history().reverts(commit(subject));
      case CONTAINS -> history().contains(commit(subject));
      case SOLVES -> solvesClaimedIssue();
      case TESTS -> testsPass();
      case BRANCH -> refs.hasBranch(subject);
      case TAG -> refs.hasTag(subject);
      case ANNOTATED -> refs.hasAnnotatedTag(subject);
      case TAG_AT -> refs.hasTagAt(subject, commit(values.get(0)));
      case ON_BRANCH -> refs.isOnBranch(subject);
      case REMOTE -> refs.hasRemote(subject, values.stream().findFirst());
      case STASHED -> refs.hasStash();
      case SAYS -> posts.says(subject);
      case CLAIMS -> posts.claimsAnIssue();
      case CLOSES_ANY -> posts.closes(reference -> true);
      case CLOSES_CLAIMED -> posts.closes(this::isClaimedIssue);
    };
  }

  private String fill(Condition.Argument argument, String template) {
    return argument == Condition.Argument.PATTERN
        ? context.renderPattern().apply(template)
        : context.fill(template);
  }

  /** Changes count from the commit that passed the last step, if this one builds on that. */
  private FileConditions files() throws IOException {
    ObjectId commit = requireNonNull(attempt.commit());
    ObjectId lastPassing = ObjectId.fromString(progress.cursor().lastPassingCommit());
    boolean buildsOnIt =
        !lastPassing.equals(commit) && context.graph().contains(commit, lastPassing);
    return new FileConditions(context, commit, buildsOnIt ? lastPassing : chapterStart());
  }

  private HistoryConditions history() {
    return new HistoryConditions(context, requireNonNull(attempt.commit()), chapterStart());
  }

  private ObjectId chapterStart() {
    return ObjectId.fromString(progress.cursor().start());
  }

  /** Only the tips of what has been pushed are tested. */
  private ConditionResult testsPass() throws IOException {
    ObjectId commit = requireNonNull(attempt.commit());
    boolean mayTest =
        state.inClone() == null
            && (attempt.pull() != null || state.branches().containsValue(commit));
    return switch (context.tests().of(commit, mayTest)) {
      case PASSED -> ConditionResult.of(true);
      case FAILED -> ConditionResult.of(false);
      case OFF -> ConditionResult.UNKNOWN;
      case QUEUED, RUNNING, ERROR ->
          new ConditionResult(
              ConditionResult.Truth.PENDING,
              context.messages().get(mayTest ? "steps.testing" : "steps.push-to-test"));
    };
  }

  private ConditionResult solvesClaimedIssue() throws IOException {
    Optional<Integer> claimed = progress.facts().claimedIssue();
    // An update may have withdrawn the issue that was claimed, and then nothing is left to solve.
    List<Condition> solved =
        claimed.map(context.projectIssues()::get).stream()
            .flatMap(issue -> issue.solved().stream())
            .filter(each -> each.kind() != Condition.Kind.SOLVES)
            .toList();
    Optional<String> objection = objection(solved);
    return ConditionResult.of(claimed.isPresent() && objection.isEmpty(), objection.orElse(""));
  }

  private boolean isClaimedIssue(String reference) {
    return progress
        .facts()
        .claimedIssue()
        .filter(number -> reference.equals("#" + number))
        .isPresent();
  }

  /**
   * The commit that a script names. One that has not been made yet is the zero id, which nothing
   * contains.
   */
  private ObjectId commit(String id) {
    Optional<ObjectId> known =
        id.equals("tip") ? Optional.ofNullable(attempt.commit()) : progress.facts().commit(id);
    return known.orElse(ObjectId.zeroId());
  }
}

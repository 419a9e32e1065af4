package dev.repoquest.run.steps;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import dev.repoquest.git.CommitGraph;
import dev.repoquest.git.ThreeWayMerge;
import dev.repoquest.quest.Condition;
import dev.repoquest.quest.Patterns;
import dev.repoquest.quest.StepScript;
import dev.repoquest.run.StepProgress;
import java.io.IOException;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import org.eclipse.jgit.lib.ObjectId;
import org.eclipse.jgit.revwalk.RevCommit;
import org.eclipse.jgit.revwalk.RevObject;
import org.eclipse.jgit.revwalk.RevTag;
import org.eclipse.jgit.revwalk.RevWalk;

/** Decides whether conditions hold of one attempt. */
record ConditionJudge(
    JudgingContext context, RepoState state, StepProgress progress, Attempt attempt) {
  /** The conditions on refs other than the judged branch. */
  static final Set<Condition.Kind> REF_KINDS =
      EnumSet.of(
          Condition.Kind.TAG,
          Condition.Kind.ANNOTATED,
          Condition.Kind.TAG_AT,
          Condition.Kind.BRANCH);

  private static final String ASKS =
      "(?i)\\b((can|could|may|shall) i|i('|’)?(d|ll)|i (would|will|can|want)|i('|’| a)m"
          + " (on|going|happy|interested)|let me|assign|claim|take|taking|dibs|mine|work"
          + " on|volunteer)\\b";
  private static final String DECLINES =
      "(?i)\\b(don('|’)?t|do not|won('|’)?t|can('|’)?t|cannot|not going|unassign|no"
          + " longer)\\b.{0,20}\\b(want|take|assign|work|claim|like)|unassign";
  private static final Pattern CLOSING =
      Pattern.compile("(?i)\\b(?:close[sd]?|fix(?:e[sd])?|resolve[sd]?):? (#\\d+)");

  /** Whether none is known to fail. What the remote cannot show is taken on trust. */
  boolean allows(List<Condition> conditions) throws IOException {
    return objection(conditions).isEmpty();
  }

  /** Whether all are known to hold. */
  boolean proves(List<Condition> conditions) throws IOException {
    for (Condition condition : conditions) {
      if (examine(condition).truth() != ConditionResult.Truth.YES) {
        return false;
      }
    }
    return true;
  }

  /** What was expected and what was found, for the first condition that fails. */
  Optional<String> objection(List<Condition> conditions) throws IOException {
    for (Condition condition : conditions) {
      ConditionResult finding = examine(condition);
      if (finding.truth() == ConditionResult.Truth.NO) {
        String values = condition.values().stream().map(context::fill).collect(joining(", "));
        String expected =
            context
                .messages()
                .of(
                    "expected",
                    condition.kind(),
                    FileConditions.quote(context.fill(condition.subject())),
                    FileConditions.quote(values));
        return Optional.of(
            (context
                        .messages()
                        .get(
                            condition.negated() ? "steps.not-expected" : "steps.expected", expected)
                    + " "
                    + finding.found())
                .strip());
      }
    }
    return Optional.empty();
  }

  private ConditionResult examine(Condition condition) throws IOException {
    UnaryOperator<String> fillSubject =
        condition.hasPatternAsSubject() ? context.renderPattern() : context.render();
    UnaryOperator<String> fillValue =
        condition.hasPatternAsValue() ? context.renderPattern() : context.render();
    String subject = fillSubject.apply(condition.subject());
    List<String> values = condition.values().stream().map(fillValue).toList();
    ConditionResult finding =
        switch (condition.kind()) {
          case ON_BRANCH, REMOTE ->
              state.inClone() == null
                  ? ConditionResult.UNKNOWN
                  : inClone(condition.kind(), subject, values, state.inClone());
          case BRANCH -> named(subject, state.branches());
          case TAG, ANNOTATED, TAG_AT -> tag(condition, subject);
          case SAYS, CLAIMS ->
              attempt.comment() == null
                  ? ConditionResult.UNKNOWN
                  : commentSays(condition.kind(), subject, attempt.comment());
          case CLOSES_ANY, CLOSES_CLAIMED ->
              attempt.pull() == null
                  ? ConditionResult.UNKNOWN
                  : closes(condition.kind(), attempt.pull());
          default ->
              attempt.commit() == null
                  ? ConditionResult.of(
                      false,
                      context
                          .messages()
                          .get("found.no-branch", FileConditions.quote(attempt.branch())))
                  : inCommit(condition.kind(), subject, values, attempt.commit());
        };
    return condition.negated() ? finding.negated() : finding;
  }

  private ConditionResult inCommit(
      Condition.Kind kind, String subject, List<String> values, ObjectId commit)
      throws IOException {
    CommitGraph graph = context.graph();
    ObjectId start = ObjectId.fromString(progress.cursor().start());
    ObjectId anchor = ObjectId.fromString(progress.cursor().lastPassingCommit());
    FileConditions files =
        new FileConditions(
            context,
            commit,
            !anchor.equals(commit) && graph.contains(commit, anchor) ? anchor : start);
    String message = graph.parse(commit).getFullMessage();
    return switch (kind) {
      case EXISTS -> files.exists(subject);
      case GONE -> files.gone(subject);
      case EQUALS -> files.equalTo(subject, values.get(0));
      case MATCHES -> files.matches(subject, values.get(0));
      case ONLY -> files.only(values);
      case NO_CONFLICT_MARKERS -> files.noConflictMarkers();
      case MESSAGE ->
          ConditionResult.of(
              Patterns.find(subject, message),
              context.messages().get("found.text", FileConditions.quote(message)));
      case MERGE, LINEAR -> {
        long merges =
            graph.between(start, commit).stream().filter(each -> each.getParentCount() > 1).count();
        yield ConditionResult.of(
            (merges > 0) == (kind == Condition.Kind.MERGE),
            context.messages().get("found.merges", merges));
      }
      case CONTAINS ->
          ConditionResult.of(graph.contains(commit, commit(subject)), describe(commit(subject)));
      case REVERTS -> ConditionResult.of(reverts(commit, commit(subject)));
      default -> solves();
    };
  }

  /** The commit is still in the history, but reverting it again would change nothing. */
  private boolean reverts(ObjectId tip, ObjectId target) throws IOException {
    if (!context.graph().contains(tip, target)) {
      return false;
    }
    ThreeWayMerge.Result again =
        new ThreeWayMerge(context.trees())
            .merge(target, tip, context.graph().parse(target).getParent(0));
    return again.conflicts().isEmpty() && again.tree().equals(context.trees().treeOf(tip));
  }

  private ConditionResult solves() throws IOException {
    StepScript.ProjectIssue issue =
        context
            .projectIssues()
            .get(Integer.valueOf(progress.facts().getOrDefault("claimed", "#0").substring(1)));
    List<Condition> solved =
        issue == null
            ? List.of()
            : issue.solved().stream().filter(each -> each.kind() != Condition.Kind.SOLVES).toList();
    Optional<String> objection = objection(solved);
    // An update may have withdrawn the issue that was claimed, and then nothing is left to solve.
    return ConditionResult.of(
        progress.facts().containsKey("claimed") && objection.isEmpty(), objection.orElse(""));
  }

  private ConditionResult tag(Condition condition, String name) throws IOException {
    ObjectId id = state.tags().get(name);
    if (id == null || condition.kind() == Condition.Kind.TAG) {
      return named(name, state.tags());
    }
    try (RevWalk objects = new RevWalk(context.trees().reader())) {
      RevObject tagged = objects.parseAny(id);
      if (condition.kind() == Condition.Kind.ANNOTATED) {
        return ConditionResult.of(
            tagged instanceof RevTag, context.messages().get("found.lightweight"));
      }
      RevObject target = objects.peel(tagged);
      return ConditionResult.of(
          target.equals(commit(condition.value())),
          target instanceof RevCommit ? describe(target) : "");
    }
  }

  private ConditionResult inClone(
      Condition.Kind kind, String subject, List<String> values, RepoState.Clone local) {
    if (kind == Condition.Kind.ON_BRANCH) {
      return ConditionResult.of(
          local.branch().equals(subject),
          context.messages().get("found.on-branch", FileConditions.quote(local.branch())));
    }
    String url = local.remotes().get(subject);
    if (url == null || values.isEmpty()) {
      return named(subject, local.remotes());
    }
    String wanted = context.repositories().get(values.get(0));
    String path =
        "/" + url.replaceFirst("(\\.git)?/*$", "").replace(':', '/').toLowerCase(Locale.ROOT);
    return ConditionResult.of(
        wanted != null && path.endsWith("/" + wanted.toLowerCase(Locale.ROOT)),
        context.messages().get("found.text", FileConditions.quote(url)));
  }

  private ConditionResult commentSays(
      Condition.Kind kind, String pattern, RepoState.Comment comment) {
    boolean claims =
        context.projectIssues().containsKey(comment.ticket())
            && Patterns.find(ASKS, comment.text())
            && !Patterns.find(DECLINES, comment.text());
    return ConditionResult.of(
        kind == Condition.Kind.CLAIMS ? claims : Patterns.find(pattern, comment.text()),
        context
            .messages()
            .get("found.said", FileConditions.quote(comment.text()), comment.ticket()));
  }

  private ConditionResult closes(Condition.Kind kind, RepoState.Pull pull) {
    List<String> closed =
        CLOSING.matcher(pull.text()).results().map(match -> match.group(1)).toList();
    return ConditionResult.of(
        kind == Condition.Kind.CLOSES_ANY
            ? !closed.isEmpty()
            : closed.contains(progress.facts().get("claimed")),
        context.messages().get("found.text", FileConditions.quote(pull.text())));
  }

  private ConditionResult named(String name, Map<String, ?> present) {
    return ConditionResult.of(
        present.containsKey(name),
        FileConditions.nearMiss(name, present.keySet(), context.messages()));
  }

  /** The zero id, which nothing contains, stands for a commit that has not been made yet. */
  private ObjectId commit(String id) {
    String made = progress.facts().get(CommitGenerator.FACT + id);
    ObjectId known = made == null ? null : ObjectId.fromString(made);
    return requireNonNullElse(id.equals("tip") ? attempt.commit() : known, ObjectId.zeroId());
  }

  private String describe(ObjectId commit) throws IOException {
    return context.graph().has(commit)
        ? context
            .messages()
            .get(
                "found.commit",
                FileConditions.quote(context.graph().parse(commit).getShortMessage()))
        : "";
  }
}

package dev.repoquest.run.steps;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import dev.repoquest.git.Graph;
import dev.repoquest.git.ThreeWay;
import dev.repoquest.quest.Condition;
import dev.repoquest.quest.Patterns;
import dev.repoquest.quest.Script;
import dev.repoquest.run.Walk;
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
record Judge(Board board, Scene scene, Walk walk, Attempt attempt) {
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
      if (examine(condition).truth() != Finding.Truth.YES) {
        return false;
      }
    }
    return true;
  }

  /** What was expected and what was found, for the first condition that fails. */
  Optional<String> objection(List<Condition> conditions) throws IOException {
    for (Condition condition : conditions) {
      Finding finding = examine(condition);
      if (finding.truth() == Finding.Truth.NO) {
        String values = condition.values().stream().map(board::fill).collect(joining(", "));
        String expected =
            board
                .messages()
                .of(
                    "expected",
                    condition.kind(),
                    FileJudge.quote(board.fill(condition.subject())),
                    FileJudge.quote(values));
        return Optional.of(
            (board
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

  private Finding examine(Condition condition) throws IOException {
    UnaryOperator<String> fillSubject =
        condition.hasPatternAsSubject() ? board.renderPattern() : board.render();
    UnaryOperator<String> fillValue =
        condition.hasPatternAsValue() ? board.renderPattern() : board.render();
    String subject = fillSubject.apply(condition.subject());
    List<String> values = condition.values().stream().map(fillValue).toList();
    Finding finding =
        switch (condition.kind()) {
          case ON_BRANCH, REMOTE ->
              scene.local() == null
                  ? Finding.UNKNOWN
                  : inClone(condition.kind(), subject, values, scene.local());
          case BRANCH -> named(subject, scene.branches());
          case TAG, ANNOTATED, TAG_AT -> tag(condition, subject);
          case SAYS, CLAIMS ->
              attempt.said() == null
                  ? Finding.UNKNOWN
                  : said(condition.kind(), subject, attempt.said());
          case CLOSES_ANY, CLOSES_CLAIMED ->
              attempt.pull() == null ? Finding.UNKNOWN : closes(condition.kind(), attempt.pull());
          default ->
              attempt.commit() == null
                  ? Finding.of(
                      false,
                      board.messages().get("found.no-branch", FileJudge.quote(attempt.branch())))
                  : inCommit(condition.kind(), subject, values, attempt.commit());
        };
    return condition.negated() ? finding.negated() : finding;
  }

  private Finding inCommit(
      Condition.Kind kind, String subject, List<String> values, ObjectId commit)
      throws IOException {
    Graph graph = board.graph();
    ObjectId start = ObjectId.fromString(walk.cursor().start());
    ObjectId anchor = ObjectId.fromString(walk.cursor().anchor());
    FileJudge files =
        new FileJudge(
            board,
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
          Finding.of(
              Patterns.find(subject, message),
              board.messages().get("found.text", FileJudge.quote(message)));
      case MERGE, LINEAR -> {
        long merges =
            graph.between(start, commit).stream().filter(each -> each.getParentCount() > 1).count();
        yield Finding.of(
            (merges > 0) == (kind == Condition.Kind.MERGE),
            board.messages().get("found.merges", merges));
      }
      case CONTAINS ->
          Finding.of(graph.contains(commit, commit(subject)), describe(commit(subject)));
      case REVERTS -> Finding.of(reverts(commit, commit(subject)));
      default -> solves();
    };
  }

  /** The commit is still in the history, but reverting it again would change nothing. */
  private boolean reverts(ObjectId tip, ObjectId target) throws IOException {
    if (!board.graph().contains(tip, target)) {
      return false;
    }
    ThreeWay.Result again =
        new ThreeWay(board.trees()).merge(target, tip, board.graph().parse(target).getParent(0));
    return again.conflicts().isEmpty() && again.tree().equals(board.trees().treeOf(tip));
  }

  private Finding solves() throws IOException {
    Script.Chore chore =
        board
            .chores()
            .get(Integer.valueOf(walk.facts().getOrDefault("claimed", "#0").substring(1)));
    List<Condition> solved =
        chore == null
            ? List.of()
            : chore.solved().stream().filter(each -> each.kind() != Condition.Kind.SOLVES).toList();
    Optional<String> objection = objection(solved);
    // An update may have withdrawn the issue that was claimed, and then nothing is left to solve.
    return Finding.of(
        walk.facts().containsKey("claimed") && objection.isEmpty(), objection.orElse(""));
  }

  private Finding tag(Condition condition, String name) throws IOException {
    ObjectId id = scene.tags().get(name);
    if (id == null || condition.kind() == Condition.Kind.TAG) {
      return named(name, scene.tags());
    }
    try (RevWalk objects = new RevWalk(board.trees().reader())) {
      RevObject tagged = objects.parseAny(id);
      if (condition.kind() == Condition.Kind.ANNOTATED) {
        return Finding.of(tagged instanceof RevTag, board.messages().get("found.lightweight"));
      }
      RevObject target = objects.peel(tagged);
      return Finding.of(
          target.equals(commit(condition.value())),
          target instanceof RevCommit ? describe(target) : "");
    }
  }

  private Finding inClone(
      Condition.Kind kind, String subject, List<String> values, Scene.Local local) {
    if (kind == Condition.Kind.ON_BRANCH) {
      return Finding.of(
          local.branch().equals(subject),
          board.messages().get("found.on-branch", FileJudge.quote(local.branch())));
    }
    String url = local.remotes().get(subject);
    if (url == null || values.isEmpty()) {
      return named(subject, local.remotes());
    }
    String wanted = board.repositories().get(values.get(0));
    String path =
        "/" + url.replaceFirst("(\\.git)?/*$", "").replace(':', '/').toLowerCase(Locale.ROOT);
    return Finding.of(
        wanted != null && path.endsWith("/" + wanted.toLowerCase(Locale.ROOT)),
        board.messages().get("found.text", FileJudge.quote(url)));
  }

  private Finding said(Condition.Kind kind, String pattern, Scene.Said said) {
    boolean claims =
        board.chores().containsKey(said.ticket())
            && Patterns.find(ASKS, said.text())
            && !Patterns.find(DECLINES, said.text());
    return Finding.of(
        kind == Condition.Kind.CLAIMS ? claims : Patterns.find(pattern, said.text()),
        board.messages().get("found.said", FileJudge.quote(said.text()), said.ticket()));
  }

  private Finding closes(Condition.Kind kind, Scene.Proposal pull) {
    List<String> closed =
        CLOSING.matcher(pull.text()).results().map(match -> match.group(1)).toList();
    return Finding.of(
        kind == Condition.Kind.CLOSES_ANY
            ? !closed.isEmpty()
            : closed.contains(walk.facts().get("claimed")),
        board.messages().get("found.text", FileJudge.quote(pull.text())));
  }

  private Finding named(String name, Map<String, ?> present) {
    return Finding.of(
        present.containsKey(name), FileJudge.nearMiss(name, present.keySet(), board.messages()));
  }

  /** The zero id, which nothing contains, stands for a commit that has not been made yet. */
  private ObjectId commit(String id) {
    String made = walk.facts().get(Generator.FACT + id);
    ObjectId known = made == null ? null : ObjectId.fromString(made);
    return requireNonNullElse(id.equals("tip") ? attempt.commit() : known, ObjectId.zeroId());
  }

  private String describe(ObjectId commit) throws IOException {
    return board.graph().has(commit)
        ? board
            .messages()
            .get("found.commit", FileJudge.quote(board.graph().parse(commit).getShortMessage()))
        : "";
  }
}

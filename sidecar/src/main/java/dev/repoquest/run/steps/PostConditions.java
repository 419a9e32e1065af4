package dev.repoquest.run.steps;

import dev.repoquest.base.text.Escaping;
import dev.repoquest.quest.Patterns;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/** The conditions on a comment or a pull request. They are unknown of any other attempt. */
record PostConditions(JudgingContext context, Attempt attempt) {
  private static final String ASKS =
      "(?i)\\b((can|could|may|shall) i|i('|’)?(d|ll)|i (would|will|can|want)|i('|’| a)m"
          + " (on|going|happy|interested)|let me|assign|claim|take|taking|dibs|mine|work"
          + " on|volunteer)\\b";
  private static final String DECLINES =
      "(?i)\\b(don('|’)?t|do not|won('|’)?t|can('|’)?t|cannot|not going|unassign|no"
          + " longer)\\b.{0,20}\\b(want|take|assign|work|claim|like)|unassign";
  private static final Pattern CLOSING =
      Pattern.compile("(?i)\\b(?:close[sd]?|fix(?:e[sd])?|resolve[sd]?):? (#\\d+)");

  ConditionResult says(String pattern) {
    return ofComment(comment -> Patterns.find(pattern, comment.text()));
  }

  /** The comment is on one of the project's own issues, and asks for it. */
  ConditionResult claimsAnIssue() {
    return ofComment(
        comment ->
            context.projectIssues().containsKey(comment.ticket())
                && Patterns.find(ASKS, comment.text())
                && !Patterns.find(DECLINES, comment.text()));
  }

  /** The pull request has a closing line for a wanted reference, such as {@code #3}. */
  ConditionResult closes(Predicate<String> wanted) {
    RepoState.Pull pull = attempt.pull();
    if (pull == null) {
      return ConditionResult.UNKNOWN;
    }
    return ConditionResult.of(
        CLOSING.matcher(pull.text()).results().map(match -> match.group(1)).anyMatch(wanted),
        context.messages().get("found.text", Escaping.code(pull.text())));
  }

  private ConditionResult ofComment(Predicate<RepoState.Comment> holds) {
    RepoState.Comment comment = attempt.comment();
    if (comment == null) {
      return ConditionResult.UNKNOWN;
    }
    return ConditionResult.of(
        holds.test(comment),
        context.messages().get("found.said", Escaping.code(comment.text()), comment.ticket()));
  }
}

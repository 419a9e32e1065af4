package dev.repoquest.run.steps;

import dev.repoquest.base.text.Escaping;
import dev.repoquest.git.CommitGraph;
import dev.repoquest.git.ThreeWayMerge;
import dev.repoquest.quest.Patterns;
import java.io.IOException;
import org.eclipse.jgit.lib.ObjectId;
import org.eclipse.jgit.revwalk.RevCommit;

/** The conditions on a commit's message, and on its history since the chapter's {@code start}. */
record HistoryConditions(JudgingContext context, ObjectId commit, ObjectId start) {
  ConditionResult messageMatches(String pattern) throws IOException {
    String message = context.graph().parse(commit).getFullMessage();
    return ConditionResult.of(
        Patterns.find(pattern, message),
        context.messages().get("found.text", Escaping.code(message)));
  }

  ConditionResult anyMessageMatches(String pattern) throws IOException {
    return ConditionResult.of(
        context.graph().between(start, commit).stream()
            .anyMatch(each -> Patterns.find(pattern, each.getFullMessage())));
  }

  /** Merges do not count, nor what RepoQuest has pushed. */
  ConditionResult hasOwnCommits(int wanted) throws IOException {
    long own = context.graph().between(start, commit).stream().filter(CommitGraph::isWork).count();
    return ConditionResult.of(own == wanted, context.messages().get("found.commits", own));
  }

  /** Some commit of the chapter has the file, even if a later one deletes it. */
  ConditionResult everHad(String path) throws IOException {
    for (RevCommit each : context.graph().between(start, commit)) {
      if (context.trees().entry(each, path) != null) {
        return ConditionResult.of(true);
      }
    }
    return ConditionResult.of(false);
  }

  ConditionResult hasMerges(boolean wanted) throws IOException {
    long merges =
        context.graph().between(start, commit).stream()
            .filter(each -> each.getParentCount() > 1)
            .count();
    return ConditionResult.of(
        (merges > 0) == wanted, context.messages().get("found.merges", merges));
  }

  ConditionResult contains(ObjectId target) throws IOException {
    return ConditionResult.of(context.graph().contains(commit, target), describe(target, context));
  }

  /** The target is still in the history, but reverting it again would change nothing. */
  ConditionResult reverts(ObjectId target) throws IOException {
    if (!context.graph().contains(commit, target)) {
      return ConditionResult.of(false);
    }
    ObjectId beforeTarget = context.graph().parse(target).getParent(0);
    ThreeWayMerge.Result again =
        new ThreeWayMerge(context.trees()).merge(target, commit, beforeTarget);
    return ConditionResult.of(
        again.conflicts().isEmpty() && again.tree().equals(context.trees().treeOf(commit)));
  }

  /** A sentence that quotes a commit's subject; empty if there is no such commit. */
  static String describe(ObjectId commit, JudgingContext context) throws IOException {
    if (!context.graph().has(commit)) {
      return "";
    }
    String subject = context.graph().parse(commit).getShortMessage();
    return context.messages().get("found.commit", Escaping.code(subject));
  }
}

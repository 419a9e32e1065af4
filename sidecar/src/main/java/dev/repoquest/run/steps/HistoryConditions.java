package dev.repoquest.run.steps;

import dev.repoquest.git.ThreeWayMerge;
import dev.repoquest.quest.Patterns;
import java.io.IOException;
import org.eclipse.jgit.lib.ObjectId;

/** The conditions on a commit's message, and on its history since the chapter's {@code start}. */
record HistoryConditions(JudgingContext context, ObjectId commit, ObjectId start) {
  ConditionResult messageMatches(String pattern) throws IOException {
    String message = context.graph().parse(commit).getFullMessage();
    return ConditionResult.of(
        Patterns.find(pattern, message),
        context.messages().get("found.text", FileConditions.quote(message)));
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
    return context.messages().get("found.commit", FileConditions.quote(subject));
  }
}

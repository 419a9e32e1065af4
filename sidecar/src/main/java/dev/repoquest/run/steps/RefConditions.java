package dev.repoquest.run.steps;

import dev.repoquest.base.text.Escaping;
import java.io.IOException;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import org.eclipse.jgit.lib.ObjectId;
import org.eclipse.jgit.revwalk.RevCommit;
import org.eclipse.jgit.revwalk.RevObject;
import org.eclipse.jgit.revwalk.RevTag;
import org.eclipse.jgit.revwalk.RevWalk;

/**
 * The conditions on branches, tags and remotes. Those about the clone are unknown without the
 * coach.
 */
record RefConditions(JudgingContext context, RepoState state) {
  ConditionResult hasBranch(String name) {
    return isAmong(name, state.branches().keySet());
  }

  ConditionResult hasTag(String name) {
    return isAmong(name, state.tags().keySet());
  }

  ConditionResult hasAnnotatedTag(String name) throws IOException {
    ObjectId id = state.tags().get(name);
    if (id == null) {
      return hasTag(name);
    }
    try (RevWalk objects = new RevWalk(context.trees().reader())) {
      return ConditionResult.of(
          objects.parseAny(id) instanceof RevTag, context.messages().get("found.lightweight"));
    }
  }

  ConditionResult hasTagAt(String name, ObjectId commit) throws IOException {
    ObjectId id = state.tags().get(name);
    if (id == null) {
      return hasTag(name);
    }
    try (RevWalk objects = new RevWalk(context.trees().reader())) {
      RevObject target = objects.peel(objects.parseAny(id));
      return ConditionResult.of(
          target.equals(commit),
          target instanceof RevCommit ? HistoryConditions.describe(target, context) : "");
    }
  }

  ConditionResult isOnBranch(String name) {
    RepoState.Clone clone = state.inClone();
    if (clone == null) {
      return ConditionResult.UNKNOWN;
    }
    return ConditionResult.of(
        clone.branch().equals(name),
        context.messages().get("found.on-branch", Escaping.code(clone.branch())));
  }

  ConditionResult hasStash() {
    RepoState.Clone clone = state.inClone();
    return clone == null ? ConditionResult.UNKNOWN : ConditionResult.of(clone.stashed());
  }

  /** {@code role} is "fork" or "upstream", if the remote must lead to that repository. */
  ConditionResult hasRemote(String name, Optional<String> role) {
    RepoState.Clone clone = state.inClone();
    if (clone == null) {
      return ConditionResult.UNKNOWN;
    }
    String url = clone.remotes().get(name);
    if (url == null || role.isEmpty()) {
      return isAmong(name, clone.remotes().keySet());
    }
    String wanted = context.repositories().get(role.get());
    String path =
        "/" + url.replaceFirst("(\\.git)?/*$", "").replace(':', '/').toLowerCase(Locale.ROOT);
    return ConditionResult.of(
        wanted != null && path.endsWith("/" + wanted.toLowerCase(Locale.ROOT)),
        context.messages().get("found.text", Escaping.code(url)));
  }

  private ConditionResult isAmong(String name, Set<String> present) {
    return ConditionResult.of(
        present.contains(name), FileConditions.nearMiss(name, present, context.messages()));
  }
}

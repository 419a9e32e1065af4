package dev.repoquest.run.engine;

import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toSet;

import dev.repoquest.base.text.Escaping;
import dev.repoquest.base.text.Messages;
import dev.repoquest.git.CommitGraph;
import dev.repoquest.run.RecentHistory;
import dev.repoquest.run.RecentHistory.Owner;
import dev.repoquest.run.RecentHistory.Place;
import dev.repoquest.run.steps.CoachReport;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.eclipse.jgit.lib.Constants;
import org.eclipse.jgit.lib.ObjectId;
import org.eclipse.jgit.revwalk.RevCommit;

/** Says, in Markdown, which commits a learner is about to lose or to take from somebody else. */
record LossWarnings(CommitGraph graph, RecentHistory history, Messages messages) {
  private static final int MAX_LISTED = 5;

  /**
   * The learner's own commits are theirs to rewrite, and a commit that is pushed in a rebased form
   * is not lost.
   */
  Optional<String> beforePush(List<CoachReport.Push> pushes) throws IOException {
    for (CoachReport.Push push : pushes) {
      if (!push.ref().startsWith(Constants.R_HEADS) || !graph.has(push.from())) {
        continue;
      }
      Map<String, ObjectId> kept = history.refsIn(Place.ORIGIN, "");
      kept.put(push.ref(), push.to());
      Set<String> copied =
          graph.has(push.to())
              ? graph.between(push.from(), push.to()).stream()
                  .map(RevCommit::getShortMessage)
                  .collect(toSet())
              : Set.of();
      List<RevCommit> lost =
          graph.onlyIn(push.from(), kept.values()).stream()
              .filter(
                  commit ->
                      Owner.of(commit) != Owner.LEARNER
                          && !copied.contains(commit.getShortMessage()))
              .toList();
      if (!lost.isEmpty()) {
        return Optional.of(messages.get("coach.discards", list(lost)));
      }
    }
    return Optional.empty();
  }

  /**
   * After a reset or a deleted branch: commits that are nowhere else can still be got back, for
   * some weeks.
   */
  Optional<String> afterMoving(RecentHistory before) throws IOException {
    List<ObjectId> kept =
        history.refs().keySet().stream()
            .flatMap(place -> history.refsIn(place, "").values().stream())
            .toList();
    Set<String> copied =
        history.commits().stream().map(RecentHistory.Commit::subject).collect(toSet());
    for (ObjectId tip : before.branches(Place.CLONE).values()) {
      if (kept.contains(tip) || !graph.has(tip)) {
        continue;
      }
      List<RevCommit> lost =
          graph.onlyIn(tip, kept).stream()
              .filter(
                  commit ->
                      commit.getParentCount() < 2 && !copied.contains(commit.getShortMessage()))
              .toList();
      if (!lost.isEmpty()) {
        return Optional.of(
            messages.get("coach.unreachable", list(lost), CommitGraph.abbreviate(tip.name())));
      }
    }
    return Optional.empty();
  }

  private String list(List<RevCommit> commits) {
    String listed =
        commits.stream()
            .limit(MAX_LISTED)
            .map(
                commit ->
                    messages.get(
                        "coach.commit",
                        Escaping.code(commit.getShortMessage()),
                        Escaping.markdown(commit.getAuthorIdent().getName())))
            .collect(joining(", "));
    return commits.size() > MAX_LISTED
        ? listed + " " + messages.get("pull.more-files", commits.size() - MAX_LISTED)
        : listed;
  }
}

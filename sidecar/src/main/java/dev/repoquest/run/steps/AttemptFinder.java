package dev.repoquest.run.steps;

import dev.repoquest.git.CommitGraph;
import dev.repoquest.quest.Condition;
import dev.repoquest.quest.Step;
import dev.repoquest.run.StepProgress;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.eclipse.jgit.lib.ObjectId;
import org.eclipse.jgit.revwalk.RevCommit;

/** Finds, in the state of a repository, what the learner has done that no earlier step has used. */
record AttemptFinder(JudgingContext context, RepoState state, StepProgress progress) {
  private static final int MAX_COMMITS = 50;

  /** Oldest first. */
  List<Attempt> at(Step step, Set<Step.Event> events) throws IOException {
    List<Attempt> attempts = new ArrayList<>();
    for (Step.Event event :
        events.stream().map(Step.Event::completed).distinct().sorted().toList()) {
      if (event.isOnForgePages() && state.activity() != null) {
        attempts.addAll(onForgePages(event, state.activity()));
        continue;
      }
      for (String branch : judgedBranches(step)) {
        attempts.addAll(inGit(step, event, branch));
      }
    }
    return attempts;
  }

  /** The branches that a step is about. No other matters. */
  List<String> judgedBranches(Step step) {
    if (step.branch().equals("*")) {
      return state.branches().keySet().stream()
          .filter(name -> !name.equals(context.defaultBranch()))
          .sorted()
          .toList();
    }
    return List.of(step.branch().isEmpty() ? context.branch() : context.fill(step.branch()));
  }

  private List<Attempt> inGit(Step step, Step.Event event, String branch) throws IOException {
    RepoState.Clone local = state.inClone();
    ObjectId tip = state.branches().get(branch);
    boolean pushed = local == null && tip != null && progress.wasPushed(branch, tip);
    boolean happened;
    if (event.isInvisibleOnRemote()) {
      // The remote cannot show such an event, so it counts as done once anything later is pushed.
      happened =
          local == null
              ? anythingWasPushed()
              : local.event() == event
                  || event == Step.Event.CLONE
                  || !newCommits(branch).isEmpty();
    } else if (local != null && local.event().isBeforeHook()) {
      happened = false;
    } else if (event == Step.Event.COMMIT
        || event == Step.Event.MERGE
        || event == Step.Event.REBASE) {
      return newCommits(branch).stream().map(commit -> Attempt.of(event, branch, commit)).toList();
    } else {
      // Pushing a tag, or deleting a branch, moves no branch. Offline, a push stands in for the
      // forge's pages.
      boolean movesNoBranch =
          step.when().stream()
              .anyMatch(condition -> condition.kind().scope() == Condition.Scope.REFS);
      happened = event == Step.Event.TAG || pushed || (local == null && movesNoBranch);
    }
    return happened ? List.of(Attempt.of(event, branch, tip)) : List.of();
  }

  /** A branch has moved since the last step, or this chapter's work has been tagged. */
  private boolean anythingWasPushed() throws IOException {
    ObjectId start = ObjectId.fromString(progress.cursor().start());
    for (ObjectId tag : state.tags().values()) {
      if (context.graph().contains(tag, start)) {
        return true;
      }
    }
    return state.branches().entrySet().stream()
        .anyMatch(branch -> progress.wasPushed(branch.getKey(), branch.getValue()));
  }

  private List<ObjectId> newCommits(String branch) throws IOException {
    ObjectId tip = state.branches().get(branch);
    if (tip == null) {
      return List.of();
    }
    CommitGraph graph = context.graph();
    StepProgress.Cursor cursor = progress.cursor();
    List<RevCommit> commits = graph.between(ObjectId.fromString(cursor.start()), tip);
    List<ObjectId> used =
        Stream.of(cursor.lastPassingCommit(), cursor.pushed().getOrDefault(branch, cursor.start()))
            .map(ObjectId::fromString)
            .toList();
    List<ObjectId> fresh = new ArrayList<>();
    for (RevCommit commit :
        commits.subList(Math.max(0, commits.size() - MAX_COMMITS), commits.size())) {
      if (!CommitGraph.isByRepoQuest(commit)
          && !graph.contains(used.get(0), commit)
          && !graph.contains(used.get(1), commit)) {
        fresh.add(commit.copy());
      }
    }
    return fresh;
  }

  private List<Attempt> onForgePages(Step.Event event, RepoState.Activity activity) {
    String main = context.defaultBranch();
    return switch (event) {
      case FORK ->
          activity.forked()
              ? List.of(Attempt.of(event, main, state.branches().get(main)))
              : List.of();
      case COMMENT, REVIEW ->
          activity.comments().stream()
              .filter(
                  comment ->
                      comment.kind() == event
                          && comment.order() > progress.cursor().lastCountedComment())
              .map(comment -> new Attempt(event, main, null, comment, null))
              .toList();
      default ->
          activity.pulls().stream()
              .filter(pull -> pull.merged() == (event == Step.Event.PULL_REQUEST_MERGED))
              .map(pull -> new Attempt(event, pull.branch(), pull.head(), null, pull))
              .toList();
    };
  }
}

package dev.repoquest.run.steps;

import static java.util.stream.Collectors.toSet;

import dev.repoquest.git.CommitGraph;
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
    if (step.branch().equals(Step.ANY_BRANCH)) {
      return state.branches().keySet().stream()
          .filter(name -> !name.equals(context.defaultBranch()))
          .sorted()
          .toList();
    }
    return List.of(step.branch().isEmpty() ? context.branch() : context.fill(step.branch()));
  }

  ConditionJudge judge(Attempt attempt) {
    return new ConditionJudge(context, state, progress, attempt);
  }

  /** The cursor once an attempt has been used up. */
  StepProgress.Cursor cursorAfter(Attempt attempt) {
    StepProgress.Cursor cursor = progress.cursor();
    Step.Event event = attempt.event();
    boolean push =
        event == Step.Event.PUSH || (event.isOnForgePages() && attempt.comment() == null);
    String anchor =
        attempt.commit() == null || event.isInvisibleOnRemote()
            ? cursor.lastPassingCommit()
            : attempt.commit().name();
    long lastComment =
        attempt.comment() == null ? cursor.lastCountedComment() : attempt.comment().order();
    return new StepProgress.Cursor(
        cursor.start(),
        anchor,
        push ? StepProgress.commitIds(state.branches()) : cursor.pushed(),
        lastComment,
        cursor.lastReviewedState());
  }

  private List<Attempt> inGit(Step step, Step.Event event, String branch) throws IOException {
    RepoState.Clone local = state.inClone();
    ObjectId tip = state.branches().get(branch);
    boolean pushed = local == null && tip != null && progress.wasPushed(branch, tip);
    boolean happened;
    if (event.isInvisibleOnRemote()) {
      happened = hasHappenedInClone(step, event, branch);
    } else if (local != null && local.event().isBeforeHook()) {
      happened = false;
    } else if (event == Step.Event.COMMIT
        || event == Step.Event.MERGE
        || event == Step.Event.REBASE) {
      return newCommits(branch).stream().map(commit -> Attempt.of(event, branch, commit)).toList();
    } else {
      // Pushing a tag, or deleting a branch, moves no branch. Offline, a push stands in for the
      // forge's pages.

      happened = event == Step.Event.TAG || pushed || (local == null && step.isAboutRefs());
    }
    return happened ? List.of(Attempt.of(event, branch, tip)) : List.of();
  }

  /**
   * The remote cannot show such an event, so there it counts as done once anything later is pushed.
   */
  private boolean hasHappenedInClone(Step step, Step.Event event, String branch)
      throws IOException {
    RepoState.Clone local = state.inClone();
    if (event == Step.Event.CLONE && (local != null || context.offline())) {
      return true;
    }
    if (local == null) {
      return anythingWasPushed();
    }
    return event.covers(local.event()) || (!step.local() && !newCommits(branch).isEmpty());
  }

  /**
   * A branch that some step is about has moved since the last step, or this chapter's work has been
   * tagged.
   */
  boolean anythingWasPushed() throws IOException {
    for (ObjectId tag : state.tags().values()) {
      if (context.graph().contains(tag, firstCommit())) {
        return true;
      }
    }
    Set<String> judged =
        context.script().steps().stream()
            .flatMap(step -> judgedBranches(step).stream())
            .collect(toSet());
    return state.branches().entrySet().stream()
        .anyMatch(
            branch ->
                judged.contains(branch.getKey())
                    && progress.wasPushed(branch.getKey(), branch.getValue()));
  }

  /** The first that the chapter was handed out with. */
  private ObjectId firstCommit() throws IOException {
    ObjectId start = ObjectId.fromString(progress.cursor().start());
    List<ObjectId> main = Stream.ofNullable(state.branches().get(context.defaultBranch())).toList();
    List<RevCommit> handedOut = context.graph().onlyIn(start, main);
    return handedOut.isEmpty() ? start : handedOut.get(0);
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

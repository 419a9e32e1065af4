package dev.repoquest.run.steps;

import dev.repoquest.git.Graph;
import dev.repoquest.quest.Step;
import dev.repoquest.run.Walk;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.eclipse.jgit.lib.ObjectId;
import org.eclipse.jgit.revwalk.RevCommit;

/** Finds, in a scene, what the learner has done that no earlier step has used. */
record Attempts(Board board, Scene scene, Walk walk) {
  private static final int MAX_COMMITS = 50;

  /** Oldest first. */
  List<Attempt> at(Step step, Set<Step.Event> events) throws IOException {
    List<Attempt> attempts = new ArrayList<>();
    for (Step.Event event : events.stream().map(Step.Event::after).distinct().sorted().toList()) {
      if (event.isSocial() && scene.forum() != null) {
        attempts.addAll(social(event, scene.forum()));
        continue;
      }
      for (String branch : judged(step)) {
        attempts.addAll(inGit(step, event, branch));
      }
    }
    return attempts;
  }

  /** The branches that a step is about. No other matters. */
  List<String> judged(Step step) {
    if (step.branch().equals("*")) {
      return scene.branches().keySet().stream()
          .filter(name -> !name.equals(board.defaultBranch()))
          .sorted()
          .toList();
    }
    return List.of(step.branch().isEmpty() ? board.branch() : board.fill(step.branch()));
  }

  private List<Attempt> inGit(Step step, Step.Event event, String branch) throws IOException {
    Scene.Local local = scene.local();
    ObjectId tip = scene.branches().get(branch);
    boolean pushed = local == null && tip != null && walk.wasPushed(branch, tip);
    boolean happened;
    if (event.isTraceless()) {
      // Whatever comes after it shows that it happened.
      happened =
          local == null
              ? anythingWasPushed()
              : local.event() == event
                  || event == Step.Event.CLONE
                  || !newCommits(branch).isEmpty();
    } else if (local != null && local.event().isEarly()) {
      happened = false;
    } else if (event == Step.Event.COMMIT
        || event == Step.Event.MERGE
        || event == Step.Event.REBASE) {
      return newCommits(branch).stream().map(commit -> Attempt.of(event, branch, commit)).toList();
    } else {
      // Pushing a tag, or deleting a branch, moves no branch. Offline, a push stands in for the
      // forge's pages.
      boolean movesNoBranch =
          step.when().stream().anyMatch(condition -> Judge.REF_KINDS.contains(condition.kind()));
      happened = event == Step.Event.TAG || pushed || (local == null && movesNoBranch);
    }
    return happened ? List.of(Attempt.of(event, branch, tip)) : List.of();
  }

  /** A branch has moved since the last step, or this chapter's work has been tagged. */
  private boolean anythingWasPushed() throws IOException {
    ObjectId start = ObjectId.fromString(walk.cursor().start());
    for (ObjectId tag : scene.tags().values()) {
      if (board.graph().contains(tag, start)) {
        return true;
      }
    }
    return scene.branches().entrySet().stream()
        .anyMatch(branch -> walk.wasPushed(branch.getKey(), branch.getValue()));
  }

  private List<ObjectId> newCommits(String branch) throws IOException {
    ObjectId tip = scene.branches().get(branch);
    if (tip == null) {
      return List.of();
    }
    Graph graph = board.graph();
    Walk.Cursor cursor = walk.cursor();
    List<RevCommit> commits = graph.between(ObjectId.fromString(cursor.start()), tip);
    List<ObjectId> used =
        Stream.of(cursor.anchor(), cursor.pushed().getOrDefault(branch, cursor.start()))
            .map(ObjectId::fromString)
            .toList();
    List<ObjectId> fresh = new ArrayList<>();
    for (RevCommit commit :
        commits.subList(Math.max(0, commits.size() - MAX_COMMITS), commits.size())) {
      if (!Graph.isByRepoQuest(commit)
          && !graph.contains(used.get(0), commit)
          && !graph.contains(used.get(1), commit)) {
        fresh.add(commit.copy());
      }
    }
    return fresh;
  }

  private List<Attempt> social(Step.Event event, Scene.Forum forum) {
    String main = board.defaultBranch();
    return switch (event) {
      case FORK ->
          forum.forked() ? List.of(Attempt.of(event, main, scene.branches().get(main))) : List.of();
      case COMMENT, REVIEW ->
          forum.said().stream()
              .filter(said -> said.kind() == event && said.order() > walk.cursor().heard())
              .map(said -> new Attempt(event, main, null, said, null))
              .toList();
      default ->
          forum.pulls().stream()
              .filter(pull -> pull.merged() == (event == Step.Event.PULL_REQUEST_MERGED))
              .map(pull -> new Attempt(event, pull.branch(), pull.head(), null, pull))
              .toList();
    };
  }
}

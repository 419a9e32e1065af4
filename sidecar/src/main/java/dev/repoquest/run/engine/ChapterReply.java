package dev.repoquest.run.engine;

import static java.util.stream.Collectors.joining;

import dev.repoquest.base.text.Escaping;
import dev.repoquest.base.text.Messages;
import dev.repoquest.git.CommitGraph;
import dev.repoquest.run.ChapterRun;
import dev.repoquest.run.Ticket;
import dev.repoquest.run.Verdict;
import dev.repoquest.run.view.RunText;
import dev.repoquest.run.view.TestsPanel;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Marks the end of a chapter with a reply on its issue: what was done, and where the quest goes on.
 */
record ChapterReply(
    ClaimedRun claimed, Workspace workspace, PostWriter posts, TestSubmitter tests) {
  private static final int MAX_COMMITS = 10;

  /**
   * Does nothing unless the ticket is the issue of a chapter that is done, and has no reply yet.
   */
  void postIfEnded(Ticket.Id ticket) throws IOException {
    for (ChapterRun chapterRun : claimed.run().chapters()) {
      if (chapterRun.phase() == ChapterRun.Phase.DONE
          && Ticket.Id.of(Ticket.Kind.ISSUE, chapterRun.issue()).equals(Optional.of(ticket))) {
        posts.commentOnce(ticket, text(chapterRun), PostMarker.reply(chapterRun));
      }
    }
  }

  private String text(ChapterRun ended) throws IOException {
    Messages messages = claimed.messages();
    List<String> steps = claimed.text().passedSteps(ended);
    List<String> parts = new ArrayList<>();
    if (steps.isEmpty()) {
      List<String> commits = ownCommits(ended);
      parts.add(messages.get(commits.isEmpty() ? "reply.merged-without-commits" : "reply.merged"));
      parts.add(list(commits));
    } else {
      parts.add(messages.get("reply.steps"));
      parts.add(list(steps.stream().map(goal -> "[x] " + goal).toList()));
    }
    tests
        .verdictOn(ended, ended.branch().headId())
        .filter(
            verdict ->
                verdict.state() == Verdict.State.PASSED || verdict.state() == Verdict.State.FAILED)
        .ifPresent(
            verdict ->
                parts.add(messages.get("reply.tests", TestsPanel.summary(verdict, messages))));
    parts.add(whatFollows(ended));
    return parts.stream().filter(part -> !part.isEmpty()).collect(joining("\n\n"));
  }

  private List<String> ownCommits(ChapterRun ended) throws IOException {
    ChapterRun.Branch branch = ended.branch();
    if (!workspace.graph().has(branch.headId())
        || !workspace.graph().has(CommitGraph.id(branch.scaffold()))) {
      return List.of();
    }
    List<String> subjects =
        workspace.graph().between(CommitGraph.id(branch.scaffold()), branch.headId()).stream()
            .filter(CommitGraph::isWork)
            .map(commit -> Escaping.code(commit.getShortMessage()))
            .toList();
    if (subjects.size() <= MAX_COMMITS) {
      return subjects;
    }
    String more = claimed.messages().get("pull.more-files", subjects.size() - MAX_COMMITS);
    return Stream.concat(subjects.stream().limit(MAX_COMMITS), Stream.of(more)).toList();
  }

  private String whatFollows(ChapterRun ended) throws IOException {
    RunText text = claimed.text();
    Optional<ChapterRun> next =
        claimed.run().chapters().stream().skip(ended.index() + 1L).findFirst();
    if (next.isEmpty()) {
      return (claimed.messages().get("reply.last") + "\n\n" + text.lastWord()).strip();
    }
    return Ticket.Id.of(Ticket.Kind.ISSUE, next.get().issue())
        .map(
            issue ->
                claimed
                    .messages()
                    .get(
                        "reply.next",
                        Escaping.markdown(text.title(next.get())),
                        text.links().ticket(claimed.run(), issue)))
        .orElse("");
  }

  private static String list(List<String> items) {
    return items.stream().map(item -> "- " + item).collect(joining("\n"));
  }
}

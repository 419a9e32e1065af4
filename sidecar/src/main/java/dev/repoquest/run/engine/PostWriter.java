package dev.repoquest.run.engine;

import dev.repoquest.git.CommitGraph;
import dev.repoquest.quest.PostTemplate;
import dev.repoquest.run.ChapterRun;
import dev.repoquest.run.Ticket;
import dev.repoquest.run.host.HostedRepo;
import dev.repoquest.run.host.TicketComments;
import dev.repoquest.run.view.LineCommentLocator;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.eclipse.jgit.lib.ObjectId;
import org.jspecify.annotations.Nullable;

/**
 * Makes a chapter's issue, pull request and comments say what its quest says. Nothing that it
 * writes can refer to another repository.
 */
record PostWriter(
    ClaimedRun claimed,
    HostedRepo repo,
    Workspace workspace,
    UnaryOperator<String> escapeReferences) {
  /** A post as it is sent to the host. */
  record Draft(String title, String body) {
    boolean matches(Ticket ticket) {
      return title.equals(ticket.title()) && body.equals(ticket.body());
    }
  }

  Draft issue(ChapterRun chapterRun) throws IOException {
    PostTemplate post = claimed.quest().chapter(chapterRun.label()).issue();
    return draft(
        post.title(),
        claimed.text().assuming(chapterRun).render(post.body()),
        PostMarker.issue(chapterRun));
  }

  Draft pull(ChapterRun chapterRun) throws IOException {
    PostTemplate post = claimed.quest().chapter(chapterRun.label()).pull();
    return draft(
        post.title(),
        claimed.text().assuming(chapterRun).pullBody(chapterRun),
        PostMarker.pull(chapterRun));
  }

  Draft draft(String title, String text, String marker) {
    return new Draft(escapeReferences.apply(title.strip()), body(text, marker));
  }

  /** Text as it is posted. */
  String body(String text, String marker) {
    return PostMarker.append(escapeReferences.apply(text), marker);
  }

  boolean refersElsewhere(String text) {
    return !escapeReferences.apply(text).equals(text);
  }

  /** Corrects the issue, and adds the comments that it lacks. A {@code brandNew} one has none. */
  void completeIssue(ChapterRun chapterRun, Ticket issue, boolean brandNew) throws IOException {
    PostTemplate post = claimed.quest().chapter(chapterRun.label()).issue();
    complete(chapterRun, issue, issue(chapterRun), post, brandNew);
  }

  /** The same for the pull request. */
  void completePull(ChapterRun chapterRun, Ticket pull, boolean brandNew) throws IOException {
    PostTemplate post = claimed.quest().chapter(chapterRun.label()).pull();
    complete(chapterRun, pull, pull(chapterRun), post, brandNew);
  }

  /** Corrects whichever of a chapter's posts exist. */
  void refresh(ChapterRun chapterRun) throws IOException {
    if (claimed.quest().find(chapterRun.label()).isEmpty()) {
      return;
    }
    TicketFinder tickets = new TicketFinder(repo);
    Optional<Ticket> issue = tickets.find(Ticket.Kind.ISSUE, chapterRun.issue());
    if (issue.isPresent()) {
      completeIssue(chapterRun, issue.get(), false);
    }
    Optional<Ticket> pull = tickets.find(Ticket.Kind.PULL, chapterRun.pull());
    if (pull.isPresent()) {
      completePull(chapterRun, pull.get(), false);
    }
  }

  /** Comments on a ticket, unless an interrupted pass has. */
  void commentOnce(Ticket.Id ticket, String text, String marker) throws IOException {
    if (repo.comments().isPresent()
        && repo.ticket(ticket).isPresent()
        && findMarked(comments().byRepoQuest(ticket), marker).isEmpty()) {
      comments().add(ticket, body(text, marker));
    }
  }

  private void complete(
      ChapterRun chapterRun, Ticket ticket, Draft draft, PostTemplate post, boolean brandNew)
      throws IOException {
    if (ticket.ours() && !draft.matches(ticket)) {
      repo.edit(ticket.id(), draft.title(), draft.body());
    }
    if (repo.comments().isPresent()) {
      completeComments(chapterRun, ticket, post, brandNew);
    }
  }

  private void completeComments(
      ChapterRun chapterRun, Ticket ticket, PostTemplate post, boolean brandNew)
      throws IOException {
    List<Ticket.Comment> unmatched =
        new ArrayList<>(brandNew ? List.of() : comments().byRepoQuest(ticket.id()));
    for (int index = 0; index < post.comments().size(); index++) {
      PostTemplate.Comment comment = post.comments().get(index);
      String text = claimed.text().assuming(chapterRun).render(comment.body());
      if (text.isBlank()) {
        continue;
      }
      String marker = PostMarker.comment(index);
      Optional<Ticket.Comment> posted = findMarked(unmatched, marker);
      if (posted.isEmpty()) {
        add(chapterRun, ticket, comment.line(), body(text, marker));
      } else {
        unmatched.remove(posted.get());
        rewrite(posted.get(), body(text, marker));
      }
    }
    for (Ticket.Comment dropped : unmatched) {
      Optional<String> marker = PostMarker.ofComment(dropped.body());
      if (marker.isPresent()) {
        rewrite(
            dropped, PostMarker.append(claimed.messages().get("comment.withdrawn"), marker.get()));
      }
    }
  }

  /**
   * A comment that lost its line opens with a quotation of the code, which is no reason to rewrite
   * it.
   */
  private void rewrite(Ticket.Comment comment, String body) throws IOException {
    if (!comment.body().equals(body) && !comment.body().endsWith("```\n\n" + body)) {
      comments().edit(comment.id(), body);
    }
  }

  /**
   * A comment whose line is not in the learner's diff becomes an ordinary one that quotes the code.
   */
  private void add(
      ChapterRun chapterRun, Ticket ticket, PostTemplate.@Nullable DiffLine quoted, String body)
      throws IOException {
    if (quoted == null || ticket.id().kind() == Ticket.Kind.ISSUE) {
      comments().add(ticket.id(), body);
      return;
    }
    LineCommentLocator locator =
        new LineCommentLocator(
            workspace.trees(), claimed.quest().chapter(chapterRun.label()), chapterRun);
    // Forgejo 15 answers 500 for a line on the old side that the pull request's base does not have.
    boolean baseIsGone =
        quoted.side() == PostTemplate.Side.LEFT
            && !workspace
                .graph()
                .contains(workspace.defaultTip(), CommitGraph.id(chapterRun.branch().base()));
    Optional<PostTemplate.DiffLine> line = baseIsGone ? Optional.empty() : locator.follow(quoted);
    ObjectId scaffold = CommitGraph.id(chapterRun.branch().scaffold());
    if (line.isEmpty() || !comments().addToLine(ticket.id(), scaffold, line.get(), body)) {
      String code = escapeReferences.apply(locator.introduce(quoted, claimed.messages()));
      comments().add(ticket.id(), code + "\n\n" + body);
    }
  }

  private static Optional<Ticket.Comment> findMarked(List<Ticket.Comment> comments, String marker) {
    return comments.stream().filter(comment -> comment.body().strip().endsWith(marker)).findFirst();
  }

  private TicketComments comments() {
    return repo.comments().orElseThrow();
  }
}

package dev.repoquest.run.engine;

import dev.repoquest.base.AsyncCall;
import dev.repoquest.git.CommitGraph;
import dev.repoquest.quest.Chapter;
import dev.repoquest.quest.PostTemplate;
import dev.repoquest.run.ChapterRun;
import dev.repoquest.run.Ticket;
import dev.repoquest.run.host.TicketComments;
import dev.repoquest.run.view.LineCommentLocator;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Makes a chapter's issue, pull request and comments say what its quest says. */
final class PostWriter {
  /** A post as it is sent to the host. */
  record Draft(String title, String body) {}

  private final ReconcileContext visit;

  PostWriter(ReconcileContext visit) {
    this.visit = visit;
  }

  Draft issue(ChapterRun chapterRun) {
    PostTemplate post = visit.quest().chapter(chapterRun.label()).issue();
    return draft(
        post.title(),
        visit.text().assuming(chapterRun).render(post.body()),
        PostMarker.issue(chapterRun));
  }

  Draft pull(ChapterRun chapterRun) {
    return draft(
        visit.quest().chapter(chapterRun.label()).pull().title(),
        visit.text().assuming(chapterRun).pullBody(chapterRun),
        PostMarker.pull(chapterRun));
  }

  Draft draft(String title, String body, String marker) {
    return new Draft(visit.defuse(title.strip()), PostMarker.append(visit.defuse(body), marker));
  }

  /**
   * Corrects both posts and adds the comments that they lack, which on {@code fresh} ones is all.
   */
  void complete(ChapterRun chapterRun, Ticket issue, Ticket pull, boolean fresh)
      throws IOException {
    Chapter chapter = visit.quest().chapter(chapterRun.label());
    try (AsyncCall<Ticket> issueCall =
        AsyncCall.start(
            () -> complete(chapterRun, issue, issue(chapterRun), chapter.issue(), fresh))) {
      complete(chapterRun, pull, pull(chapterRun), chapter.pull(), fresh);
      issueCall.get();
    }
  }

  /** Rewrites the text of every chapter so far, after an update. */
  void refreshAll() throws IOException {
    for (ChapterRun chapterRun : visit.run().chapters()) {
      refresh(chapterRun);
    }
  }

  /** Corrects whichever of a chapter's posts exist. */
  void refresh(ChapterRun chapterRun) throws IOException {
    Optional<Chapter> chapter = visit.quest().find(chapterRun.label());
    Optional<Ticket> issue = visit.ticket(Ticket.Kind.ISSUE, chapterRun.issue());
    Optional<Ticket> pull = visit.ticket(Ticket.Kind.PULL, chapterRun.pull());
    if (chapter.isPresent() && issue.isPresent()) {
      complete(chapterRun, issue.get(), issue(chapterRun), chapter.get().issue(), false);
    }
    if (chapter.isPresent() && pull.isPresent()) {
      complete(chapterRun, pull.get(), pull(chapterRun), chapter.get().pull(), false);
    }
  }

  private Ticket complete(
      ChapterRun chapterRun, Ticket ticket, Draft draft, PostTemplate post, boolean fresh)
      throws IOException {
    if (ticket.ours() && !draft.equals(new Draft(ticket.title(), ticket.body()))) {
      visit.repo().edit(ticket.id(), draft.title(), draft.body());
    }
    if (visit.repo().comments().isPresent()) {
      completeComments(chapterRun, ticket, post, fresh);
    }
    return ticket;
  }

  private TicketComments comments() {
    return visit.repo().comments().orElseThrow();
  }

  private void completeComments(
      ChapterRun chapterRun, Ticket ticket, PostTemplate post, boolean fresh) throws IOException {
    List<Ticket.Comment> remaining =
        new ArrayList<>(fresh ? List.of() : comments().byRepoQuest(ticket.id()));
    for (int index = 0; index < post.comments().size(); index++) {
      PostTemplate.Comment comment = post.comments().get(index);
      String body = visit.defuse(visit.text().render(comment.body()));
      String marker = PostMarker.comment(index);
      Optional<Ticket.Comment> posted =
          remaining.stream().filter(each -> each.body().strip().endsWith(marker)).findFirst();
      if (body.isBlank()) {
        continue;
      }
      if (posted.isEmpty()) {
        add(chapterRun, ticket, comment.line(), PostMarker.append(body, marker));
      } else {
        remaining.remove(posted.get());
        rewrite(posted.get(), PostMarker.append(body, marker));
      }
    }
    for (Ticket.Comment dropped : remaining) {
      Optional<String> marker = PostMarker.ofComment(dropped.body());
      if (marker.isPresent()) {
        rewrite(
            dropped, PostMarker.append(visit.messages().get("comment.withdrawn"), marker.get()));
      }
    }
  }

  /** Compares the ends, since a comment that lost its line opens with a quotation. */
  private void rewrite(Ticket.Comment comment, String body) throws IOException {
    if (!comment.body().equals(body) && !comment.body().endsWith("```\n\n" + body)) {
      comments().edit(comment.id(), body);
    }
  }

  private void add(
      ChapterRun chapterRun, Ticket ticket, PostTemplate.@Nullable DiffLine quote, String body)
      throws IOException {
    if (quote == null || ticket.id().kind() == Ticket.Kind.ISSUE) {
      comments().add(ticket.id(), body);
      return;
    }
    LineCommentLocator quotes =
        new LineCommentLocator(
            visit.trees(), visit.quest().chapter(chapterRun.label()), chapterRun);
    // Forgejo 15 answers 500 for a line on the old side that the pull request's base does not have.
    boolean baseIsGone =
        quote.side() == PostTemplate.Side.LEFT
            && !visit.graph().contains(visit.main(), CommitGraph.id(chapterRun.branch().base()));
    Optional<PostTemplate.DiffLine> line = baseIsGone ? Optional.empty() : quotes.follow(quote);
    if (line.isEmpty()
        || !comments()
            .addToLine(
                ticket.id(), CommitGraph.id(chapterRun.branch().scaffold()), line.get(), body)) {
      comments()
          .add(
              ticket.id(), visit.defuse(quotes.introduce(quote, visit.messages())) + "\n\n" + body);
    }
  }
}

package dev.repoquest.run.engine;

import dev.repoquest.base.Overlap;
import dev.repoquest.git.Graph;
import dev.repoquest.quest.Chapter;
import dev.repoquest.quest.Post;
import dev.repoquest.run.Stage;
import dev.repoquest.run.Ticket;
import dev.repoquest.run.host.Comments;
import dev.repoquest.run.view.Quotes;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Makes a chapter's issue, pull request and comments say what its quest says. */
final class Posts {
  /** A post as it is sent to the host. */
  record Draft(String title, String body) {}

  private final Visit visit;

  Posts(Visit visit) {
    this.visit = visit;
  }

  Draft issue(Stage stage) {
    Post post = visit.quest().chapter(stage.label()).issue();
    return draft(
        post.title(), visit.text().assuming(stage).render(post.body()), Marker.issue(stage));
  }

  Draft pull(Stage stage) {
    return draft(
        visit.quest().chapter(stage.label()).pull().title(),
        visit.text().assuming(stage).pullBody(stage),
        Marker.pull(stage));
  }

  Draft draft(String title, String body, String marker) {
    return new Draft(visit.defuse(title.strip()), Marker.append(visit.defuse(body), marker));
  }

  /**
   * Corrects both posts and adds the comments that they lack, which on {@code fresh} ones is all.
   */
  void complete(Stage stage, Ticket issue, Ticket pull, boolean fresh) throws IOException {
    Chapter chapter = visit.quest().chapter(stage.label());
    try (Overlap<Ticket> issueCall =
        Overlap.start(() -> complete(stage, issue, issue(stage), chapter.issue(), fresh))) {
      complete(stage, pull, pull(stage), chapter.pull(), fresh);
      issueCall.get();
    }
  }

  /** Rewrites the text of every chapter so far, after an update. */
  void refreshAll() throws IOException {
    for (Stage stage : visit.run().stages()) {
      refresh(stage);
    }
  }

  /** Corrects whichever of a chapter's posts exist. */
  void refresh(Stage stage) throws IOException {
    Optional<Chapter> chapter = visit.quest().find(stage.label());
    Optional<Ticket> issue = visit.ticket(Ticket.Kind.ISSUE, stage.issue());
    Optional<Ticket> pull = visit.ticket(Ticket.Kind.PULL, stage.pull());
    if (chapter.isPresent() && issue.isPresent()) {
      complete(stage, issue.get(), issue(stage), chapter.get().issue(), false);
    }
    if (chapter.isPresent() && pull.isPresent()) {
      complete(stage, pull.get(), pull(stage), chapter.get().pull(), false);
    }
  }

  private Ticket complete(Stage stage, Ticket ticket, Draft draft, Post post, boolean fresh)
      throws IOException {
    if (ticket.ours() && !draft.equals(new Draft(ticket.title(), ticket.body()))) {
      visit.repo().edit(ticket.id(), draft.title(), draft.body());
    }
    if (visit.repo().comments().isPresent()) {
      completeComments(stage, ticket, post, fresh);
    }
    return ticket;
  }

  private Comments comments() {
    return visit.repo().comments().orElseThrow();
  }

  private void completeComments(Stage stage, Ticket ticket, Post post, boolean fresh)
      throws IOException {
    List<Ticket.Remark> remaining =
        new ArrayList<>(fresh ? List.of() : comments().ours(ticket.id()));
    for (int index = 0; index < post.comments().size(); index++) {
      Post.Comment comment = post.comments().get(index);
      String body = visit.defuse(visit.text().render(comment.body()));
      String marker = Marker.comment(index);
      Optional<Ticket.Remark> posted =
          remaining.stream().filter(remark -> remark.body().strip().endsWith(marker)).findFirst();
      if (body.isBlank()) {
        continue;
      }
      if (posted.isEmpty()) {
        add(stage, ticket, comment.quote(), Marker.append(body, marker));
      } else {
        remaining.remove(posted.get());
        rewrite(posted.get(), Marker.append(body, marker));
      }
    }
    for (Ticket.Remark dropped : remaining) {
      Optional<String> marker = Marker.ofComment(dropped.body());
      if (marker.isPresent()) {
        rewrite(dropped, Marker.append(visit.messages().get("comment.withdrawn"), marker.get()));
      }
    }
  }

  /** Compares the ends, since a comment that lost its line opens with a quotation. */
  private void rewrite(Ticket.Remark remark, String body) throws IOException {
    if (!remark.body().equals(body) && !remark.body().endsWith("```\n\n" + body)) {
      comments().edit(remark.id(), body);
    }
  }

  private void add(Stage stage, Ticket ticket, Post.@Nullable Quote quote, String body)
      throws IOException {
    if (quote == null || ticket.id().kind() == Ticket.Kind.ISSUE) {
      comments().add(ticket.id(), body);
      return;
    }
    Quotes quotes = new Quotes(visit.trees(), visit.quest().chapter(stage.label()), stage);
    // Forgejo 15 answers 500 for a line on the old side that the pull request's base does not have.
    boolean baseIsGone =
        quote.side() == Post.Side.LEFT
            && !visit.graph().contains(visit.main(), Graph.id(stage.branch().base()));
    Optional<Post.Quote> line = baseIsGone ? Optional.empty() : quotes.follow(quote);
    if (line.isEmpty()
        || !comments()
            .addToLine(ticket.id(), Graph.id(stage.branch().scaffold()), line.get(), body)) {
      comments()
          .add(
              ticket.id(), visit.defuse(quotes.introduce(quote, visit.messages())) + "\n\n" + body);
    }
  }
}

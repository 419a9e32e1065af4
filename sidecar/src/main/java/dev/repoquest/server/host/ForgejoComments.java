package dev.repoquest.server.host;

import dev.repoquest.forgejo.Comment;
import dev.repoquest.forgejo.PullApi;
import dev.repoquest.forgejo.RepositoryApi;
import dev.repoquest.forgejo.Review;
import dev.repoquest.forgejo.UserRef;
import dev.repoquest.quest.PostTemplate;
import dev.repoquest.run.Ticket;
import dev.repoquest.run.host.TicketComments;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.eclipse.jgit.lib.ObjectId;

/** The bot's comments in a run's repository. */
record ForgejoComments(RepositoryApi repository) implements TicketComments {
  @Override
  public List<Ticket.Comment> byRepoQuest(Ticket.Id id) throws IOException {
    List<Comment> comments = new ArrayList<>(repository.issues().comments(id.number()));
    if (id.kind() == Ticket.Kind.PULL) {
      for (Review review : repository.pulls().reviews(id.number())) {
        if (review.isBy(UserRef::isBot)) {
          comments.addAll(repository.pulls().lineComments(id.number(), review.id()));
        }
      }
    }
    return comments.stream()
        .filter(comment -> comment.user().isBot())
        .map(comment -> new Ticket.Comment(comment.id(), Posts.textOrEmpty(comment.body())))
        .toList();
  }

  @Override
  public void add(Ticket.Id id, String body) throws IOException {
    Posts.sendAsBot(() -> repository.issues().addComment(id.number(), body));
  }

  @Override
  public boolean addToLine(Ticket.Id id, ObjectId commit, PostTemplate.DiffLine line, String body)
      throws IOException {
    PullApi.Line target =
        new PullApi.Line(line.file(), line.line(), line.side() == PostTemplate.Side.LEFT);
    return Posts.asBot(
        () -> repository.pulls().addLineComment(id.number(), commit.name(), target, body));
  }

  @Override
  public void edit(long comment, String body) throws IOException {
    repository.issues().editComment(comment, body);
  }
}

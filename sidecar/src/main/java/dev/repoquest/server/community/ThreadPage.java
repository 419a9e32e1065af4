package dev.repoquest.server.community;

import com.fasterxml.jackson.databind.JsonNode;
import dev.repoquest.base.Failure;
import dev.repoquest.forgejo.Api;
import dev.repoquest.http.Answers;
import dev.repoquest.server.accounts.Role;
import dev.repoquest.server.accounts.Roles;
import dev.repoquest.server.accounts.UserTable;
import dev.repoquest.server.community.content.Piece;
import dev.repoquest.server.community.content.Shelf;
import io.javalin.http.Context;
import java.io.IOException;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Semaphore;
import org.jspecify.annotations.Nullable;

/** One thread, read from Forgejo as a visitor each time that it is shown. */
public final class ThreadPage implements Frames.Page {
  private static final int MAX_HTML = 3 << 20;

  /** An issue or a comment. {@code id} is 0 for the issue. */
  public record Message(
      long id, String author, OffsetDateTime time, String markdown, String html, boolean own) {}

  /** One thread. {@code subject} is null for a general one. */
  public record Discussion(
      Frame frame,
      Shelf shelf,
      int number,
      String title,
      boolean open,
      List<Message> messages,
      @Nullable Piece subject,
      boolean moderator) {}

  private final Lists lists;
  private final Api anonymous;
  private final Roles roles;

  /** A thread is in memory whole, so few are at once. */
  private final Semaphore turns = new Semaphore(4, true);

  ThreadPage(Lists lists, Api anonymous, Roles roles) {
    this.lists = lists;
    this.anonymous = anonymous;
    this.roles = roles;
  }

  @Override
  public void show(Context context, Frame frame) throws IOException {
    Shelf shelf = lists.shelf(context);
    turns.acquireUninterruptibly();
    try {
      Answers.html(context, "community/thread", read(frame, shelf, Answers.id(context, "number")));
    } finally {
      turns.release();
    }
  }

  private Discussion read(Frame frame, Shelf shelf, long wanted) throws IOException {
    String path = shelf.source().path() + "/issues/" + wanted;
    JsonNode issue =
        Api.unless(Set.of(401, 403, 404), () -> anonymous.get(path))
            .filter(found -> !found.hasNonNull("pull_request"))
            .orElseThrow(
                () -> Failure.notFound("There is no such thread. It may have been deleted."));
    int number = issue.path("number").asInt();
    List<Message> messages = new ArrayList<>(List.of(message(frame, 0, issue)));
    long length = 0;
    for (JsonNode comment : anonymous.get(path + "/comments")) {
      Message message = message(frame, comment.path("id").asLong(), comment);
      messages.add(message);
      length += message.html().length();
      if (length > MAX_HTML) {
        throw tooLong();
      }
    }
    Optional<Piece> subject =
        shelf.topics().stream()
            .filter(topic -> topic.number() == number)
            .findFirst()
            .flatMap(shelf::subjectOf);
    UserTable.User member = frame.member();
    boolean moderator =
        member != null
            && (member.login().equalsIgnoreCase(shelf.source().owner())
                || roles.seemsToHave(member.id(), Role.MODERATOR));
    return new Discussion(
        frame,
        shelf,
        number,
        issue.path("title").asText(),
        issue.path("state").asText().equals("open"),
        messages,
        subject.orElse(null),
        moderator);
  }

  private static Message message(Frame frame, long id, JsonNode post) {
    // An answer that is too large comes without the text of its posts.
    if (!post.has("body")) {
      throw tooLong();
    }
    String markdown = post.path("body").asText();
    boolean own = frame.member() != null && frame.member().id() == post.at("/user/id").asLong();
    return new Message(
        id,
        post.at("/user/login").asText(),
        OffsetDateTime.parse(post.path("created_at").asText()),
        markdown,
        frame.at().html(markdown),
        own);
  }

  private static Failure tooLong() {
    return Failure.tooLarge("This thread is too long to show here. Read it on Forgejo.");
  }
}

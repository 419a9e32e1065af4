package dev.repoquest.server.community;

import dev.repoquest.base.Failure;
import dev.repoquest.forgejo.Comment;
import dev.repoquest.forgejo.ForgejoClient;
import dev.repoquest.forgejo.Issue;
import dev.repoquest.forgejo.IssueApi;
import dev.repoquest.forgejo.Refusal;
import dev.repoquest.forgejo.Refused;
import dev.repoquest.forgejo.UserRef;
import dev.repoquest.http.Params;
import dev.repoquest.http.Responses;
import dev.repoquest.server.accounts.Role;
import dev.repoquest.server.accounts.Roles;
import dev.repoquest.server.accounts.UserTable;
import dev.repoquest.server.community.content.Article;
import dev.repoquest.server.community.content.IndexedRepo;
import io.javalin.http.Context;
import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Semaphore;
import org.jspecify.annotations.Nullable;

/** One thread, read from Forgejo as a visitor each time that it is shown. */
public final class ThreadPage implements SitePages.Page {
  private static final int MAX_HTML = 3 << 20;

  /** An issue or a comment. {@code id} is 0 for the issue. */
  public record Message(
      long id, String author, Instant time, String markdown, String html, boolean own) {}

  /** One thread. {@code subject} is null for a general one. */
  public record ThreadView(
      PageContext pageContext,
      IndexedRepo repository,
      int number,
      String title,
      boolean open,
      List<Message> messages,
      @Nullable Article subject,
      boolean moderator) {}

  private final SiteLists lists;
  private final ForgejoClient anonymous;
  private final Roles roles;

  /** A thread is in memory whole, so few are at once. */
  private final Semaphore turns = new Semaphore(4, true);

  ThreadPage(SiteLists lists, ForgejoClient anonymous, Roles roles) {
    this.lists = lists;
    this.anonymous = anonymous;
    this.roles = roles;
  }

  @Override
  public void show(Context context, PageContext pageContext) throws IOException {
    IndexedRepo repository = lists.repository(context);
    turns.acquireUninterruptibly();
    try {
      Responses.html(
          context, "community/thread", read(pageContext, repository, Params.id(context, "number")));
    } finally {
      turns.release();
    }
  }

  private ThreadView read(PageContext pageContext, IndexedRepo repository, long wanted)
      throws IOException {
    IssueApi issues = repository.source().on(anonymous).issues();
    Issue issue =
        Refused.orEmpty(() -> issues.find(wanted), Refusal.SIGNED_OUT, Refusal.FORBIDDEN)
            .flatMap(found -> found)
            .filter(found -> !found.isPull())
            .orElseThrow(
                () -> Failure.notFound("There is no such thread. It may have been deleted."));
    int number = issue.number();
    List<Message> messages = new ArrayList<>();
    messages.add(message(pageContext, 0, issue.user(), issue.createdAt(), issue.body()));
    long length = 0;
    for (Comment comment : issues.comments(number)) {
      Message message =
          message(pageContext, comment.id(), comment.user(), comment.createdAt(), comment.body());
      messages.add(message);
      length += message.html().length();
      if (length > MAX_HTML) {
        throw tooLong();
      }
    }
    Optional<Article> subject =
        repository.threads().stream()
            .filter(thread -> thread.number() == number)
            .findFirst()
            .flatMap(repository::subjectOf);
    UserTable.User member = pageContext.member();
    boolean moderator =
        member != null
            && (member.login().equalsIgnoreCase(repository.source().owner())
                || roles.hasByCache(member.id(), Role.MODERATOR));
    return new ThreadView(
        pageContext,
        repository,
        number,
        issue.title(),
        issue.isOpen(),
        messages,
        subject.orElse(null),
        moderator);
  }

  private static Message message(
      PageContext pageContext, long id, UserRef author, Instant time, @Nullable String markdown) {
    // An answer that is too large comes without the text of its posts.
    if (markdown == null) {
      throw tooLong();
    }
    boolean own = pageContext.member() != null && pageContext.member().id() == author.id();
    return new Message(id, author.login(), time, markdown, pageContext.links().html(markdown), own);
  }

  private static Failure tooLong() {
    return Failure.tooLarge("This thread is too long to show here. Read it on Forgejo.");
  }
}

package dev.repoquest.server.community;

import dev.repoquest.base.Failure;
import dev.repoquest.base.text.Escaping;
import dev.repoquest.forgejo.Forgejo;
import dev.repoquest.forgejo.ForgejoClient;
import dev.repoquest.forgejo.Issue;
import dev.repoquest.forgejo.IssueApi;
import dev.repoquest.forgejo.Refusal;
import dev.repoquest.forgejo.Refused;
import dev.repoquest.forgejo.RepositoriesApi;
import dev.repoquest.http.Params;
import dev.repoquest.http.Responses;
import dev.repoquest.http.Routes;
import dev.repoquest.server.accounts.Roles;
import dev.repoquest.server.community.content.Article;
import dev.repoquest.server.community.content.IndexedRepo;
import io.javalin.config.RoutesConfig;
import io.javalin.http.Context;
import io.javalin.http.Handler;
import io.javalin.http.HttpStatus;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.TreeMap;

/** Discussions. They are read as a visitor, and written with the member's own token. */
public record ThreadRoutes(SitePages pages, SiteLists lists, Forgejo forgejo, Roles roles)
    implements Routes {
  private static final String THREAD = ArticleRoutes.REPOSITORY + "/threads/{number}";

  /** A form that could not be sent, with all that was in it. */
  public record Draft(PageContext pageContext, String message, Map<String, String> fields) {}

  /** Writes to Forgejo, and says which page shows the result. */
  private interface Writing {
    String write(Context context, ForgejoClient member) throws IOException;
  }

  @Override
  public void register(RoutesConfig routes) {
    routes.get(
        "/community/discussions",
        pages.page(
            (context, pageContext) ->
                Responses.html(
                    context,
                    "community/discussions",
                    Paged.of(context, pageContext, "", lists::threads))));
    routes.get(THREAD, pages.page(new ThreadPage(lists, forgejo.anonymous(), roles)));
    routes.post("/community/discussions", sending(this::startGeneral));
    routes.post(ArticleRoutes.REPOSITORY + "/threads", sending(this::startAbout));
    routes.post(THREAD, sending(this::act));
  }

  private Handler sending(Writing writing) {
    return pages.page(
        (context, pageContext) -> {
          try {
            context.redirect(asMember(context, pageContext, writing), HttpStatus.SEE_OTHER);
          } catch (Failure | IOException e) {
            // Another site's form must not be offered for sending again from ours.
            if (!pages.authenticator().isFromOurPages(context)) {
              throw e;
            }
            Map<String, String> fields = new TreeMap<>();
            Params.form(context)
                .forEach((name, values) -> fields.put(name, String.join("", values)));
            PageContext again = pageContext.at(pageContext.links().home());
            Responses.html(
                context.status(SitePages.status(e)),
                "community/draft",
                new Draft(again, SitePages.explain(e), fields));
          }
        });
  }

  private String asMember(Context context, PageContext pageContext, Writing writing)
      throws IOException {
    Failure lapsed =
        new Failure(
            Failure.Kind.SIGNED_OUT,
            "Your sign-in has lapsed. Sign in again, then send this once more.");
    SitePages.member(pageContext);
    pages.authenticator().requireScope(context, "write:issue");
    String token = pages.authenticator().token(context).orElseThrow(() -> lapsed);
    try {
      return writing.write(context, forgejo.anonymous().withToken(token));
    } catch (Refused e) {
      throw e.isAnyOf(Refusal.SIGNED_OUT)
          ? lapsed
          : Failure.forbidden(
              "Forgejo does not let you do that. The thread may be locked or gone, or only the"
                  + " repository's owners may; ask one of them.");
    }
  }

  private String startGeneral(Context context, ForgejoClient member) throws IOException {
    CommunityConfig config = pages.config();
    if (lists.index().find(config.general()).isEmpty()) {
      RepositoriesApi repositories = forgejo.admin().repositories();
      Refused.succeeds(
          () ->
              repositories.createPublic(
                  config.organization(), config.discussions(), "General discussions", false),
          Refusal.CONFLICT);
      lists.index().update(config.general());
    }
    IndexedRepo repository =
        lists
            .index()
            .find(config.general())
            .orElseThrow(
                () ->
                    Failure.conflict(
                        config.general() + " is not public. Ask an admin to make it so."));
    return open(context, member, repository, "");
  }

  private String startAbout(Context context, ForgejoClient member) throws IOException {
    IndexedRepo repository = lists.repository(context);
    Article article = SiteLists.article(repository, Params.field(context, "folder"));
    return open(
        context,
        member,
        repository,
        "\n\nAbout ["
            + Escaping.markdown(article.meta().title())
            + "]("
            + pages.links().of(repository, article)
            + ")");
  }

  private String open(Context context, ForgejoClient member, IndexedRepo repository, String ending)
      throws IOException {
    Issue issue =
        repository
            .source()
            .on(member)
            .issues()
            .open(
                required(context, "title"),
                Params.field(context, "body") + ending,
                List.of(),
                List.of());
    return shown(repository, pages.links().thread(repository, issue.number()));
  }

  private String act(Context context, ForgejoClient member) throws IOException {
    IndexedRepo repository = lists.repository(context);
    IssueApi issues = repository.source().on(member).issues();
    long number = Params.id(context, "number");
    OptionalLong comment = chosenComment(context);
    String action = Params.field(context, "do");
    switch (action) {
      case "reply" -> issues.addComment(number, required(context, "body"));
      case "close" -> issues.setOpen(number, false);
      case "reopen" -> issues.setOpen(number, true);
      case "edit" -> {
        if (comment.isPresent()) {
          issues.editComment(comment.getAsLong(), required(context, "body"));
        } else {
          issues.edit(number, Params.field(context, "title"), required(context, "body"));
        }
      }
      case "delete" -> {
        if (comment.isPresent()) {
          issues.deleteComment(comment.getAsLong());
        } else {
          issues.delete(number);
        }
      }
      default -> throw notUnderstood();
    }
    boolean gone = action.equals("delete") && comment.isEmpty();
    return shown(
        repository,
        gone
            ? pages.links().home() + "/discussions"
            : pages.links().thread(repository, (int) number));
  }

  /** The comment that a form is about; empty if it is about the thread itself. */
  private static OptionalLong chosenComment(Context context) {
    String id = Params.field(context, "message");
    if (!id.matches("\\d{0,18}")) {
      throw notUnderstood();
    }
    return id.matches("0?") ? OptionalLong.empty() : OptionalLong.of(Long.parseLong(id));
  }

  private static Failure notUnderstood() {
    return Failure.badInput("That is nothing to do to a thread. Reload the page.");
  }

  /** The post has been made, so a failure to index it must not invite sending it again. */
  private String shown(IndexedRepo repository, String address) {
    lists.index().tryUpdate(repository.source().fullName());
    return address;
  }

  private static String required(Context context, String name) {
    String value = Params.field(context, name);
    if (value.isBlank()) {
      throw Failure.badInput("The " + name + " is empty. Write one, then send it again.");
    }
    return value;
  }
}

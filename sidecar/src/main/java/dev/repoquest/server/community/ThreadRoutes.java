package dev.repoquest.server.community;

import com.fasterxml.jackson.databind.JsonNode;
import dev.repoquest.base.Failure;
import dev.repoquest.base.text.Words;
import dev.repoquest.forgejo.Api;
import dev.repoquest.forgejo.Forge;
import dev.repoquest.http.Answers;
import dev.repoquest.http.Routes;
import dev.repoquest.server.accounts.Roles;
import dev.repoquest.server.community.content.Piece;
import dev.repoquest.server.community.content.Shelf;
import io.javalin.config.RoutesConfig;
import io.javalin.http.Context;
import io.javalin.http.Handler;
import io.javalin.http.HttpStatus;
import java.io.IOException;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/** Discussions. They are read as a visitor, and written with the member's own token. */
public record ThreadRoutes(Frames frames, Lists lists, Forge forge, Roles roles) implements Routes {
  private static final String THREAD = ReadingRoutes.SHELF + "/threads/{number}";

  /** A form that could not be sent, with all that was in it. */
  public record Draft(Frame frame, String message, Map<String, String> fields) {}

  /** Writes to Forgejo, and says which page shows the result. */
  private interface Writing {
    String write(Context context, Api member) throws IOException;
  }

  @Override
  public void register(RoutesConfig routes) {
    routes.get(
        "/community/discussions",
        frames.page(
            (context, frame) ->
                Answers.html(
                    context, "community/discussions", Paged.of(context, frame, "", lists::talks))));
    routes.get(THREAD, frames.page(new ThreadPage(lists, forge.anonymous(), roles)));
    routes.post("/community/discussions", sending(this::startGeneral));
    routes.post(ReadingRoutes.SHELF + "/threads", sending(this::startAbout));
    routes.post(THREAD, sending(this::act));
  }

  private Handler sending(Writing writing) {
    return frames.page(
        (context, frame) -> {
          try {
            context.redirect(asMember(context, frame, writing), HttpStatus.SEE_OTHER);
          } catch (Failure | IOException e) {
            // Another site's form must not be offered for sending again from ours.
            if (!frames.callers().isFromOurPages(context)) {
              throw e;
            }
            Map<String, String> fields = new TreeMap<>();
            Answers.form(context)
                .forEach((name, values) -> fields.put(name, String.join("", values)));
            Frame again =
                new Frame(
                    frame.community(), frame.at(), frame.at().home(), frame.member(), frame.zone());
            Answers.html(
                context.status(Frames.status(e)),
                "community/draft",
                new Draft(again, Frames.explain(e), fields));
          }
        });
  }

  private String asMember(Context context, Frame frame, Writing writing) throws IOException {
    Failure lapsed =
        new Failure(
            Failure.Kind.SIGNED_OUT,
            "Your sign-in has lapsed. Sign in again, then send this once more.");
    Frames.member(frame);
    frames.callers().requireScope(context, "write:issue");
    String token = frames.callers().token(context).orElseThrow(() -> lapsed);
    try {
      return writing.write(context, forge.anonymous().withToken(token));
    } catch (Api.Refused e) {
      throw e.status() == 401
          ? lapsed
          : Failure.forbidden(
              "Forgejo does not let you do that. The thread may be locked or gone, or only the"
                  + " repository's owners may; ask one of them.");
    }
  }

  private String startGeneral(Context context, Api member) throws IOException {
    Community community = frames.community();
    if (lists.library().find(community.general()).isEmpty()) {
      Api.unless(
          Set.of(409),
          () ->
              forge
                  .admin()
                  .post(
                      Api.path("/orgs/{}/repos", community.organization()),
                      Map.of(
                          "name", community.discussions(), "description", "General discussions")));
      lists.library().update(community.general());
    }
    Shelf shelf =
        lists
            .library()
            .find(community.general())
            .orElseThrow(
                () ->
                    Failure.conflict(
                        community.general() + " is not public. Ask an admin to make it so."));
    return open(context, member, shelf, "");
  }

  private String startAbout(Context context, Api member) throws IOException {
    Shelf shelf = lists.shelf(context);
    Piece piece = Lists.piece(shelf, Answers.field(context, "folder"));
    return open(
        context,
        member,
        shelf,
        "\n\nAbout ["
            + Words.markdown(piece.meta().title())
            + "]("
            + frames.at().of(shelf, piece)
            + ")");
  }

  private String open(Context context, Api member, Shelf shelf, String ending) throws IOException {
    JsonNode issue =
        member.post(
            shelf.source().path() + "/issues",
            Map.of(
                "title",
                required(context, "title"),
                "body",
                Answers.field(context, "body") + ending));
    return shown(shelf, frames.at().thread(shelf, issue.path("number").asInt()));
  }

  private String act(Context context, Api member) throws IOException {
    Shelf shelf = lists.shelf(context);
    long number = Answers.id(context, "number");
    String issue = shelf.source().path() + "/issues/" + number;
    String comment = Answers.field(context, "message").replaceFirst("^0$", "");
    String target =
        comment.isEmpty()
            ? issue
            : shelf.source().path() + Api.path("/issues/comments/{}", comment);
    String action = Answers.field(context, "do");
    switch (action) {
      case "reply" -> member.post(issue + "/comments", Map.of("body", required(context, "body")));
      case "edit" ->
          member.patch(
              target,
              Map.of("body", required(context, "body"), "title", Answers.field(context, "title")));
      case "close" -> member.patch(issue, Map.of("state", "closed"));
      case "reopen" -> member.patch(issue, Map.of("state", "open"));
      case "delete" -> member.delete(target);
      default -> throw Failure.badInput("That is nothing to do to a thread. Reload the page.");
    }
    boolean gone = action.equals("delete") && comment.isEmpty();
    return shown(
        shelf,
        gone ? frames.at().home() + "/discussions" : frames.at().thread(shelf, (int) number));
  }

  /** The post has been made, so a failure to index it must not invite sending it again. */
  private String shown(Shelf shelf, String address) {
    lists.library().tryUpdate(shelf.source().fullName());
    return address;
  }

  private static String required(Context context, String name) {
    String value = Answers.field(context, name);
    if (value.isBlank()) {
      throw Failure.badInput("The " + name + " is empty. Write one, then send it again.");
    }
    return value;
  }
}

package dev.repoquest.server.classroom;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import dev.repoquest.base.Urls;
import dev.repoquest.base.text.Messages;
import dev.repoquest.http.Params;
import dev.repoquest.http.Responses;
import dev.repoquest.http.Routes;
import dev.repoquest.run.view.Site;
import dev.repoquest.server.accounts.UserTable;
import dev.repoquest.server.runs.RunTexts;
import io.javalin.config.RoutesConfig;
import io.javalin.http.Context;
import io.javalin.http.HttpStatus;
import java.io.IOException;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The way from an invitation's link into its class: a page for anybody, then signing in, and then
 * the question whether to join.
 */
public record JoinPages(
    Classes classes, ClassRequests requests, Invitations invitations, RunTexts texts, Site site)
    implements Routes {
  /**
   * What both pages say.
   *
   * @param instructors by their full names, where they have given them
   * @param seat whom a personal link is for; otherwise empty
   */
  public record JoinPage(
      Site site, Messages messages, String title, String instructors, String seat, String code) {
    /** Signing in remembers the destination, even through registration. */
    public String signInUrl() {
      return site.url()
          + "/auth/start?to="
          + Urls.segment(site.home() + "?rq=join&code=" + Urls.segment(code));
    }
  }

  /** The page that a link leads to. {@code invitation} is null if the link is not valid. */
  public record Landing(Site site, Messages messages, @Nullable JoinPage invitation) {}

  @Override
  public void register(RoutesConfig routes) {
    routes.get("/join/{code}", this::landing);
    routes.get("/fragments/join", requests.signedIn(this::question));
  }

  /** It is RepoQuest's own page, since Forgejo may show none of its own to a visitor. */
  private void landing(Context context) {
    String code = context.pathParam("code");
    Messages text =
        texts
            .languages()
            .in(
                requireNonNullElse(context.header("Accept-Language"), "")
                    .replaceFirst("[,;].*", ""));
    Optional<JoinPage> page =
        invitations.find(code).map(invitation -> page(invitation, code, text));
    context
        .status(page.isPresent() ? HttpStatus.OK : HttpStatus.NOT_FOUND)
        .header("Referrer-Policy", "no-referrer");
    Responses.html(context, "classroom/invitation", new Landing(site, text, page.orElse(null)));
  }

  private void question(Context context, UserTable.User user) throws IOException {
    String code = Params.query(context, "code");
    Responses.html(
        context, "classroom/join", page(invitations.require(code), code, texts.messages(context)));
  }

  private JoinPage page(Invitations.Invitation invitation, String code, Messages text) {
    String instructors =
        classes.table.members(invitation.team().id()).stream()
            .filter(ClassTable.Member::instructor)
            .map(
                member ->
                    member.fullName().isEmpty()
                        ? member.login()
                        : member.fullName() + " @" + member.login())
            .collect(joining(", "));
    Seat seat = invitation.seat();
    return new JoinPage(
        site,
        text,
        invitation.team().title(),
        instructors,
        seat == null ? "" : seat.person().label(),
        code);
  }
}

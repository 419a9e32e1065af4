package dev.repoquest.server.accounts;

import static java.util.Objects.requireNonNullElse;

import dev.repoquest.base.Crypto;
import dev.repoquest.base.Failure;
import dev.repoquest.base.Urls;
import dev.repoquest.http.Routes;
import dev.repoquest.http.VisitorAddress;
import io.javalin.config.RoutesConfig;
import io.javalin.http.Context;
import io.javalin.http.Cookie;
import io.javalin.http.HandlerType;
import io.javalin.http.HttpStatus;
import io.javalin.http.SameSite;
import java.io.IOException;
import java.net.URI;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * Finds the user who makes a request. It refuses requests from other sites' pages, and those beyond
 * the rate limits.
 */
public final class Authenticator implements Routes {
  /**
   * Tells the page's script that the cookie is not that of the page's user, and should be dropped.
   */
  private static final String OTHER_USER = "RepoQuest-Other-User";

  /** These routes must answer whatever other visitors do. */
  private static final Pattern ALWAYS_OPEN = Pattern.compile("/healthz|/metrics|/auth/.*");

  // What is known about a request, as its attributes.
  private static final String MEMBER = "member";
  private static final String TOKEN = "token";
  private static final String COUNTED = "counted";
  private static final String WRITER = "writer";

  private final Accounts accounts;
  private final String forgejoOrigin;
  private final String url;
  private final Set<String> pathsWithSecrets;
  private final RateLimits limits = new RateLimits();

  /**
   * {@code pathsWithSecrets} check secrets of their own, so requests to them do not count as
   * visits.
   */
  public Authenticator(
      Accounts accounts, String forgejoUrl, String url, Set<String> pathsWithSecrets) {
    this.pathsWithSecrets = pathsWithSecrets;
    this.accounts = accounts;
    this.forgejoOrigin = Urls.origin(forgejoUrl);
    this.url = url;
  }

  /** Lets Forgejo's pages, and no others, read our answers, and counts every request. */
  @Override
  public void register(RoutesConfig routes) {
    routes.before(
        context -> {
          context.header("Vary", "Origin");
          if (forgejoOrigin.equals(context.header("Origin"))) {
            context.header("Access-Control-Allow-Origin", forgejoOrigin);
            context.header("Access-Control-Allow-Credentials", "true");
            context.header("Access-Control-Allow-Methods", "GET, POST, DELETE");
            context.header("Access-Control-Allow-Headers", "Authorization, Content-Type");
            context.header("Access-Control-Expose-Headers", OTHER_USER);
          }
        });
    routes.before(this::admitVisitor);
    routes.after(this::afterRequest);
    routes.options("/*", context -> context.status(HttpStatus.NO_CONTENT));
  }

  public UserTable.User require(Context context) throws IOException {
    return find(context)
        .orElseThrow(
            () ->
                new Failure(
                    Failure.Kind.SIGNED_OUT,
                    "You are not signed in. Reload the page, or send \"Authorization: token <a"
                        + " Forgejo token>\"."));
  }

  /**
   * A token needs the right to read repositories, or to write them for a request that changes
   * anything.
   */
  public Optional<UserTable.User> find(Context context) throws IOException {
    UserTable.User known = context.attribute(MEMBER);
    if (known != null) {
      return Optional.of(known);
    }
    String authorization = requireNonNullElse(context.header("Authorization"), "");
    Optional<UserTable.User> user =
        authorization.matches("(?i)(token|bearer) .*")
            ? Optional.of(
                byToken(context, authorization.substring(authorization.indexOf(' ')).strip()))
            : byCookie(context);
    if (user.isPresent()) {
      count(context, user.get().id());
      context.attribute(MEMBER, user.get());
    }
    return user;
  }

  public boolean cameWithToken(Context context) {
    return context.attribute(TOKEN) != null;
  }

  /**
   * Throws if the caller came with a token that lacks a scope. The cookie has all that are needed.
   */
  public void requireScope(Context context, String scope) {
    Accounts.TokenHolder holder = context.attribute(TOKEN);
    if (holder != null) {
      holder.scopes().require(scope);
    }
  }

  /**
   * The token to act on Forgejo with: the one that the caller came with, or that of their grant.
   */
  public Optional<String> token(Context context) throws IOException {
    long user = require(context).id();
    Accounts.TokenHolder holder = context.attribute(TOKEN);
    return holder != null ? Optional.of(holder.token()) : accounts.grantedToken(user);
  }

  /** Whether a browser says that the request is from one of our pages or Forgejo's. */
  public boolean isFromOurPages(Context context) {
    String origin = context.header("Origin");
    return forgejoOrigin.equals(origin) || Urls.origin(url).equals(origin);
  }

  /** Lets in a learner's coach, which has a token of its own. */
  public void admitCoach(Context context, long learner) {
    if (!accounts.maySignIn(learner)) {
      throw Failure.forbidden("Your account may not sign in to Forgejo. Ask the operator.");
    }
    count(context, learner);
  }

  /** Sets one of our cookies. A length of zero removes it. */
  void setCookie(Context context, String purpose, String value, Duration length) {
    String path = URI.create(url).getRawPath() + "/";
    context.cookie(
        new Cookie(
            cookieName(url, purpose),
            value,
            path,
            (int) length.toSeconds(),
            url.startsWith("https:"),
            true,
            null,
            SameSite.LAX));
  }

  Optional<String> cookie(Context context, String purpose) {
    return Optional.ofNullable(context.cookie(cookieName(url, purpose)));
  }

  public void signOut(Context context) {
    cookie(context, "session")
        .ifPresent(
            cookie -> {
              accounts.signOut(cookie);
              setCookie(context, "session", "", Duration.ZERO);
            });
  }

  /** Cookies ignore ports, so two installations on one host need different names. */
  public static String cookieName(String url, String purpose) {
    return "repoquest_" + purpose + "_" + Crypto.sha256(url).substring(0, 8);
  }

  private UserTable.User byToken(Context context, String token) throws IOException {
    Accounts.TokenHolder holder = accounts.byToken(token);
    holder.scopes().require(writes(context) ? "write:repository" : "read:repository");
    context.attribute(TOKEN, holder);
    return holder.user();
  }

  private Optional<UserTable.User> byCookie(Context context) {
    Optional<UserTable.User> user = cookie(context, "session").flatMap(accounts::byCookie);
    if (user.isEmpty()) {
      return user;
    }
    if (writes(context) && !isFromOurPages(context)) {
      throw Failure.forbidden(
          "This request did not come from Forgejo's pages. Send a token instead of the cookie.");
    }
    // Forgejo's pages say whom they were made for. If that is someone else, our user has left.
    String pageUser = context.queryParam("user");
    if (pageUser != null && !pageUser.equals(String.valueOf(user.get().id()))) {
      context.header(OTHER_USER, "true");
      return Optional.empty();
    }
    return user;
  }

  private void count(Context context, long member) {
    context.attribute(COUNTED, true);
    if (writes(context)) {
      limits.beginWrite(member);
      context.attribute(WRITER, member);
    } else {
      limits.countRead(member);
    }
  }

  /** Once an address has used up its visits, only members get in from there. */
  private void admitVisitor(Context context) throws IOException {
    if (countsAsVisit(context)
        && !limits.hasVisitsLeft(VisitorAddress.of(context))
        && find(context).isEmpty()) {
      throw RateLimits.exceeded(RateLimits.VISITS_PER_MINUTE);
    }
  }

  /** A request that turned out to be no member's is a visit. */
  private void afterRequest(Context context) {
    Long writer = context.attribute(WRITER);
    if (writer != null) {
      limits.endWrite(writer);
    }
    if (context.attribute(COUNTED) == null && countsAsVisit(context)) {
      limits.countVisit(VisitorAddress.of(context));
    }
  }

  private boolean countsAsVisit(Context context) {
    return !context.method().equals(HandlerType.OPTIONS)
        && !pathsWithSecrets.contains(context.path())
        && !ALWAYS_OPEN.matcher(context.path()).matches();
  }

  private static boolean writes(Context context) {
    return !List.of(HandlerType.GET, HandlerType.HEAD).contains(context.method());
  }
}

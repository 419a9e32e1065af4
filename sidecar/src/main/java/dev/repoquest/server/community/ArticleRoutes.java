package dev.repoquest.server.community;

import dev.repoquest.http.EventStreams;
import dev.repoquest.http.Params;
import dev.repoquest.http.Responses;
import dev.repoquest.http.Routes;
import dev.repoquest.run.Run;
import dev.repoquest.server.accounts.UserTable;
import dev.repoquest.server.catalog.Catalog;
import dev.repoquest.server.catalog.QuestTable;
import dev.repoquest.server.community.calendar.Calendars;
import dev.repoquest.server.community.calendar.Occurrence;
import dev.repoquest.server.community.content.Article;
import dev.repoquest.server.community.content.IndexedRepo;
import dev.repoquest.server.runs.Runs;
import io.javalin.config.RoutesConfig;
import io.javalin.http.Context;
import io.javalin.http.HttpStatus;
import java.io.IOException;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The home page, posts and courses. */
public record ArticleRoutes(
    SitePages pages,
    SiteLists lists,
    Calendars calendars,
    LessonProgress progress,
    Catalog catalog,
    Runs runs,
    EventStreams streams)
    implements Routes {
  /** What pages that list many repositories listen to. */
  private static final String EVERYTHING = "community";

  static final String REPOSITORY = "/community/r/{owner}/{repo}";

  /** The home page. */
  public record FrontPage(
      PageContext pageContext,
      List<QuestTable.Listing> quests,
      List<Course> courses,
      List<Occurrence> next,
      List<SiteLists.ListedPost> posts,
      List<SiteLists.ListedThread> threads) {}

  /** A repository, with the folders of the lessons that the reader has completed. */
  public record Course(PageContext pageContext, IndexedRepo repository, Set<String> complete) {
    public long done() {
      return repository.lessons().stream()
          .filter(lesson -> complete.contains(lesson.folder()))
          .count();
    }

    public List<SiteLists.ListedPost> posts() {
      return repository.articles().stream()
          .filter(article -> !article.lesson())
          .map(article -> new SiteLists.ListedPost(repository, article))
          .toList();
    }

    public boolean isReadByItsOwner() {
      UserTable.User member = pageContext.member();
      return member != null && member.login().equals(repository.source().owner());
    }

    /** The first lesson that is not complete. */
    public Optional<Article> next() {
      return repository.lessons().stream()
          .filter(lesson -> !complete.contains(lesson.folder()))
          .findFirst();
    }
  }

  /** A post or a lesson. {@code quest} is null unless it names one that is published. */
  public record ArticlePage(
      Course course, Article article, String html, QuestTable.@Nullable Listing quest) {
    public List<SiteLists.ListedThread> threads() {
      return course.repository().threadsAbout(article).stream()
          .map(thread -> new SiteLists.ListedThread(course.repository(), thread))
          .toList();
    }

    /** The lesson that is {@code places} after this one, or before it if that is negative. */
    public Optional<Article> neighbour(int places) {
      List<Article> lessons = course.repository().lessons();
      int index = lessons.indexOf(article) + places;
      return article.lesson() && index >= 0 && index < lessons.size()
          ? Optional.of(lessons.get(index))
          : Optional.empty();
    }
  }

  /** Tells open pages that a repository has changed. */
  public static void announce(EventStreams streams, long repository) {
    streams.publish(EVERYTHING);
    streams.publish(EVERYTHING + " " + repository);
  }

  @Override
  public void register(RoutesConfig routes) {
    routes.get("/community", pages.page(this::front));
    routes.get("/community/posts", pages.page(this::posts));
    routes.get(
        "/community/posts.atom",
        pages.page(
            (context, pageContext) ->
                context
                    .contentType("application/atom+xml; charset=utf-8")
                    .result(AtomFeed.feed(pageContext, lists.posts(tag(context), 0, 20)))));
    routes.get(
        "/community/courses",
        pages.page(
            (context, pageContext) ->
                Responses.html(
                    context,
                    "community/courses",
                    Paged.of(
                        context,
                        pageContext,
                        "",
                        (skip, count) ->
                            courses(
                                pageContext, lists.courses(repository -> true, skip, count))))));
    routes.get(
        REPOSITORY,
        pages.page(
            (context, pageContext) ->
                Responses.html(
                    context, "community/course", course(pageContext, lists.repository(context)))));
    routes.get(
        REPOSITORY + "/blogs/{post}",
        pages.page(
            (context, pageContext) ->
                read(context, pageContext, "blogs/" + context.pathParam("post"))));
    routes.get(
        REPOSITORY + "/lessons/{chapter}/{lesson}",
        pages.page(
            (context, pageContext) ->
                read(
                    context,
                    pageContext,
                    "lessons/"
                        + context.pathParam("chapter")
                        + "/"
                        + context.pathParam("lesson"))));
    routes.post(REPOSITORY + "/progress", pages.page(this::mark));
    routes.post("/community/quests/{id}", pages.page(this::start));
    routes.post(
        "/community/sign-out",
        pages.page(
            (context, pageContext) -> {
              pages.authenticator().signOut(context);
              context.redirect(pageContext.links().home(), HttpStatus.SEE_OTHER);
            }));
    routes.get(
        "/community/stream",
        context -> {
          int repository = Params.number(context, "repository");
          streams.stream(
              context, List.of(repository == 0 ? EVERYTHING : EVERYTHING + " " + repository));
        });
  }

  private void front(Context context, PageContext pageContext) throws IOException {
    List<Occurrence> next =
        calendars
            .between(pageContext.today(), pageContext.today().plusMonths(3), pageContext.zone())
            .stream()
            .filter(each -> each.end().toInstant().isAfter(Instant.now()))
            .limit(3)
            .toList();
    Responses.html(
        context,
        "community/front",
        new FrontPage(
            pageContext,
            catalog.published(),
            courses(pageContext, lists.courses(pageContext.config()::features, 0, 6)),
            next,
            lists.posts("", 0, 4),
            lists.threads(0, 5)));
  }

  private void posts(Context context, PageContext pageContext) throws IOException {
    Responses.html(
        context,
        "community/posts",
        Paged.of(
            context,
            pageContext,
            tag(context),
            (skip, count) -> lists.posts(tag(context), skip, count)));
  }

  private void read(Context context, PageContext pageContext, String folder) throws IOException {
    IndexedRepo repository = lists.repository(context);
    Article article = SiteLists.article(repository, folder);
    String wanted = article.meta().quest();
    Optional<QuestTable.Listing> quest =
        wanted.isEmpty()
            ? Optional.empty()
            : catalog.published().stream()
                .filter(
                    each ->
                        each.name().equalsIgnoreCase(wanted)
                            || each.title().equalsIgnoreCase(wanted))
                .findFirst();
    Responses.html(
        context,
        "community/article",
        new ArticlePage(
            course(pageContext, repository),
            article,
            pageContext.links().html(repository, article),
            quest.orElse(null)));
  }

  private void mark(Context context, PageContext pageContext) throws IOException {
    IndexedRepo repository = lists.repository(context);
    Article lesson = SiteLists.article(repository, Params.field(context, "folder"));
    progress.mark(
        SitePages.member(pageContext).id(),
        repository,
        lesson,
        Boolean.parseBoolean(Params.field(context, "complete")));
    context.redirect(
        pageContext.links().of(repository, lesson) + "#progress", HttpStatus.SEE_OTHER);
  }

  private void start(Context context, PageContext pageContext) throws IOException {
    Run run = runs.start(Params.id(context, "id"), SitePages.member(pageContext).id(), "en", "");
    context.redirect(
        pageContext.links().site().home() + "#rq-follow-" + run.id(), HttpStatus.SEE_OTHER);
  }

  private List<Course> courses(PageContext pageContext, List<IndexedRepo> repositories) {
    return repositories.stream().map(repository -> course(pageContext, repository)).toList();
  }

  private Course course(PageContext pageContext, IndexedRepo repository) {
    return new Course(pageContext, repository, progress.of(pageContext.member(), repository));
  }

  private static String tag(Context context) {
    return Params.query(context, "tag").toLowerCase(Locale.ROOT);
  }
}

package dev.repoquest.server.community;

import dev.repoquest.http.Answers;
import dev.repoquest.http.Events;
import dev.repoquest.http.Routes;
import dev.repoquest.run.Run;
import dev.repoquest.server.catalog.Catalog;
import dev.repoquest.server.catalog.QuestTable;
import dev.repoquest.server.community.calendar.Calendars;
import dev.repoquest.server.community.calendar.Occurrence;
import dev.repoquest.server.community.content.Piece;
import dev.repoquest.server.community.content.Shelf;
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
public record ReadingRoutes(
    Frames frames,
    Lists lists,
    Calendars calendars,
    Progress progress,
    Catalog catalog,
    Runs runs,
    Events events)
    implements Routes {
  /** What pages that list many repositories listen to. */
  private static final String EVERYTHING = "community";

  static final String SHELF = "/community/r/{owner}/{repo}";

  /** The home page. */
  public record Front(
      Frame frame,
      List<QuestTable.Listing> quests,
      List<Course> courses,
      List<Occurrence> next,
      List<Lists.Post> posts,
      List<Lists.Talk> talks) {}

  /** A repository, with the folders of the lessons that the reader has completed. */
  public record Course(Frame frame, Shelf shelf, Set<String> complete) {
    public long done() {
      return shelf.lessons().stream().filter(lesson -> complete.contains(lesson.folder())).count();
    }

    /** The first lesson that is not complete. */
    public Optional<Piece> next() {
      return shelf.lessons().stream()
          .filter(lesson -> !complete.contains(lesson.folder()))
          .findFirst();
    }
  }

  /** A post or a lesson. {@code quest} is null unless it names one that is published. */
  public record Reading(
      Course course, Piece piece, String html, QuestTable.@Nullable Listing quest) {
    /** The lesson so many places on. */
    public Optional<Piece> neighbour(int places) {
      List<Piece> lessons = course.shelf().lessons();
      int index = lessons.indexOf(piece) + places;
      return piece.lesson() && index >= 0 && index < lessons.size()
          ? Optional.of(lessons.get(index))
          : Optional.empty();
    }
  }

  /** Tells open pages that a repository has changed. */
  public static void announce(Events events, long repository) {
    events.publish(EVERYTHING);
    events.publish(EVERYTHING + " " + repository);
  }

  @Override
  public void register(RoutesConfig routes) {
    routes.get("/community", frames.page(this::front));
    routes.get("/community/posts", frames.page(this::posts));
    routes.get(
        "/community/posts.atom",
        frames.page(
            (context, frame) ->
                context
                    .contentType("application/atom+xml; charset=utf-8")
                    .result(Atom.feed(frame, lists.posts(tag(context), 0, 20)))));
    routes.get(
        "/community/courses",
        frames.page(
            (context, frame) ->
                Answers.html(
                    context,
                    "community/courses",
                    Paged.of(
                        context,
                        frame,
                        "",
                        (skip, count) ->
                            courses(frame, lists.courses(shelf -> true, skip, count))))));
    routes.get(
        SHELF,
        frames.page(
            (context, frame) ->
                Answers.html(context, "community/course", course(frame, lists.shelf(context)))));
    routes.get(
        SHELF + "/blogs/{post}",
        frames.page(
            (context, frame) -> read(context, frame, "blogs/" + context.pathParam("post"))));
    routes.get(
        SHELF + "/lessons/{chapter}/{lesson}",
        frames.page(
            (context, frame) ->
                read(
                    context,
                    frame,
                    "lessons/"
                        + context.pathParam("chapter")
                        + "/"
                        + context.pathParam("lesson"))));
    routes.post(SHELF + "/progress", frames.page(this::mark));
    routes.post("/community/quests/{id}", frames.page(this::start));
    routes.post(
        "/community/sign-out",
        frames.page(
            (context, frame) -> {
              frames.callers().signOut(context);
              context.redirect(frame.at().home(), HttpStatus.SEE_OTHER);
            }));
    routes.get(
        "/community/stream",
        context -> {
          int repository = Answers.number(context, "repository");
          events.stream(
              context, List.of(repository == 0 ? EVERYTHING : EVERYTHING + " " + repository));
        });
  }

  private void front(Context context, Frame frame) throws IOException {
    List<Occurrence> next =
        calendars.between(frame.today(), frame.today().plusMonths(3), frame.zone()).stream()
            .filter(each -> each.end().toInstant().isAfter(Instant.now()))
            .limit(3)
            .toList();
    Answers.html(
        context,
        "community/front",
        new Front(
            frame,
            catalog.published(),
            courses(frame, lists.courses(frame.community()::features, 0, 6)),
            next,
            lists.posts("", 0, 4),
            lists.talks(0, 5)));
  }

  private void posts(Context context, Frame frame) throws IOException {
    Answers.html(
        context,
        "community/posts",
        Paged.of(
            context, frame, tag(context), (skip, count) -> lists.posts(tag(context), skip, count)));
  }

  private void read(Context context, Frame frame, String folder) throws IOException {
    Shelf shelf = lists.shelf(context);
    Piece piece = Lists.piece(shelf, folder);
    String wanted = piece.meta().quest();
    Optional<QuestTable.Listing> quest =
        wanted.isEmpty()
            ? Optional.empty()
            : catalog.published().stream()
                .filter(
                    each ->
                        each.name().equalsIgnoreCase(wanted)
                            || each.title().equalsIgnoreCase(wanted))
                .findFirst();
    Answers.html(
        context,
        "community/piece",
        new Reading(
            course(frame, shelf), piece, frame.at().html(shelf, piece), quest.orElse(null)));
  }

  private void mark(Context context, Frame frame) throws IOException {
    Shelf shelf = lists.shelf(context);
    Piece lesson = Lists.piece(shelf, Answers.field(context, "folder"));
    progress.mark(
        Frames.member(frame).id(),
        shelf,
        lesson,
        Boolean.parseBoolean(Answers.field(context, "complete")));
    context.redirect(frame.at().of(shelf, lesson) + "#progress", HttpStatus.SEE_OTHER);
  }

  private void start(Context context, Frame frame) throws IOException {
    Run run = runs.start(Answers.id(context, "id"), Frames.member(frame).id(), "en", "");
    context.redirect(frame.at().site().home() + "#rq-follow-" + run.id(), HttpStatus.SEE_OTHER);
  }

  private List<Course> courses(Frame frame, List<Shelf> shelves) {
    return shelves.stream().map(shelf -> course(frame, shelf)).toList();
  }

  private Course course(Frame frame, Shelf shelf) {
    return new Course(frame, shelf, progress.of(frame.member(), shelf));
  }

  private static String tag(Context context) {
    return Answers.query(context, "tag").toLowerCase(Locale.ROOT);
  }
}

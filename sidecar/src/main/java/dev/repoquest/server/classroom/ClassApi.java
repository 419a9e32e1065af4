package dev.repoquest.server.classroom;

import static dev.repoquest.server.classroom.ClassRequests.CLASS_PATH;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.repoquest.base.Failure;
import dev.repoquest.http.Params;
import dev.repoquest.http.Routes;
import dev.repoquest.server.accounts.Authenticator;
import dev.repoquest.server.accounts.UserTable;
import io.javalin.config.RoutesConfig;
import io.javalin.http.Context;
import io.javalin.http.Handler;
import io.javalin.http.HttpStatus;
import java.io.IOException;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** The JSON API for classes as a whole: making them, and taking their results away. */
record ClassApi(Classes classes, Authenticator authenticator, ClassRequests requests)
    implements Routes {
  /** {@code name} is its team's. */
  record ClassJson(long id, String name, String title, boolean archived) {
    static ClassJson of(ClassTeam team) {
      return new ClassJson(team.id(), team.fullName(), team.title(), team.archived());
    }
  }

  @Override
  public void register(RoutesConfig routes) {
    routes.get("/api/v1/classes", this::list);
    routes.post("/api/v1/classes", this::create);
    routes.post(
        CLASS_PATH + "/name",
        requests.changing(
            (context, team, instructor) ->
                classes.teams.rename(team, Params.field(context, "name"), instructor.id())));
    routes.post(CLASS_PATH + "/archive", archiving(true));
    routes.delete(CLASS_PATH + "/archive", archiving(false));
    routes.post(CLASS_PATH + "/copy", this::copy);
    routes.get(CLASS_PATH + "/export", this::export);
    routes.get(CLASS_PATH + "/work", this::collect);
  }

  private void list(Context context) throws IOException {
    context.json(
        classes.teams.taughtBy(authenticator.require(context).id()).stream()
            .map(ClassJson::of)
            .toList());
  }

  private void create(Context context) throws IOException {
    ClassTeam team =
        classes.teams.create(Params.field(context, "name"), authenticator.require(context));
    context.status(HttpStatus.CREATED).json(ClassJson.of(team));
  }

  private Handler archiving(boolean archived) {
    return requests.changing(
        (context, team, instructor) -> classes.table.setArchived(team.id(), archived));
  }

  /** The copy has the same instructors and assignments, and no learners. */
  private void copy(Context context) throws IOException {
    ClassTeam original = requests.taught(context);
    UserTable.User instructor = authenticator.require(context);
    String days = Params.field(context, "days").strip();
    if (!days.matches("-?\\d{1,4}")) {
      throw Failure.badInput(
          "\""
              + days
              + "\" is no number of days to shift the dates by. Give one such as 182, or 0.");
    }
    ClassTeam copy = classes.teams.create(Params.field(context, "name"), instructor);
    classes.table.shareQuests(original.id(), copy.id());
    for (Assignment assignment : classes.assignments.ofClass(original.id())) {
      classes.assignments.save(
          copy.id(),
          assignment.quest(),
          assignment.schedule().shiftedBy(Integer.parseInt(days)),
          assignment.switches());
    }
    classes.teams.refresh(original.id());
    classes.teams.add(copy, classes.table.instructors(original.id()), instructor.id());
    context.status(HttpStatus.CREATED).json(ClassJson.of(copy));
  }

  private void export(Context context) throws IOException {
    ClassTeam team = requests.taught(context);
    ReportFormat format =
        Params.choice(Params.query(context, "format"), ReportFormat.JSON, "format");
    byte[] text = format.write(classes.freshReport(team)).getBytes(UTF_8);
    ClassRequests.download(context, team, format.fileEnding()).result(text);
  }

  private void collect(Context context) throws IOException {
    ClassTeam team = requests.taught(context);
    WorkCollector collector =
        classes.collector(
            team,
            new WorkCollector.Selection(
                Params.query(context, "quest"), Params.query(context, "chapter")));
    // The archive is ended only once all is in it, so one that was cut short does not open.
    ZipOutputStream zip =
        new ZipOutputStream(ClassRequests.download(context, team, "-work.zip").outputStream());
    collector.writeTo(
        (path, content) -> {
          zip.putNextEntry(new ZipEntry(path));
          content.transferTo(zip);
        });
    zip.close();
  }
}

package dev.repoquest.http;

import static java.util.Objects.requireNonNullElse;

import dev.repoquest.base.Failure;
import dev.repoquest.quest.Edition;
import io.javalin.http.ContentType;
import io.javalin.http.Context;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.commons.io.FilenameUtils;

/** Reads parameters, and writes pages and files. */
public final class Answers {
  private Answers() {}

  /** An id in the path. One that is not a number names nothing. */
  public static long id(Context context, String name) {
    String value = context.pathParam(name);
    if (!value.matches("\\d{1,18}")) {
      throw Failure.notFound("\"" + value + "\" is not an id. Ids are numbers.");
    }
    return Long.parseLong(value);
  }

  /** A number in the query; 0 if there is none. */
  public static int number(Context context, String name) {
    String value = query(context, name);
    return value.matches("\\d{1,9}") ? Integer.parseInt(value) : 0;
  }

  /** A value in the query; empty if there is none. */
  public static String query(Context context, String name) {
    return requireNonNullElse(context.queryParam(name), "");
  }

  /** A value of a form, or else of the query; empty if there is none. */
  public static String field(Context context, String name) {
    return form(context).getOrDefault(name, List.of()).stream()
        .findFirst()
        .orElse(query(context, name));
  }

  /** All values of a name in a form and the query. */
  public static List<String> fields(Context context, String name) {
    return Stream.concat(
            form(context).getOrDefault(name, List.of()).stream(),
            context.queryParams(name).stream())
        .toList();
  }

  /** The fields of a form. They are held in memory, so one that is too large is refused. */
  public static Map<String, List<String>> form(Context context) {
    boolean small =
        context.isMultipartFormData()
            ? Server.hasSmallBody(context) || Uploads.wasChecked(context)
            : context.req().getContentLengthLong() <= Server.MAX_FORM_BYTES;
    if (!small) {
      throw formTooLarge();
    }
    return context.formParamMap();
  }

  static Failure formTooLarge() {
    return Failure.tooLarge(
        "This is longer than "
            + (Server.MAX_FORM_BYTES >> 10)
            + " KiB, which is the limit. Go back, and shorten it.");
  }

  public static void html(Context context, String template, Object model) {
    Pages.send(context, template, model);
  }

  /**
   * Serves a file that a user wrote. It shares a host with Forgejo's cookies, so whatever it is, it
   * runs no script and has no origin.
   */
  public static void untrusted(Context context, String name, InputStream content) {
    String extension = FilenameUtils.getExtension(name.replace(':', '_')).toLowerCase(Locale.ROOT);
    ContentType type = ContentType.contentTypeByExtension(extension);
    boolean plain = type == ContentType.TEXT_JS || type == ContentType.TEXT_CSS;
    context.contentType(type == null || plain ? ContentType.APPLICATION_OCTET_STREAM : type);
    context.header(
        "Content-Security-Policy",
        "sandbox; default-src 'none'; img-src 'self' data:; style-src 'unsafe-inline'");
    context.result(content);
  }

  /** Serves one of a quest's assets, which never change. */
  public static void asset(Context context, Edition edition, String path) throws IOException {
    Path file =
        edition
            .asset(path)
            .orElseThrow(
                () ->
                    Failure.notFound("The quest has no asset \"" + path + "\". Tell its author."));
    context.header("Cache-Control", "private, max-age=31536000, immutable");
    untrusted(context, path, Files.newInputStream(file));
  }
}

package dev.repoquest.http;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import dev.repoquest.base.Failure;
import dev.repoquest.base.text.Messages;
import io.javalin.http.Context;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Reads a request's parameters: from its path, its query and its form. */
public final class Params {
  private Params() {}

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

  /** Whether a form or the query has a field, even an empty one. */
  public static boolean has(Context context, String name) {
    return !fields(context, name).isEmpty();
  }

  /**
   * The constant that a parameter's value names, in lower case and hyphens; {@code usual} if it is
   * empty.
   */
  public static <E extends Enum<E>> E choice(String value, E usual, String parameter) {
    List<E> all = List.of(usual.getDeclaringClass().getEnumConstants());
    return value.isBlank()
        ? usual
        : all.stream()
            .filter(each -> Messages.key(each).equalsIgnoreCase(value.strip()))
            .findFirst()
            .orElseThrow(
                () ->
                    Failure.badInput(
                        "\""
                            + value
                            + "\" is no value for \""
                            + parameter
                            + "\". Choose from "
                            + all.stream().map(Messages::key).collect(joining(", "))
                            + "."));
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
            ? WebServer.hasSmallBody(context) || Uploads.wasChecked(context)
            : context.req().getContentLengthLong() <= WebServer.MAX_FORM_BYTES;
    if (!small) {
      throw formTooLarge();
    }
    return context.formParamMap();
  }

  static Failure formTooLarge() {
    return Failure.tooLarge(
        "This is longer than "
            + (WebServer.MAX_FORM_BYTES >> 10)
            + " KiB, which is the limit. Go back, and shorten it.");
  }
}

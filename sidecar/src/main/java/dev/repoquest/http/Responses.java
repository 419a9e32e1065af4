package dev.repoquest.http;

import dev.repoquest.base.Failure;
import dev.repoquest.quest.Edition;
import io.javalin.http.ContentType;
import io.javalin.http.Context;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import org.apache.commons.io.FilenameUtils;

/** Sends pages, and files that users wrote. */
public final class Responses {
  private Responses() {}

  public static void html(Context context, String template, Object model) {
    PageSender.send(context, template, model);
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

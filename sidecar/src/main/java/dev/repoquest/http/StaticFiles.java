package dev.repoquest.http;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import dev.repoquest.base.Failure;
import dev.repoquest.base.Resources;
import dev.repoquest.base.text.TextFile;
import io.javalin.config.RoutesConfig;
import io.javalin.http.HttpStatus;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.commons.codec.digest.DigestUtils;

/** Our scripts and styles. An operator's {@code style.css} is appended to the main stylesheet. */
public final class StaticFiles implements Routes {
  /** The files that make up {@code repoquest.js}. Each uses only those before it. */
  private static final List<String> SCRIPT_PARTS =
      List.of("storage", "navigation", "view", "loader", "actions", "main");

  private record Served(String content, String tag) {}

  private final Path customStyle;
  private final Map<String, Served> served = new ConcurrentHashMap<>();

  public StaticFiles(Path customFolder) {
    this.customStyle = customFolder.resolve("style.css");
  }

  @Override
  public void register(RoutesConfig routes) {
    routes.get(
        "/static/{name}",
        context -> {
          String name = context.pathParam("name");
          Served file = served.computeIfAbsent(name, this::load);
          context.header("Cache-Control", "no-cache").header("ETag", file.tag());
          // A browser takes the type from a 304 as well.
          context.contentType(
              (name.endsWith(".css") ? "text/css" : "text/javascript") + "; charset=utf-8");
          if (file.tag().equals(context.header("If-None-Match"))) {
            context.status(HttpStatus.NOT_MODIFIED);
          } else {
            context.result(file.content().getBytes(UTF_8));
          }
        });
  }

  /** Where in the jar a file is. */
  public static String resource(String name) {
    return name.equals("highlight.min.js")
        ? "META-INF/resources/webjars/highlightjs/11.11.1/" + name
        : "static/" + name;
  }

  private Served load(String name) {
    String content =
        switch (name) {
          case "repoquest.js" -> joinScript();
          case "repoquest.css" -> read(name) + "\n" + read("classes.css");
          default -> read(name);
        };
    if (name.equals("repoquest.css") && Files.exists(customStyle)) {
      try {
        content += "\n" + TextFile.read(customStyle);
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
    return new Served(content, '"' + DigestUtils.sha256Hex(content).substring(0, 16) + '"');
  }

  private static String read(String name) {
    return Optional.of(name)
        .filter(plain -> plain.matches("[a-z.-]+\\.(js|css)"))
        .flatMap(plain -> Resources.find(resource(plain)))
        .map(bytes -> new String(bytes, UTF_8))
        .orElseThrow(() -> Failure.notFound("There is no such file."));
  }

  /**
   * One script in one function, so that Forgejo's pages make one request and gain no global names.
   * Modules would cost each page two more round trips.
   */
  private static String joinScript() {
    return SCRIPT_PARTS.stream()
        .map(part -> Resources.text("static/repoquest/" + part + ".js"))
        .collect(joining("\n", "(() => {\n'use strict';\n\n", "})();\n"));
  }
}

package dev.repoquest.ops.backup;

import com.fasterxml.jackson.databind.node.MissingNode;
import dev.repoquest.base.text.Section;
import dev.repoquest.base.text.Terminal;
import dev.repoquest.base.text.Variables;
import dev.repoquest.ops.backup.sink.FolderSink;
import dev.repoquest.ops.backup.sink.Retries;
import dev.repoquest.ops.backup.sink.S3Sink;
import dev.repoquest.ops.backup.sink.Sink;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * What to back up, and where to.
 *
 * @param state our own database, beside the one that the file names
 * @param warnings about keys that mean nothing to us
 */
public record Config(
    String service,
    Path state,
    Path temp,
    int concurrency,
    Retries retries,
    List<Source> sources,
    List<Target> targets,
    List<String> warnings) {
  private static final int USUAL_CONCURRENCY = 4;
  private static final String ADDRESS = "https?://[\\w.:\\[\\]-]+(/[\\w.~-]*)*";

  /** A sink, and whether to read back what is written to it. */
  public record Target(Sink sink, boolean verifyOnWrite) {}

  /** For sources, or none, and one folder. Its own files go into {@code data}. */
  public static Config plain(List<Source> sources, Path sink, Path data) {
    Retries retries = retries(new Section(MissingNode.getInstance(), "", ""));
    return new Config(
        "repo-quest",
        data.resolve("backup-state.db"),
        data.resolve("cache"),
        USUAL_CONCURRENCY,
        retries,
        sources,
        List.of(new Target(new FolderSink(sink.toString(), sink), true)),
        List.of());
  }

  /** Reads a file. Its relative paths start from the working directory. */
  public static Config read(Path file, Terminal terminal) throws IOException {
    Section top =
        new Section(Variables.readToml(file, terminal.environment()), file.toString(), "");
    Section service = top.section("service");
    List<String> warnings = new ArrayList<>(top.unknown("service", "source", "sink"));
    warnings.addAll(
        service.unknown("name", "state_db_path", "temp_dir", "concurrency_limit", "retry"));
    warnings.addAll(
        service
            .section("retry")
            .unknown("max_retries", "initial_backoff_ms", "backoff_multiplier", "max_backoff_ms"));
    Retries retries = retries(service.section("retry"));
    Config config =
        new Config(
            service.text("name"),
            terminal.resolve(Path.of(service.text("state_db_path") + ".repo-quest")),
            terminal.resolve(Path.of(service.text("temp_dir"))),
            (int) service.number("concurrency_limit", USUAL_CONCURRENCY, 1),
            retries,
            distinct(top, "source").stream().map(section -> source(section, warnings)).toList(),
            distinct(top, "sink").stream()
                .map(section -> target(section, retries, terminal, warnings))
                .toList(),
            warnings);
    if (config.targets().isEmpty()) {
      throw top.invalid("sink", "at least one [[sink]] table");
    }
    return config;
  }

  public List<Sink> sinks() {
    return targets.stream().map(Target::sink).toList();
  }

  private static Retries retries(Section retry) {
    return new Retries(
        (int) retry.number("max_retries", 3, 0),
        Duration.ofMillis((long) retry.number("initial_backoff_ms", 500, 0)),
        retry.number("backoff_multiplier", 2, 1),
        Duration.ofMillis((long) retry.number("max_backoff_ms", 30_000, 0)));
  }

  private static List<Section> distinct(Section top, String key) {
    Set<String> ids = new HashSet<>();
    for (Section section : top.sections(key)) {
      if (!ids.add(section.text("id"))) {
        throw section.invalid(
            "id", "different for each " + key + "; two have \"" + section.text("id") + "\"");
      }
    }
    return top.sections(key);
  }

  private static Source source(Section section, List<String> warnings) {
    Section scope = section.section("scope");
    warnings.addAll(section.unknown("type", "id", "api_url", "token", "scope"));
    warnings.addAll(scope.unknown("organizations", "users", "all", "exclude_repos"));
    if (!section.text("type").equals("forgejo")) {
      throw section.invalid("type", "\"forgejo\"");
    }
    if (!section.text("token").strip().matches("[\\x21-\\x7E]+")) {
      throw section.invalid("token", "a Forgejo access token");
    }
    Source source =
        new Source(
            section.text("id"),
            address(section, "api_url").replaceFirst("(/api/v1)?/*$", ""),
            section.text("token").strip(),
            scope.flag("all", false),
            scope.texts("organizations"),
            scope.texts("users"),
            scope.texts("exclude_repos"));
    if (source.lists().isEmpty()) {
      warnings.add(
          section.file()
              + ": The source \""
              + source.id()
              + "\" saves nothing. Give its scope organizations, users or all = true.");
    }
    return source;
  }

  private static Target target(
      Section section, Retries retries, Terminal terminal, List<String> warnings) {
    warnings.addAll(
        section.unknown(
            "type",
            "id",
            "verify_on_write",
            "path",
            "endpoint",
            "region",
            "bucket",
            "prefix",
            "access_key_id",
            "secret_access_key"));
    Sink sink =
        switch (section.text("type")) {
          case "filesystem" ->
              new FolderSink(section.text("id"), terminal.resolve(Path.of(section.text("path"))));
          case "s3" -> {
            String prefix =
                (section.text("prefix", "") + "/").replaceAll("/+", "/").replaceFirst("^/", "");
            S3Sink.Bucket bucket =
                new S3Sink.Bucket(
                    URI.create(address(section, "endpoint")),
                    section.text("region", "us-east-1"),
                    section.text("bucket"),
                    prefix);
            yield new S3Sink(
                section.text("id"),
                bucket,
                section.text("access_key_id"),
                section.text("secret_access_key"),
                retries);
          }
          default -> throw section.invalid("type", "\"filesystem\" or \"s3\"");
        };
    return new Target(sink, section.flag("verify_on_write", true));
  }

  private static String address(Section section, String key) {
    if (!section.text(key).strip().matches(ADDRESS)) {
      throw section.invalid(key, "an address such as https://example.org");
    }
    return section.text(key).strip();
  }
}

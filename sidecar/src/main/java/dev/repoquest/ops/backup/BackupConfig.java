package dev.repoquest.ops.backup;

import com.fasterxml.jackson.databind.node.MissingNode;
import dev.repoquest.base.text.ConfigFile;
import dev.repoquest.base.text.ConfigTable;
import dev.repoquest.base.text.Terminal;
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
public record BackupConfig(
    String service,
    Path state,
    Path temp,
    int concurrency,
    Retries retries,
    List<BackupSource> sources,
    List<Target> targets,
    List<String> warnings) {
  private static final int USUAL_CONCURRENCY = 4;
  private static final String ADDRESS = "https?://[\\w.:\\[\\]-]+(/[\\w.~-]*)*";

  /** A sink, and whether to read back what is written to it. */
  public record Target(Sink sink, boolean verifyOnWrite) {}

  /** For sources, or none, and one folder. Its own files go into {@code data}. */
  public static BackupConfig plain(List<BackupSource> sources, Path sink, Path data) {
    Retries retries = retries(new ConfigTable(MissingNode.getInstance(), "", ""));
    return new BackupConfig(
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
  public static BackupConfig read(Path file, Terminal terminal) throws IOException {
    ConfigTable top =
        new ConfigTable(ConfigFile.read(file, terminal.environment()), file.toString(), "");
    ConfigTable service = top.table("service");
    List<String> warnings = new ArrayList<>(top.unknown("service", "source", "sink"));
    warnings.addAll(
        service.unknown("name", "state_db_path", "temp_dir", "concurrency_limit", "retry"));
    warnings.addAll(
        service
            .table("retry")
            .unknown("max_retries", "initial_backoff_ms", "backoff_multiplier", "max_backoff_ms"));
    Retries retries = retries(service.table("retry"));
    BackupConfig config =
        new BackupConfig(
            service.text("name"),
            terminal.resolve(Path.of(service.text("state_db_path") + ".repo-quest")),
            terminal.resolve(Path.of(service.text("temp_dir"))),
            (int) service.number("concurrency_limit", USUAL_CONCURRENCY, 1),
            retries,
            distinct(top, "source").stream().map(table -> source(table, warnings)).toList(),
            distinct(top, "sink").stream()
                .map(table -> target(table, retries, terminal, warnings))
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

  private static Retries retries(ConfigTable retry) {
    return new Retries(
        (int) retry.number("max_retries", 3, 0),
        Duration.ofMillis((long) retry.number("initial_backoff_ms", 500, 0)),
        retry.number("backoff_multiplier", 2, 1),
        Duration.ofMillis((long) retry.number("max_backoff_ms", 30_000, 0)));
  }

  private static List<ConfigTable> distinct(ConfigTable top, String key) {
    Set<String> ids = new HashSet<>();
    for (ConfigTable table : top.tables(key)) {
      if (!ids.add(table.text("id"))) {
        throw table.invalid(
            "id", "different for each " + key + "; two have \"" + table.text("id") + "\"");
      }
    }
    return top.tables(key);
  }

  private static BackupSource source(ConfigTable table, List<String> warnings) {
    ConfigTable scope = table.table("scope");
    warnings.addAll(table.unknown("type", "id", "api_url", "token", "scope"));
    warnings.addAll(scope.unknown("organizations", "users", "all", "exclude_repos"));
    if (!table.text("type").equals("forgejo")) {
      throw table.invalid("type", "\"forgejo\"");
    }
    if (!table.text("token").strip().matches("[\\x21-\\x7E]+")) {
      throw table.invalid("token", "a Forgejo access token");
    }
    BackupSource source =
        new BackupSource(
            table.text("id"),
            address(table, "api_url").replaceFirst("(/api/v1)?/*$", ""),
            table.text("token").strip(),
            scope.flag("all", false),
            scope.texts("organizations"),
            scope.texts("users"),
            scope.texts("exclude_repos"));
    if (source.lists().isEmpty()) {
      warnings.add(
          table.file()
              + ": The source \""
              + source.id()
              + "\" saves nothing. Give its scope organizations, users or all = true.");
    }
    return source;
  }

  private static Target target(
      ConfigTable table, Retries retries, Terminal terminal, List<String> warnings) {
    warnings.addAll(
        table.unknown(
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
        switch (table.text("type")) {
          case "filesystem" ->
              new FolderSink(table.text("id"), terminal.resolve(Path.of(table.text("path"))));
          case "s3" -> {
            String prefix =
                (table.text("prefix", "") + "/").replaceAll("/+", "/").replaceFirst("^/", "");
            S3Sink.Bucket bucket =
                new S3Sink.Bucket(
                    URI.create(address(table, "endpoint")),
                    table.text("region", "us-east-1"),
                    table.text("bucket"),
                    prefix);
            yield new S3Sink(
                table.text("id"),
                bucket,
                table.text("access_key_id"),
                table.text("secret_access_key"),
                retries);
          }
          default -> throw table.invalid("type", "\"filesystem\" or \"s3\"");
        };
    return new Target(sink, table.flag("verify_on_write", true));
  }

  private static String address(ConfigTable table, String key) {
    if (!table.text(key).strip().matches(ADDRESS)) {
      throw table.invalid(key, "an address such as https://example.org");
    }
    return table.text(key).strip();
  }
}

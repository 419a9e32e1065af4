package dev.repoquest.server.db;

import dev.repoquest.base.Failure;
import dev.repoquest.base.Urls;
import java.util.Optional;
import java.util.logging.Level;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.postgresql.ds.PGSimpleDataSource;

/** Reads the address of a PostgreSQL database. No error repeats it, since it holds a password. */
final class PostgresUrl {
  private static final Pattern ADDRESS =
      Pattern.compile(
          "postgres(?:ql)?://(?:(?<user>[^:@]*)(?::(?<password>.*))?@)?(?<rest>[^@/]+/[^@]+)");

  /**
   * The driver logs an address that it cannot read. The field keeps the logger and its level alive.
   */
  private static final java.util.logging.Logger DRIVER_LOG =
      java.util.logging.Logger.getLogger("org.postgresql");

  static {
    DRIVER_LOG.setLevel(Level.OFF);
  }

  private PostgresUrl() {}

  static PGSimpleDataSource source(String url) {
    PGSimpleDataSource source = new PGSimpleDataSource();
    Matcher address = ADDRESS.matcher(url);
    try {
      if (address.matches()) {
        source.setUrl("jdbc:postgresql://" + address.group("rest"));
        Optional.ofNullable(address.group("user")).map(Urls::decode).ifPresent(source::setUser);
        Optional.ofNullable(address.group("password"))
            .map(Urls::decode)
            .ifPresent(source::setPassword);
      } else {
        source.setUrl(url);
      }
    } catch (IllegalArgumentException e) {
      throw unreadable();
    }
    // After a slip the password is part of a name, which errors would then quote.
    String hosts = String.join("", source.getServerNames());
    if (hosts.contains("@")
        || (hosts + source.getDatabaseName() + source.getUser()).contains("=")) {
      throw unreadable();
    }
    source.setTcpKeepAlive(true);
    return source;
  }

  private static Failure unreadable() {
    return Failure.badInput(
        "The database's address cannot be read. Write it as"
            + " postgres://user:password@host:5432/name.");
  }
}

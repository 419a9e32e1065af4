package dev.repoquest.server.db;

import dev.repoquest.base.PeriodicJobs;
import java.io.IOException;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.List;
import java.util.UUID;
import java.util.function.Consumer;
import org.postgresql.PGConnection;
import org.postgresql.PGNotification;

/** Carries news between the sidecars that share a PostgreSQL database, by LISTEN and NOTIFY. */
public final class Broadcast implements AutoCloseable {
  private static final String CHANNEL = "repoquest";
  private static final int WAIT_MILLISECONDS = 500;

  private final Database database;
  private final String sender = UUID.randomUUID() + " ";
  private final PeriodicJobs listener = new PeriodicJobs();
  private volatile boolean listening;

  /**
   * Starts to listen.
   *
   * @param onNews gets each topic that another sidecar sends
   * @param onGap is called whenever listening begins, since news may have been missed before
   */
  public Broadcast(Database database, Consumer<String> onNews, Runnable onGap) {
    this.database = database;
    listener.every(
        Duration.ofSeconds(1),
        "listening to other sidecars",
        () ->
            database
                .jdbi()
                .useHandle(
                    handle -> {
                      try {
                        listen(handle.getConnection(), onNews, onGap);
                      } catch (SQLException e) {
                        throw new IOException(e);
                      } finally {
                        listening = false;
                      }
                    }));
  }

  /** The job of listening never ends well, so its last failure counts only while it is down. */
  public List<String> problems() {
    return listening ? List.of() : listener.problems();
  }

  public void send(String channel) {
    database.query("SELECT pg_notify(?, ?)", (row, context) -> true, CHANNEL, sender + channel);
  }

  private void listen(Connection connection, Consumer<String> onNews, Runnable onGap)
      throws SQLException {
    try (Statement statement = connection.createStatement()) {
      statement.execute("LISTEN " + CHANNEL);
    }
    listening = true;
    onGap.run();
    PGConnection postgres = connection.unwrap(PGConnection.class);
    while (!Thread.currentThread().isInterrupted()) {
      for (PGNotification news : postgres.getNotifications(WAIT_MILLISECONDS)) {
        if (!news.getParameter().startsWith(sender)) {
          onNews.accept(news.getParameter().substring(sender.length()));
        }
      }
    }
  }

  @Override
  public void close() {
    listener.close();
  }
}

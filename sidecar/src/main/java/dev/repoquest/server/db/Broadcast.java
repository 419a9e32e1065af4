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

/**
 * Carries pages' events between the sidecars that share a PostgreSQL database, by LISTEN and
 * NOTIFY.
 */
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
   * @param onEvent gets each channel that another sidecar sends
   * @param onGap is called whenever listening begins, since events may have been missed before
   */
  public Broadcast(Database database, Consumer<String> onEvent, Runnable onGap) {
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
                        listen(handle.getConnection(), onEvent, onGap);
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

  private void listen(Connection connection, Consumer<String> onEvent, Runnable onGap)
      throws SQLException {
    try (Statement statement = connection.createStatement()) {
      statement.execute("LISTEN " + CHANNEL);
    }
    listening = true;
    onGap.run();
    PGConnection postgres = connection.unwrap(PGConnection.class);
    while (!Thread.currentThread().isInterrupted()) {
      for (PGNotification notification : postgres.getNotifications(WAIT_MILLISECONDS)) {
        if (!notification.getParameter().startsWith(sender)) {
          onEvent.accept(notification.getParameter().substring(sender.length()));
        }
      }
    }
  }

  @Override
  public void close() {
    listener.close();
  }
}

package dev.repoquest.server.db;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import dev.repoquest.base.PeriodicJobs;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.locks.ReentrantLock;
import org.apache.commons.io.function.IOSupplier;

/**
 * Lets one thread of one sidecar at a time work on a named thing. In a shared database a lease is a
 * row that its holder keeps renewing, so that those of a dead sidecar lapse.
 */
public final class Leases {
  private static final Duration LENGTH = Duration.ofSeconds(12);
  private static final Duration POLL = Duration.ofMillis(50);

  /** The database's clock, since those of the sidecars may differ. */
  static final String NOW = "CAST(EXTRACT(EPOCH FROM clock_timestamp()) * 1000 AS BIGINT)";

  private static final String EXPIRY = NOW + " + " + LENGTH.toMillis();

  private final Database database;
  private final PeriodicJobs renewal = new PeriodicJobs();
  private final Set<Lease> held = ConcurrentHashMap.newKeySet();

  /** A lock lives as long as somebody holds or waits for it. */
  private final Cache<String, ReentrantLock> locks = Caffeine.newBuilder().weakValues().build();

  Leases(Database database) {
    this.database = database;
    if (database.isShared()) {
      renewal.every(LENGTH.dividedBy(4), "renewal of leases", () -> held.forEach(Lease::renew));
    }
  }

  /** Waits for a lease. The same thread must close it. */
  public Lease take(String name) throws InterruptedIOException {
    Lease lease = new Lease(name, locks.get(name, unused -> new ReentrantLock(true)));
    lease.lock.lock();
    try {
      while (database.isShared() && !lease.acquire()) {
        Thread.sleep(POLL.toMillis());
      }
      held.add(lease);
      return lease;
    } catch (InterruptedException e) {
      lease.lock.unlock();
      Thread.currentThread().interrupt();
      throw new InterruptedIOException();
    } catch (RuntimeException e) {
      lease.lock.unlock();
      throw e;
    }
  }

  /** Does something under a lease. */
  public <T> T under(String name, IOSupplier<T> work) throws IOException {
    Lease lease = take(name);
    try (lease) {
      return work.get();
    }
  }

  public List<String> problems() {
    return renewal.problems();
  }

  void close() {
    renewal.close();
  }

  /** The right to work on one thing. */
  public final class Lease implements AutoCloseable {
    private final String name;
    private final String holder = UUID.randomUUID().toString();
    private final ReentrantLock lock;

    private Lease(String name, ReentrantLock lock) {
      this.name = name;
      this.lock = lock;
    }

    /** Writes, unless this sidecar stalled for so long that another has taken over. */
    public void guard(Runnable write) throws IOException {
      if (!database.isShared()) {
        write.run();
        return;
      }
      boolean written =
          database.inTransaction(
              () -> {
                boolean ours = renew();
                if (ours) {
                  write.run();
                }
                return ours;
              });
      if (!written) {
        throw new IOException("Another sidecar has taken over " + name);
      }
    }

    private boolean acquire() {
      String sql =
          """
          INSERT INTO leases (name, holder, expires_at) VALUES (?, ?, %s)
          ON CONFLICT (name) DO UPDATE SET holder = excluded.holder, expires_at = excluded.expires_at
          WHERE leases.expires_at < %s
          """
              .formatted(EXPIRY, NOW);
      return database.update(sql, name, holder) == 1;
    }

    private boolean renew() {
      return database.update(
              "UPDATE leases SET expires_at = " + EXPIRY + " WHERE name = ? AND holder = ?",
              name,
              holder)
          == 1;
    }

    @Override
    public void close() {
      held.remove(this);
      try {
        if (database.isShared()) {
          database.update("DELETE FROM leases WHERE name = ? AND holder = ?", name, holder);
        }
      } finally {
        lock.unlock();
      }
    }
  }
}

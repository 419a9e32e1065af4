package dev.repoquest.server.runs;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import dev.repoquest.base.Failure;
import dev.repoquest.base.Threads;
import dev.repoquest.base.Unavailable;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Decides when runs are worked on. Work on one run is serial and coalesced; different runs proceed
 * in parallel. Starts have threads of their own, so that a rush of them keeps nobody else waiting.
 */
final class Scheduler implements AutoCloseable {
  /** Brings one run up to date. */
  interface Work {
    void reconcile(long run) throws IOException;
  }

  private static final Logger LOG = LoggerFactory.getLogger(Scheduler.class);
  private static final int THREADS = 8;
  private static final int START_THREADS = 4;
  private static final Duration FIRST_BACKOFF = Duration.ofMillis(250);
  private static final Duration MAX_BACKOFF = Duration.ofSeconds(30);
  private static final Duration MAX_RETRY_AFTER = Duration.ofMinutes(5);

  /** Page views look at a run no more often than this. */
  private static final Duration GLANCE_INTERVAL = Duration.ofSeconds(2);

  private final Work work;
  private final ScheduledThreadPoolExecutor pool = Threads.scheduled("run", THREADS);
  private final ScheduledThreadPoolExecutor startPool = Threads.scheduled("start", START_THREADS);
  private final Map<Long, Turn> turns = new HashMap<>();
  private final Cache<Long, Instant> lastVisits =
      Caffeine.newBuilder().expireAfterWrite(GLANCE_INTERVAL).build();

  private long failures;

  Scheduler(Work work) {
    this.work = work;
  }

  /** Works on a run as soon as possible. */
  void runNow(long run, boolean starting) {
    at(run, starting, Instant.now());
  }

  /** Works on a run that somebody is looking at, unless that has only just been done. */
  void runAfterPageView(long run, boolean starting) {
    Instant last = lastVisits.getIfPresent(run);
    at(run, starting, last == null ? Instant.now() : last.plus(GLANCE_INTERVAL));
  }

  /** Works on a run unless that is planned already; so a sweep does not cut a back-off short. */
  synchronized void runUnlessPlanned(long run, boolean starting) {
    if (!turns.containsKey(run)) {
      runNow(run, starting);
    }
  }

  /** How many runs are being worked on or waiting for it. */
  synchronized int backlog() {
    return turns.size();
  }

  synchronized long failures() {
    return failures;
  }

  /** How many runs' last visit ended in anything but success or a wait for the host. */
  synchronized int faulty() {
    return (int) turns.values().stream().filter(turn -> turn.faulty).count();
  }

  private synchronized void at(long run, boolean starting, Instant time) {
    turns.computeIfAbsent(run, id -> new Turn(id, starting)).want(time);
  }

  @Override
  public void close() {
    startPool.shutdown();
    Threads.stop(pool, Duration.ofSeconds(5));
    Threads.stop(startPool, Duration.ofSeconds(2));
  }

  /** One run's place in the queue. Its fields are guarded by the scheduler. */
  private final class Turn {
    private final long run;
    private final ScheduledThreadPoolExecutor threads;
    private @Nullable Instant wanted;
    private @Nullable Future<?> queued;
    private Instant notBefore = Instant.EPOCH;
    private boolean running;
    private boolean faulty;
    private Duration backoff = FIRST_BACKOFF;

    Turn(long run, boolean starting) {
      this.run = run;
      this.threads = starting ? startPool : pool;
    }

    void want(Instant time) {
      if (wanted == null || time.isBefore(wanted)) {
        wanted = time;
        if (!running) {
          enqueue(time);
        }
      }
    }

    private void enqueue(Instant time) {
      if (queued != null) {
        queued.cancel(false);
      }
      Instant start = time.isBefore(notBefore) ? notBefore : time;
      queued =
          threads.schedule(
              this::take, Duration.between(Instant.now(), start).toMillis(), TimeUnit.MILLISECONDS);
    }

    private void take() {
      synchronized (Scheduler.this) {
        if (running || wanted == null || threads.isShutdown()) {
          return;
        }
        running = true;
        wanted = null;
      }
      lastVisits.put(run, Instant.now());
      Duration retryAfter = Duration.ZERO;
      boolean fault = false;
      try {
        work.reconcile(run);
        retryAfter = null;
      } catch (IOException e) {
        LOG.warn("run {}: will try again: {}", run, Failure.reasonOf(e));
        retryAfter =
            e instanceof Unavailable unavailable ? unavailable.retryAfter() : Duration.ZERO;
      } catch (RuntimeException | Error e) {
        fault = true;
        LOG.error("run {}: failed, and will try again", run, e);
      } finally {
        finish(retryAfter, fault);
      }
    }

    /** {@code retryAfter} is null after a success. */
    private void finish(@Nullable Duration retryAfter, boolean fault) {
      synchronized (Scheduler.this) {
        faulty = fault;
        if (retryAfter == null) {
          backoff = FIRST_BACKOFF;
        } else {
          failures++;
          notBefore = Instant.now().plus(shorter(retryAfter, MAX_RETRY_AFTER));
          want(Instant.now().plus(backoff));
          backoff = shorter(backoff.multipliedBy(2), MAX_BACKOFF);
        }
        running = false;
        if (wanted == null) {
          turns.remove(run);
        } else {
          enqueue(wanted);
        }
      }
    }

    private static Duration shorter(Duration one, Duration other) {
      return one.compareTo(other) < 0 ? one : other;
    }
  }
}

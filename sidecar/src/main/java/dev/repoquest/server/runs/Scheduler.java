package dev.repoquest.server.runs;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import dev.repoquest.base.Failure;
import dev.repoquest.base.Threads;
import dev.repoquest.base.Unavailable;
import java.io.IOException;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.apache.commons.lang3.ObjectUtils;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Decides when runs are worked on. One run is never worked on twice at once, and many reasons to
 * work on it lead to one pass. Different runs proceed in parallel. Starts have threads of their
 * own, so that a rush of them keeps nobody else waiting.
 */
final class Scheduler implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(Scheduler.class);
  private static final int THREADS = 8;
  private static final int START_THREADS = 4;
  private static final Duration FIRST_BACKOFF = Duration.ofMillis(250);
  private static final Duration MAX_BACKOFF = Duration.ofSeconds(30);
  private static final Duration MAX_RETRY_AFTER = Duration.ofMinutes(5);

  /** Page views lead to a pass over a run no more often than this. */
  private static final Duration PAGE_VIEW_INTERVAL = Duration.ofSeconds(2);

  private final RunWorker worker;
  private final Clock clock;
  private final ScheduledExecutorService pool;
  private final ScheduledExecutorService startPool;
  private final Map<Long, QueuedRun> queue = new HashMap<>();
  private final Cache<Long, Instant> lastPasses =
      Caffeine.newBuilder().expireAfterWrite(PAGE_VIEW_INTERVAL).build();
  private long failures;

  Scheduler(RunWorker worker, Clock clock) {
    this(
        worker,
        clock,
        Threads.scheduled("run", THREADS),
        Threads.scheduled("start", START_THREADS));
  }

  Scheduler(
      RunWorker worker,
      Clock clock,
      ScheduledExecutorService pool,
      ScheduledExecutorService startPool) {
    this.worker = worker;
    this.clock = clock;
    this.pool = pool;
    this.startPool = startPool;
  }

  /** Works on a run as soon as possible. */
  void runNow(long run, boolean starting) {
    runAt(run, starting, clock.instant());
  }

  /** Works on a run that somebody is looking at, after a pause if that has only just been done. */
  void runAfterPageView(long run, boolean starting) {
    Instant last = lastPasses.getIfPresent(run);
    runAt(run, starting, last == null ? clock.instant() : last.plus(PAGE_VIEW_INTERVAL));
  }

  /** Works on a run unless that is planned already, so that a back-off is not cut short. */
  synchronized void runUnlessPlanned(long run, boolean starting) {
    if (!queue.containsKey(run)) {
      runNow(run, starting);
    }
  }

  /** How many runs are being worked on or waiting for it. */
  synchronized int backlog() {
    return queue.size();
  }

  /** How many passes have failed since the start. */
  synchronized long failures() {
    return failures;
  }

  /** How many runs' last pass ended in a fault of RepoQuest's own. */
  synchronized int faulty() {
    return (int) queue.values().stream().filter(queued -> queued.faulty).count();
  }

  @Override
  public void close() {
    startPool.shutdown();
    Threads.stop(pool, Duration.ofSeconds(5));
    Threads.stop(startPool, Duration.ofSeconds(2));
  }

  private synchronized void runAt(long run, boolean starting, Instant time) {
    queue.computeIfAbsent(run, id -> new QueuedRun(id, starting ? startPool : pool)).runBy(time);
  }

  /** A run that is waiting or being worked on. Its fields are guarded by the scheduler. */
  private final class QueuedRun {
    private final long run;
    private final ScheduledExecutorService threads;

    /** When the next pass should begin; null if none is wanted. */
    private @Nullable Instant wanted;

    private @Nullable Future<?> scheduled;

    /** Until when the host has asked to be left alone. */
    private Instant notBefore = Instant.EPOCH;

    private Duration backoff = FIRST_BACKOFF;
    private boolean running;
    private boolean faulty;

    QueuedRun(long run, ScheduledExecutorService threads) {
      this.run = run;
      this.threads = threads;
    }

    void runBy(Instant time) {
      if (wanted == null || time.isBefore(wanted)) {
        wanted = time;
        if (!running) {
          schedule(time);
        }
      }
    }

    private void schedule(Instant time) {
      if (scheduled != null) {
        scheduled.cancel(false);
      }
      Duration delay = Duration.between(clock.instant(), ObjectUtils.max(time, notBefore));
      scheduled = threads.schedule(this::work, delay.toMillis(), TimeUnit.MILLISECONDS);
    }

    private void work() {
      synchronized (Scheduler.this) {
        if (running || wanted == null || threads.isShutdown()) {
          return;
        }
        running = true;
        wanted = null;
      }
      lastPasses.put(run, clock.instant());
      Duration retryAfter = Duration.ZERO;
      boolean fault = false;
      try {
        worker.reconcile(run);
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
          notBefore = clock.instant().plus(ObjectUtils.min(retryAfter, MAX_RETRY_AFTER));
          runBy(clock.instant().plus(backoff));
          backoff = ObjectUtils.min(backoff.multipliedBy(2), MAX_BACKOFF);
        }
        running = false;
        if (wanted == null) {
          queue.remove(run);
        } else {
          schedule(wanted);
        }
      }
    }
  }
}

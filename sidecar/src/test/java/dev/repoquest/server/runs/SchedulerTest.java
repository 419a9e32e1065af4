package dev.repoquest.server.runs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.mockito.ArgumentMatchers.any;
import static org.mockito.ArgumentMatchers.anyLong;
import static org.mockito.ArgumentMatchers.eq;
import static org.mockito.Mockito.doAnswer;
import static org.mockito.Mockito.doNothing;
import static org.mockito.Mockito.doThrow;
import static org.mockito.Mockito.mock;
import static org.mockito.Mockito.never;
import static org.mockito.Mockito.times;
import static org.mockito.Mockito.verify;
import static org.mockito.Mockito.when;

import dev.repoquest.base.Unavailable;
import java.io.IOException;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.ScheduledFuture;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The scheduler on a clock that only the test moves, with threads that run only when it says. */
class SchedulerTest {
  private static final long RUN = 7;

  private record Task(Runnable work, Instant due, ScheduledExecutorService threads) {}

  private final RunWorker worker = mock();
  private final List<Task> tasks = new ArrayList<>();
  private final ScheduledExecutorService pool = threads();
  private final ScheduledExecutorService startPool = threads();
  private Instant now = Instant.parse("2027-01-31T12:00:00Z");
  private final Scheduler scheduler = new Scheduler(worker, clock(), pool, startPool);

  @Test
  void manyReasonsToWorkOnARunLeadToOnePass() throws IOException {
    scheduler.runNow(RUN, false);
    scheduler.runNow(RUN, false);
    scheduler.runAfterPageView(RUN, false);

    assertThat(runNextTask()).isZero();
    assertThat(tasks).isEmpty();
    assertThat(scheduler.backlog()).isZero();
    verify(worker).reconcile(RUN);
  }

  @Test
  void aReasonThatComesDuringAPassLeadsToAnotherAfterIt() throws IOException {
    doAnswer(
            call -> {
              scheduler.runNow(RUN, false);
              assertThat(tasks).as("passes planned while one is running").isEmpty();
              return null;
            })
        .doNothing()
        .when(worker)
        .reconcile(RUN);
    scheduler.runNow(RUN, false);

    runNextTask();
    runNextTask();

    verify(worker, times(2)).reconcile(RUN);
    assertThat(scheduler.failures()).isZero();
    assertThat(tasks).isEmpty();
  }

  @Test
  void thePauseAfterAFailureDoublesUpToHalfAMinute() throws IOException {
    doThrow(new IOException("Away")).when(worker).reconcile(RUN);
    scheduler.runNow(RUN, false);

    List<Long> pauses =
        Stream.generate(this::runNextTask).limit(10).map(Duration::toMillis).toList();

    assertThat(pauses)
        .containsExactly(0L, 250L, 500L, 1_000L, 2_000L, 4_000L, 8_000L, 16_000L, 30_000L, 30_000L);
    assertThat(scheduler.failures()).isEqualTo(10);
    assertThat(scheduler.faulty()).isZero();
  }

  @Test
  void aWebhookCutsAPauseShortButASweepDoesNot() throws IOException {
    doThrow(new IOException("Away")).when(worker).reconcile(RUN);
    scheduler.runNow(RUN, false);
    runNextTask();

    scheduler.runUnlessPlanned(RUN, false);
    assertThat(runNextTask()).hasMillis(250);
    scheduler.runNow(RUN, false);
    assertThat(runNextTask()).isZero();
  }

  @ParameterizedTest
  @CsvSource({"90, 90", "86400, 300"})
  void aHostThatAsksForPatienceGetsUpToFiveMinutesWhateverHappens(long asked, long waited)
      throws IOException {
    doThrow(new Unavailable("Busy", Duration.ofSeconds(asked), null)).when(worker).reconcile(RUN);
    scheduler.runNow(RUN, false);
    runNextTask();

    scheduler.runNow(RUN, false);

    assertThat(runNextTask()).hasSeconds(waited);
  }

  @Test
  void anErrorCountsAsAFaultUntilAPassSucceeds() throws IOException {
    doThrow(new OutOfMemoryError("A test's")).when(worker).reconcile(RUN);
    scheduler.runNow(RUN, false);
    runNextTask();
    assertThat(scheduler.faulty()).isOne();

    doNothing().when(worker).reconcile(RUN);
    runNextTask();

    assertThat(scheduler.faulty()).isZero();
    assertThat(scheduler.backlog()).isZero();
  }

  @Test
  void startsHaveThreadsOfTheirOwn() throws IOException {
    scheduler.runNow(RUN, true);
    scheduler.runNow(RUN + 1, false);

    assertThat(tasks).extracting(Task::threads).containsExactly(startPool, pool);
    verify(worker, never()).reconcile(anyLong());
  }

  /** Moves the clock to the earliest task, runs it, and says how long that took to come. */
  private Duration runNextTask() {
    Task next = Collections.min(tasks, Comparator.comparing(Task::due));
    tasks.remove(next);
    Duration waited = Duration.between(now, next.due());
    now = next.due();
    next.work().run();
    return waited;
  }

  private Clock clock() {
    Clock clock = mock();
    when(clock.instant()).thenAnswer(call -> now);
    return clock;
  }

  private ScheduledExecutorService threads() {
    ScheduledExecutorService threads = mock();
    when(threads.schedule(any(Runnable.class), anyLong(), eq(TimeUnit.MILLISECONDS)))
        .thenAnswer(
            call -> {
              Task task =
                  new Task(call.getArgument(0), now.plusMillis(call.getArgument(1)), threads);
              tasks.add(task);
              ScheduledFuture<?> future = mock();
              when(future.cancel(false)).thenAnswer(cancel -> tasks.remove(task));
              return future;
            });
    return threads;
  }
}

package dev.repoquest.grading.worker;

import dev.failsafe.RetryPolicy;
import dev.repoquest.base.AsyncCall;
import dev.repoquest.base.Crypto;
import dev.repoquest.base.Failure;
import dev.repoquest.base.Folders;
import dev.repoquest.base.Polling;
import dev.repoquest.base.Threads;
import dev.repoquest.grading.GraderProtocol;
import dev.repoquest.grading.sandbox.Sandbox;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicReference;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A running grader. It holds nothing that would be missed if it died: a job that it does not finish
 * goes back to the queue when its lease runs out.
 */
public final class Grader implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(Grader.class);
  private static final Duration PAUSE = Duration.ofMillis(500);

  /** How long a result is offered to a sidecar that is away. */
  private static final Duration DELIVERY_TIME = Duration.ofMinutes(2);

  private final String id = Crypto.randomToken();
  private final String description;
  private final SidecarClient sidecar;
  private final JobRunner runner;
  private final Set<String> leases = ConcurrentHashMap.newKeySet();
  private final ExecutorService threads = Executors.newCachedThreadPool(Threads.daemons("grader"));
  private final CountDownLatch connected = new CountDownLatch(1);
  private final CompletableFuture<Boolean> ended = new CompletableFuture<>();
  private final AtomicReference<String> lastNews = new AtomicReference<>("");

  private Grader(String url, String token, Sandbox sandbox, GraderSettings settings) {
    this.description = sandbox.description() + ", " + settings.jobs() + " at once";
    this.sidecar = new SidecarClient(url, token);
    this.runner = new JobRunner(sidecar, sandbox, settings);
  }

  /** Starts to take jobs from the sidecar at {@code url}, for which it waits if need be. */
  public static Grader start(String url, String token, Sandbox sandbox, GraderSettings settings)
      throws IOException {
    Folders.createPrivately(settings.cache());
    Grader grader = new Grader(url, token, sandbox, settings);
    grader.threads.execute(() -> grader.repeat(grader::heartbeat));
    for (int slot = 0; slot < settings.jobs(); slot++) {
      grader.threads.execute(() -> grader.repeat(grader::takeJob));
    }
    return grader;
  }

  /** Waits until it is closed, or throws if the sidecar refuses its token. */
  public void awaitEnd() throws IOException {
    AsyncCall.resultOf(ended);
  }

  @Override
  public void close() {
    threads.shutdownNow();
    Threads.stop(threads, Duration.ofSeconds(5));
    ended.complete(true);
  }

  /** One turn of a loop. */
  private interface Turn {
    void run() throws IOException, InterruptedException;
  }

  private void repeat(Turn turn) {
    try {
      while (!ended.isDone() && !Thread.currentThread().isInterrupted()) {
        try {
          turn.run();
        } catch (IOException e) {
          tell("Waiting for the sidecar: " + Failure.reasonOf(e));
          Thread.sleep(PAUSE.toMillis());
        }
      }
    } catch (InterruptedException stopping) {
      Thread.currentThread().interrupt();
    } catch (RuntimeException | Error e) {
      ended.completeExceptionally(e);
    }
  }

  private void heartbeat() throws IOException, InterruptedException {
    sidecar.heartbeat(new GraderProtocol.Heartbeat(id, description, List.copyOf(leases)));
    connected.countDown();
    tell("The grader is ready: " + description);
    Thread.sleep(GraderProtocol.HEARTBEAT_INTERVAL.toMillis());
  }

  private void takeJob() throws IOException, InterruptedException {
    connected.await();
    Optional<GraderProtocol.Job> next = sidecar.nextJob();
    if (next.isPresent()) {
      GraderProtocol.Job job = next.get();
      leases.add(job.lease());
      try {
        deliver(job, resultOf(job));
      } finally {
        leases.remove(job.lease());
      }
    }
  }

  private GraderProtocol.Result resultOf(GraderProtocol.Job job) {
    try {
      return new GraderProtocol.Result(runner.run(job), "");
    } catch (IOException | Failure e) {
      LOG.warn("A job could not be run: {}", Failure.reasonOf(e));
      return new GraderProtocol.Result(null, Failure.reasonOf(e));
    } catch (RuntimeException | Error e) {
      LOG.error("A job could not be run", e);
      return new GraderProtocol.Result(null, e.getClass().getSimpleName() + " in the grader");
    }
  }

  private void deliver(GraderProtocol.Job job, GraderProtocol.Result result) throws IOException {
    RetryPolicy<Boolean> policy =
        RetryPolicy.<Boolean>builder()
            .handle(IOException.class)
            .abortOn(InterruptedIOException.class)
            .withDelay(PAUSE)
            .withMaxAttempts(-1)
            .withMaxDuration(DELIVERY_TIME)
            .build();
    Polling.run(
        policy,
        () -> {
          sidecar.report(job, result);
          return true;
        });
  }

  /** Logs how things stand, unless that is what was logged last. */
  private void tell(String news) {
    if (!threads.isShutdown() && !lastNews.getAndSet(news).equals(news)) {
      LOG.info("{}", news);
    }
  }
}

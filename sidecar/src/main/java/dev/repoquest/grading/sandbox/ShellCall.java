package dev.repoquest.grading.sandbox;

import dev.repoquest.base.Failure;
import dev.repoquest.base.Threads;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Consumer;

/** Reads what a sandbox prints during one call of its shell, up to the reply "done". */
final class ShellCall {
  private static final String DONE = "done";
  private static final Executor READERS =
      Executors.newCachedThreadPool(Threads.daemons("sandbox-output"));

  private final CompletableFuture<String> firstReply = new CompletableFuture<>();
  private final CompletableFuture<Optional<String>> result;

  /** Each sink is closed once it has all of its stream. */
  ShellCall(MarkedStream out, OutputStream outSink, MarkedStream err, OutputStream errSink) {
    CompletableFuture<Optional<String>> errors = read(err, errSink, reply -> {});
    result = read(out, outSink, firstReply::complete).thenCombine(errors, (done, unused) -> done);
  }

  /**
   * Waits for the first reply, and says whether that has come. The end of the stream counts as an
   * empty one.
   */
  boolean awaitFirstReply(Duration limit) throws IOException {
    return await(firstReply, limit).isPresent();
  }

  /** Empty if there has been none. */
  String firstReply() {
    return firstReply.getNow("");
  }

  /** What follows "done"; empty if the shell has ended, or does not say it within the limit. */
  Optional<String> awaitDone(Duration limit) throws IOException {
    return await(result, limit).flatMap(done -> done);
  }

  private static CompletableFuture<Optional<String>> read(
      MarkedStream stream, OutputStream sink, Consumer<String> onReply) {
    return CompletableFuture.supplyAsync(
        () -> {
          try (sink) {
            Optional<String> reply = stream.copyUntilReply(sink);
            while (reply.isPresent() && !reply.get().startsWith(DONE)) {
              onReply.accept(reply.get());
              reply = stream.copyUntilReply(sink);
            }
            return reply.map(line -> line.substring(DONE.length()).strip());
          } catch (IOException e) {
            throw new UncheckedIOException(e);
          } finally {
            onReply.accept("");
          }
        },
        READERS);
  }

  private static <T> Optional<T> await(Future<T> future, Duration limit) throws IOException {
    try {
      return Optional.of(future.get(limit.toMillis(), TimeUnit.MILLISECONDS));
    } catch (TimeoutException e) {
      return Optional.empty();
    } catch (ExecutionException e) {
      throw new IOException("The sandbox's output could not be read: " + Failure.reasonOf(e), e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("The grader is stopping");
    }
  }
}

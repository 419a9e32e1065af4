package dev.repoquest.bench;

import dev.repoquest.base.AsyncCall;
import java.io.IOException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.apache.commons.io.function.IOSupplier;

/** Does numbered jobs on four threads, or as many as are asked for. */
final class Parallel {
  private static final int THREADS = 4;

  interface Job {
    void run(int number) throws IOException;
  }

  private Parallel() {}

  static void each(int count, Job job) throws IOException {
    each(count, THREADS, job);
  }

  static void each(int count, int threads, Job job) throws IOException {
    AtomicInteger next = new AtomicInteger();
    IOSupplier<Boolean> worker =
        () -> {
          for (int number = next.getAndIncrement();
              number < count;
              number = next.getAndIncrement()) {
            job.run(number);
          }
          return true;
        };
    for (AsyncCall<Boolean> thread :
        Stream.generate(() -> AsyncCall.start(worker)).limit(threads).toList()) {
      thread.get();
    }
  }
}

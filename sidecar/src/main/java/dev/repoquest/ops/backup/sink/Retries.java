package dev.repoquest.ops.backup.sink;

import dev.failsafe.RetryPolicy;
import dev.repoquest.base.Polling;
import dev.repoquest.base.Unavailable;
import java.io.IOException;
import java.time.Duration;
import org.apache.commons.io.function.IOSupplier;

/** Tries again what failed as {@link Unavailable}: a network error, a 429 or a 5xx. */
public record Retries(int most, Duration first, double multiplier, Duration longest) {
  private static final Duration MAX_RETRY_AFTER = Duration.ofMinutes(10);

  public <T> T of(IOSupplier<T> call) throws IOException {
    RetryPolicy<T> policy =
        RetryPolicy.<T>builder()
            .handle(Unavailable.class)
            .withMaxRetries(most)
            .withDelayFn(context -> pause(context.getAttemptCount(), context.getLastException()))
            .build();
    return Polling.run(policy, call);
  }

  private Duration pause(int failures, Throwable failure) {
    long backoff =
        (long)
            Math.min(
                (double) longest.toMillis(),
                first.toMillis() * Math.pow(multiplier, failures - 1.0));
    long asked =
        failure instanceof Unavailable unavailable ? unavailable.retryAfter().toMillis() : 0;
    return Duration.ofMillis(Math.max(backoff, Math.min(asked, MAX_RETRY_AFTER.toMillis())));
  }
}

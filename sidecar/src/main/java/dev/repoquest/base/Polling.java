package dev.repoquest.base;

import dev.failsafe.Failsafe;
import dev.failsafe.FailsafeException;
import dev.failsafe.RetryPolicy;
import java.io.IOException;
import java.time.Duration;
import java.util.Optional;
import org.apache.commons.io.function.IOSupplier;

/** Asks again and again for something that takes a moment to happen. A failure ends the asking. */
public final class Polling {
  private Polling() {}

  /** The first answer that is present; empty if none is within the limit. */
  public static <T> Optional<T> firstPresent(Duration limit, IOSupplier<Optional<T>> question)
      throws IOException {
    RetryPolicy<Optional<T>> policy =
        RetryPolicy.<Optional<T>>builder()
            .handleResultIf(Optional::isEmpty)
            .abortOn(Exception.class)
            .withBackoff(Duration.ofMillis(20), Duration.ofMillis(250))
            .withMaxAttempts(-1)
            .withMaxDuration(limit)
            .build();
    return run(policy, question);
  }

  /** Whether a condition comes true within the limit. */
  public static boolean until(Duration limit, IOSupplier<Boolean> condition) throws IOException {
    return firstPresent(limit, () -> Optional.of(condition.get()).filter(holds -> holds))
        .isPresent();
  }

  /** Makes a call under any policy, and throws its last failure as that was thrown. */
  public static <T> T run(RetryPolicy<T> policy, IOSupplier<T> call) throws IOException {
    try {
      return Failsafe.with(policy).get(call::get);
    } catch (FailsafeException e) {
      throw e.getCause() instanceof IOException cause ? cause : new IOException(e);
    }
  }
}

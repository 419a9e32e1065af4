package dev.repoquest.base;

import java.io.IOException;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.time.format.DateTimeFormatter;
import org.jspecify.annotations.Nullable;

/** A server did not answer, or asked to be called later. Trying again later may work. */
public final class Unavailable extends IOException {
  private final Duration retryAfter;

  public Unavailable(String message, Duration retryAfter, @Nullable Throwable cause) {
    super(message, cause);
    this.retryAfter = retryAfter;
  }

  /**
   * Reads a {@code Retry-After} header, in seconds or as a date. One that is neither asks for
   * nothing.
   */
  public static Duration retryAfter(String header) {
    String value = header.strip();
    try {
      return value.matches("\\d{1,9}")
          ? Duration.ofSeconds(Long.parseLong(value))
          : Duration.between(
              Instant.now(), Instant.from(DateTimeFormatter.RFC_1123_DATE_TIME.parse(value)));
    } catch (DateTimeException malformed) {
      return Duration.ZERO;
    }
  }

  /** How long the host asked us to stay away; zero if it did not say. */
  public Duration retryAfter() {
    return retryAfter;
  }
}

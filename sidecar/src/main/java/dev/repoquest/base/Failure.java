package dev.repoquest.base;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** Something went wrong that a person can put right. Each message names the cause and the cure. */
public class Failure extends RuntimeException {
  /** Why it failed, which decides the HTTP status. */
  public enum Kind {
    BAD_INPUT,
    SIGNED_OUT,
    FORBIDDEN,
    NOT_FOUND,
    CONFLICT,
    TOO_LARGE,
    TOO_FREQUENT,
    UNAVAILABLE
  }

  private final Kind kind;
  private final List<String> messages;

  public Failure(Kind kind, List<String> messages, @Nullable Throwable cause) {
    super(String.join("\n", messages), cause);
    this.kind = kind;
    this.messages = List.copyOf(messages);
  }

  public Failure(Kind kind, String message) {
    this(kind, List.of(message), null);
  }

  public static Failure badInput(String message) {
    return new Failure(Kind.BAD_INPUT, message);
  }

  public static Failure notFound(String message) {
    return new Failure(Kind.NOT_FOUND, message);
  }

  public static Failure forbidden(String message) {
    return new Failure(Kind.FORBIDDEN, message);
  }

  public static Failure conflict(String message) {
    return new Failure(Kind.CONFLICT, message);
  }

  public static Failure tooLarge(String message) {
    return new Failure(Kind.TOO_LARGE, message);
  }

  /** The message of any throwable, on one line and without control characters. */
  public static String reasonOf(Throwable thrown) {
    return String.valueOf(thrown.getMessage()).replaceAll("[\\p{Cc}\\s]+", " ").strip();
  }

  public Kind kind() {
    return kind;
  }

  public List<String> messages() {
    return messages;
  }

  @Override
  public String getMessage() {
    return String.join("\n", messages);
  }
}

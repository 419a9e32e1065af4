package dev.repoquest.grading.sandbox;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.Optional;

/**
 * A stream from a sandbox, in which the shell's replies stand among what commands print. Each reply
 * is the rest of a line that follows a random marker.
 */
final class MarkedStream {
  private static final int MAX_REPLY = 200;

  private final InputStream in;
  private final byte[] marker;

  /** The marker's first character must not occur in it again. */
  MarkedStream(InputStream in, String marker) {
    this.in = new BufferedInputStream(in, 1 << 16);
    this.marker = marker.getBytes(UTF_8);
  }

  /** Copies all up to the next reply, and returns that; empty if the stream has ended. */
  Optional<String> copyUntilReply(OutputStream sink) throws IOException {
    int matched = 0;
    for (int next = in.read(); next >= 0; next = in.read()) {
      if (next != marker[matched] && matched > 0) {
        sink.write(marker, 0, matched);
        matched = 0;
      }
      if (next != marker[matched]) {
        sink.write(next);
      } else if (++matched == marker.length) {
        return Optional.of(restOfLine());
      }
    }
    sink.write(marker, 0, matched);
    return Optional.empty();
  }

  private String restOfLine() throws IOException {
    StringBuilder line = new StringBuilder();
    for (int next = in.read(); next >= 0 && next != '\n'; next = in.read()) {
      if (line.length() < MAX_REPLY) {
        line.append((char) next);
      }
    }
    return line.toString().strip();
  }
}

package dev.repoquest.git;

import dev.repoquest.base.Failure;
import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackInputStream;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.time.Instant;
import org.apache.commons.io.input.BoundedInputStream;
import org.eclipse.jgit.lib.EmptyProgressMonitor;
import org.eclipse.jgit.lib.ObjectInserter;
import org.eclipse.jgit.lib.ProgressMonitor;
import org.eclipse.jgit.transport.PackParser;

/**
 * The most that a pack from outside may hold. Reading one takes memory for each of its objects, and
 * resolving a delta holds two whole objects at once.
 *
 * @param time a small pack can hold more compressed data than there is time to inflate
 */
public record PackLimits(int objects, long objectBytes, long bytes, Duration time) {
  private static final int HEADER_BYTES = 12;

  /** A parser that ends in a {@link Failure} once the pack goes beyond these limits. */
  public PackParser parser(ObjectInserter inserter, InputStream pack) throws IOException {
    PushbackInputStream in = new PushbackInputStream(pack, HEADER_BYTES);
    byte[] header = in.readNBytes(HEADER_BYTES);
    in.unread(header);
    if (header.length == HEADER_BYTES
        && Integer.toUnsignedLong(ByteBuffer.wrap(header).getInt(HEADER_BYTES - Integer.BYTES))
            > objects) {
      throw Failure.tooLarge("The history has more than " + objects + " objects.");
    }
    PackParser parser =
        inserter.newPackParser(
            BoundedInputStream.builder()
                .setInputStream(in)
                .setMaxCount(bytes)
                .setOnMaxCount(
                    (max, count) -> {
                      throw Failure.tooLarge(
                          "The history is larger than " + (bytes >> 20) + " MiB.");
                    })
                .get());
    parser.setMaxObjectSizeLimit(objectBytes);
    return parser;
  }

  /** A progress monitor for the parser. It ends in a {@link Failure} once the time is up. */
  public ProgressMonitor deadline() {
    Instant end = Instant.now().plus(time);
    return new EmptyProgressMonitor() {
      @Override
      public void update(int completed) {
        if (Instant.now().isAfter(end)) {
          throw Failure.tooLarge(
              "Unpacking the history takes more than " + time.toSeconds() + " s.");
        }
      }
    };
  }
}

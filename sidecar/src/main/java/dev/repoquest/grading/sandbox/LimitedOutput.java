package dev.repoquest.grading.sandbox;

import java.io.IOException;
import java.io.OutputStream;
import org.apache.commons.io.function.IORunnable;

/** Passes on so many bytes, and drops the rest. Closing it only flushes. */
final class LimitedOutput extends OutputStream {
  private final OutputStream target;
  private final long limit;
  private final IORunnable stopWriter;
  private volatile boolean exceeded;
  private long written;

  /** {@code stopWriter} is called once, when the limit is passed. */
  LimitedOutput(OutputStream target, long limit, IORunnable stopWriter) {
    this.target = target;
    this.limit = limit;
    this.stopWriter = stopWriter;
  }

  boolean isExceeded() {
    return exceeded;
  }

  @Override
  public void write(int value) throws IOException {
    if (++written <= limit) {
      target.write(value);
    } else if (!exceeded) {
      exceeded = true;
      stopWriter.run();
    }
  }

  @Override
  public void write(byte[] values, int offset, int length) throws IOException {
    for (int index = offset; index < offset + length; index++) {
      write(values[index]);
    }
  }

  @Override
  public void close() throws IOException {
    target.flush();
  }
}

package dev.repoquest.grading;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.OutputStream;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;

/** What a command prints, up to a limit. Its two streams may be written by two threads. */
public final class CommandOutput {
  public static final int MAX_BYTES = 2 << 20;

  private static final Pattern COLOUR = Pattern.compile("\u001B\\[[\\d;]*[A-Za-z]");

  private final Consumer<String> listener;
  private final StringBuilder standardOutput = new StringBuilder();
  private final StringBuilder transcript = new StringBuilder();
  private final AtomicLong bytes = new AtomicLong();

  /** {@code listener} gets each line as it comes, past the limit too. */
  public CommandOutput(Consumer<String> listener) {
    this.listener = listener;
  }

  /** Where standard output goes. Closing it takes in a last line that has no end. */
  public OutputStream out() {
    return new Lines(true);
  }

  /** The same for standard error. */
  public OutputStream err() {
    return new Lines(false);
  }

  public boolean overflowed() {
    return bytes.get() > MAX_BYTES;
  }

  public synchronized String standardOutput() {
    return standardOutput.toString();
  }

  /** The lines of both streams, in the order that they came. */
  public synchronized String transcript() {
    return transcript.toString();
  }

  private synchronized void add(String printed, boolean isStandardOutput) {
    String line = COLOUR.matcher(StringUtils.removeEnd(printed, "\r")).replaceAll("");
    // Java announces the options that the sandbox gives it, which says nothing about the code.
    if (!isStandardOutput && line.startsWith("Picked up JAVA_TOOL_OPTIONS")) {
      return;
    }
    listener.accept(line);
    if (transcript.length() < MAX_BYTES) {
      transcript.append(line).append('\n');
      if (isStandardOutput) {
        standardOutput.append(line).append('\n');
      }
    }
  }

  private final class Lines extends OutputStream {
    private final ByteArrayOutputStream line = new ByteArrayOutputStream();
    private final boolean isStandardOutput;

    Lines(boolean isStandardOutput) {
      this.isStandardOutput = isStandardOutput;
    }

    @Override
    public void write(int value) {
      bytes.incrementAndGet();
      if (value == '\n') {
        endLine();
      } else if (line.size() < MAX_BYTES) {
        line.write(value);
      }
    }

    @Override
    public void write(byte[] values, int offset, int length) {
      for (int index = offset; index < offset + length; index++) {
        write(values[index]);
      }
    }

    @Override
    public void close() {
      if (line.size() > 0) {
        endLine();
      }
    }

    private void endLine() {
      add(line.toString(UTF_8), isStandardOutput);
      line.reset();
    }
  }
}

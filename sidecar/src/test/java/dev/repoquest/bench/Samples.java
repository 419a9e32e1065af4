package dev.repoquest.bench;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.commons.io.function.IORunnable;

/** Durations, in milliseconds. */
final class Samples {
  private final List<Double> values = new ArrayList<>();

  /** Times a job {@code count} times, after {@code warmUp} runs that do not count. */
  static Samples of(int warmUp, int count, IORunnable job) throws IOException {
    for (int i = 0; i < warmUp; i++) {
      job.run();
    }
    Samples samples = new Samples();
    for (int i = 0; i < count; i++) {
      samples.time(job);
    }
    return samples;
  }

  void time(IORunnable job) throws IOException {
    long start = System.nanoTime();
    job.run();
    values.add((System.nanoTime() - start) / 1e6);
  }

  void add(double milliseconds) {
    values.add(milliseconds);
  }

  double median() {
    return percentile(50);
  }

  double percentile(int percent) {
    return values.stream()
        .sorted()
        .toList()
        .get((int) Math.ceil(values.size() * percent / 100.0) - 1);
  }
}

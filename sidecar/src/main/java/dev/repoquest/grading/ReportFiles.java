package dev.repoquest.grading;

import java.io.IOException;
import java.io.InputStream;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;

/**
 * The report files that a test command has written. Code under test may have made them anything.
 */
public final class ReportFiles {
  public static final int MAX_BYTES = 8 << 20;

  private final SortedMap<String, byte[]> contents = new TreeMap<>();
  private long bytes;
  private @Nullable Problem problem;

  /** Reads an ordinary file, unless that would make the report too large. */
  public void add(String path, long size, InputStream content) throws IOException {
    bytes += size;
    if (bytes > MAX_BYTES) {
      refuseAsTooLarge();
    } else {
      contents.put(path, content.readNBytes((int) size));
    }
  }

  /** Notes a link, or anything else that is no ordinary file. It is never opened. */
  public void refuseLink(String path) {
    problem = new Problem(Problem.Kind.REPORT_IS_LINK, StringUtils.abbreviate(path, 200));
  }

  public void refuseAsTooLarge() {
    problem = Problem.of(Problem.Kind.REPORT_TOO_LARGE, MAX_BYTES >> 20);
  }

  public void refuseAsDamaged(String path) {
    problem = new Problem(Problem.Kind.REPORT_DAMAGED, path);
  }

  SortedMap<String, byte[]> contents() {
    return contents;
  }

  Optional<Problem> problem() {
    return Optional.ofNullable(problem);
  }
}

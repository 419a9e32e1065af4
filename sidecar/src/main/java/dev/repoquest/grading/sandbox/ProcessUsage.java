package dev.repoquest.grading.sandbox;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.repoquest.base.Folders;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * What some processes use together, as Linux reports it. Files that they have mapped do not count.
 */
record ProcessUsage(long threads, long memoryBytes) {
  private static final Pattern FIELD =
      Pattern.compile("(?m)^(Threads|RssAnon|RssShmem|VmSwap):\\s+(\\d+)");

  static ProcessUsage below(ProcessHandle parent) {
    long threads = 0;
    long kibibytes = 0;
    for (ProcessHandle process : parent.descendants().toList()) {
      Matcher field = FIELD.matcher(status(process));
      while (field.find()) {
        long value = Long.parseLong(field.group(2));
        if (field.group(1).equals("Threads")) {
          threads += value;
        } else {
          kibibytes += value;
        }
      }
    }
    return new ProcessUsage(threads, kibibytes << 10);
  }

  /** A process whose first thread has ended shows its memory only under its other threads. */
  private static String status(ProcessHandle process) {
    Path folder = Path.of("/proc/" + process.pid());
    try {
      String status = Files.readString(folder.resolve("status"), ISO_8859_1);
      if (status.contains("\nRssAnon:")) {
        return status;
      }
      for (Path thread : Folders.list(folder.resolve("task"))) {
        String other = Files.readString(thread.resolve("status"), ISO_8859_1);
        status = other.contains("\nRssAnon:") ? other : status;
      }
      return status;
    } catch (IOException | UncheckedIOException endedMeanwhile) {
      return "";
    }
  }
}

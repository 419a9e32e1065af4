package dev.repoquest.ops.setup;

import java.io.IOException;
import java.util.function.Consumer;
import org.apache.commons.io.function.IORunnable;

/** Announces each change that set-up makes; in a dry run, only announces it. */
public record SetupPlan(Consumer<String> report, boolean dryRun) {
  public void change(String description, IORunnable job) throws IOException {
    report.accept(description);
    if (!dryRun) {
      job.run();
    }
  }
}

package dev.repoquest.ops.setup;

import dev.repoquest.base.Chores;
import java.io.IOException;
import java.util.function.Consumer;

/** Announces each change that set-up makes; in a dry run, only announces it. */
public record Plan(Consumer<String> report, boolean dryRun) {
  public void change(String description, Chores.Job job) throws IOException {
    report.accept(description);
    if (!dryRun) {
      job.run();
    }
  }
}

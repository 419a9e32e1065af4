package dev.repoquest.server.runs;

import dev.repoquest.run.engine.Engine;
import java.io.IOException;

/** What the {@link Scheduler} does with a run whose turn has come. */
final class RunWorker {
  private final Engine engine;
  private final RunTable table;

  RunWorker(Engine engine, RunTable table) {
    this.engine = engine;
    this.table = table;
  }

  /** Brings a run up to date. It is then no longer due, unless a new reason has come meanwhile. */
  void reconcile(long run) throws IOException {
    long due = table.dueCount(run);
    if (table.find(run).isPresent()) {
      engine.reconcile(run);
      table.clearDue(run, due);
    }
  }
}

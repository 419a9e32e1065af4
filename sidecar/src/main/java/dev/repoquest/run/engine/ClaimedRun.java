package dev.repoquest.run.engine;

import dev.repoquest.base.text.Messages;
import dev.repoquest.run.Run;
import dev.repoquest.run.RunStatus;
import dev.repoquest.run.host.RunStore;
import java.io.IOException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A claimed run, kept in step with the store. */
final class ClaimedRun {
  private static final Logger LOG = LoggerFactory.getLogger(Engine.class);

  private final RunStore.Claim claim;
  private Run run;

  ClaimedRun(RunStore.Claim claim) {
    this.claim = claim;
    this.run = claim.run();
  }

  Run run() {
    return run;
  }

  void save(Run changed) throws IOException {
    if (changed.equals(run)) {
      return;
    }
    claim.save(changed);
    if (changed.state() != run.state()) {
      log(
          "now "
              + Messages.key(changed.state())
              + " ("
              + Messages.key(changed.status().waitReason())
              + ")");
    }
    run = changed;
  }

  void save(RunStatus status) throws IOException {
    save(run.with(status));
  }

  /** Logs one thing that was done to the run. */
  void log(String what) {
    LOG.info("run {}: {}", run.id(), what);
  }
}

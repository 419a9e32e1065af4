package dev.repoquest.server.runs;

import dev.repoquest.run.Run;

/** Hears of each run that has been created or changed. */
public interface RunListener {
  void runSaved(Run run);
}

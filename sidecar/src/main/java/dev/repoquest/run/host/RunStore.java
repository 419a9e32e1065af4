package dev.repoquest.run.host;

import dev.repoquest.run.Run;
import java.io.IOException;

/** Where runs are stored. */
public interface RunStore {
  /** The sole right to change a run. */
  interface Claim extends AutoCloseable {
    /** The run as it was when it was claimed. */
    Run run();

    void save(Run run) throws IOException;

    @Override
    void close() throws IOException;
  }

  /** Waits until nobody else is working on the run, and claims it. */
  Claim claim(long id) throws IOException;

  /** Whether the learner of a run that was given up has since taken up its quest in another. */
  boolean isSuperseded(Run run);
}

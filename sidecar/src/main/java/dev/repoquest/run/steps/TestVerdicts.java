package dev.repoquest.run.steps;

import dev.repoquest.run.Verdict;
import java.io.IOException;
import org.eclipse.jgit.lib.ObjectId;

/** How commits have done in the tests of the chapter that is being judged. */
public interface TestVerdicts {
  /** With {@code mayTest}, a commit that has no verdict is handed in to get one. */
  Verdict.State of(ObjectId commit, boolean mayTest) throws IOException;
}

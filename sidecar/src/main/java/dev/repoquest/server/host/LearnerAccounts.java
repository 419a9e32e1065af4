package dev.repoquest.server.host;

import dev.repoquest.forgejo.Account;
import java.io.IOException;
import java.util.List;
import java.util.Optional;

/** The people whom runs belong to, and the authority that they have given RepoQuest. */
public interface LearnerAccounts {
  /** A stored user's account as it is now; empty if Forgejo no longer has that very account. */
  Optional<Account> account(long learner) throws IOException;

  /** The tokens that Forgejo accepts as the learner's, best first. */
  List<String> tokens(long learner) throws IOException;
}

package dev.repoquest.run.host;

import dev.repoquest.run.Run;
import dev.repoquest.run.Ticket;
import dev.repoquest.run.WaitReason;
import java.util.Optional;

/** The addresses of a host's pages. Making one needs no call to the host. */
public interface HostLinks {
  String repository(Run run);

  String ticket(Run run, Ticket.Id id);

  String branch(Run run, String name);

  String file(Run run, String commit, String path);

  /** The page on which the learner can remove an obstacle. */
  Optional<String> cure(Run run, WaitReason obstacle);

  /** Where an edition's assets are, with no slash at the end. */
  String assets(String edition);

  /** Whether these are the offline player's, where the learner is handed a clone. */
  default boolean isOffline() {
    return false;
  }
}

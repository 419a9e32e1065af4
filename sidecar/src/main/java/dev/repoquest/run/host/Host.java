package dev.repoquest.run.host;

import dev.repoquest.quest.Quest;
import dev.repoquest.run.RepoRef;
import dev.repoquest.run.Run;
import dev.repoquest.run.course.Coursework;
import java.io.IOException;
import java.util.Optional;
import org.eclipse.jgit.lib.Repository;

/** Where runs live: a Forgejo, or a folder on disk. */
public interface Host {
  /**
   * Creates the run's repository under the name that {@code run.repository()} plans, or finds the
   * one that an earlier call created. Empty if the name is taken by any other.
   */
  Optional<RepoRef> create(Run run, Quest quest) throws IOException;

  /** Makes a new repository ready for a quest. */
  void prepare(Run run, Quest quest) throws IOException;

  /** The run's repository as it is now; empty if it has been deleted. */
  Optional<HostedRepo> open(Run run) throws IOException;

  /** The run's {@link HostedRepo#workspace}, opened with no call to the host. */
  Repository workspace(Run run) throws IOException;

  /** Rewrites text so that posting or pushing it cannot act on any other repository. */
  String escapeReferences(String text);

  HostLinks links();

  /** Empty on a host with no classes. */
  default Optional<Coursework> coursework() {
    return Optional.empty();
  }

  /** Empty on a host where learners run the tests themselves. */
  default Optional<TestQueue> testQueue() {
    return Optional.empty();
  }
}

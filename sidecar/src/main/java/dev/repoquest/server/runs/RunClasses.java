package dev.repoquest.server.runs;

import dev.repoquest.quest.Quest;
import dev.repoquest.run.Run;
import dev.repoquest.run.view.Sidebar;
import java.io.IOException;

/** What a run's pages need to know of its learner's classes. */
public interface RunClasses {
  /** What they ask of the run, and how its learner stands in the first of them. */
  Sidebar.Course courseOf(Run run, Quest quest) throws IOException;
}

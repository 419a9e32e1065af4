package dev.repoquest.run.host;

import dev.repoquest.quest.Edition;
import java.io.IOException;

/** The versions of quests that runs are pinned to. */
public interface Editions {
  Edition get(String id) throws IOException;
}

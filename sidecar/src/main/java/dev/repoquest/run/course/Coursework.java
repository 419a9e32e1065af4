package dev.repoquest.run.course;

import dev.repoquest.quest.Quest;

/** What runs need to know of their learners' classes. */
public interface Coursework {
  /** {@code quest} is any edition of the quest with that id. */
  CourseRules rules(long learner, long questId, Quest quest);

  WorkLog workLog();
}

package dev.repoquest.quest;

import java.util.List;

/**
 * What a chapter adds to the quest's test command. The files are in its {@link TestFiles}.
 *
 * @param points what the chapter is worth, shared equally among its tests
 * @param cases the names of its input and output cases
 */
public record ChapterTests(int points, List<String> cases, boolean hasHidden) {
  public static final ChapterTests DEFAULT = new ChapterTests(1, List.of(), false);
}

package dev.repoquest.run.steps;

import java.util.List;

/**
 * What the coach prints in the learner's terminal.
 *
 * @param paragraphs in Markdown
 * @param stop whether the commit or push that is about to happen should not
 * @param needsPass whether a step has been passed after which RepoQuest has something to do
 */
public record CoachAnswer(List<String> paragraphs, boolean stop, boolean needsPass) {
  public static final CoachAnswer NOTHING = new CoachAnswer(List.of(), false, false);
}

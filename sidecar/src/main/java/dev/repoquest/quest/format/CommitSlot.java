package dev.repoquest.quest.format;

import dev.repoquest.base.text.Messages;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The place of one commit in a quest, which names both its snapshot folder and its history branch.
 *
 * @param chapter empty for a main commit
 */
public record CommitSlot(Part part, String chapter, String label) {
  private static final Pattern BRANCH =
      Pattern.compile("quest/(?:main|chapter/(.+?)/(scaffold|solution))/(.+)");

  /** The parts of a quest that hold commits. */
  public enum Part {
    MAIN,
    SCAFFOLD,
    SOLUTION
  }

  /** The slot that a history branch names. */
  public static Optional<CommitSlot> ofBranch(String branch) {
    Matcher name = BRANCH.matcher(branch);
    if (!name.matches()) {
      return Optional.empty();
    }
    if (name.group(1) == null) {
      return Optional.of(new CommitSlot(Part.MAIN, "", name.group(3)));
    }
    return Optional.of(
        new CommitSlot(
            Part.valueOf(name.group(2).toUpperCase(Locale.ROOT)), name.group(1), name.group(3)));
  }

  public String branch() {
    return part == Part.MAIN ? "quest/main/" + label : "quest/chapter/" + inChapter();
  }

  /** The snapshot's path from the quest's folder. */
  public String path() {
    return part == Part.MAIN ? "main/" + label : "chapters/" + inChapter();
  }

  private String inChapter() {
    return chapter + "/" + Messages.key(part) + "/" + label;
  }
}

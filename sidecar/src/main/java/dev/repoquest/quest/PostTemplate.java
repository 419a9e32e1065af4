package dev.repoquest.quest;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** The text of an issue or a pull request. Bodies are templates; the title is not. */
public record PostTemplate(String title, String body, List<Comment> comments) {
  /** A comment; with a quote, one on a line of the scaffold's diff. */
  public record Comment(String body, @Nullable DiffLine line) {}

  /** A line, counted from 1, of a file before or after the scaffold. */
  public record DiffLine(String file, int line, Side side) {}

  /** The sides of a diff: left is before the scaffold and right is after it. */
  public enum Side {
    LEFT,
    RIGHT
  }
}

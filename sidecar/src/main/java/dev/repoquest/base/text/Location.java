package dev.repoquest.base.text;

import java.nio.file.Path;

/**
 * A place in a file that people write.
 *
 * @param line counted from 1; 0 for the file as a whole
 */
public record Location(String file, int line) {
  public static Location of(Path file) {
    return new Location(file.toString(), 0);
  }

  public Location atLine(int number) {
    return new Location(file, number);
  }

  /** The place of a line, counted from 1, of text that begins here. */
  public Location plus(int lineInText) {
    return line == 0 ? this : atLine(line + lineInText - 1);
  }

  @Override
  public String toString() {
    return line == 0 ? file : file + ":" + line;
  }
}

package dev.repoquest.local.book;

import dev.repoquest.base.text.Messages;
import dev.repoquest.quest.Quest;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Which book to make of a quest. {@code variant} is empty for a quest that has none. */
public record BookOptions(Audience audience, String variant, Format format) {
  /** Only an instructor's book has notes, hints, answers and solutions. */
  public enum Audience {
    STUDENT,
    INSTRUCTOR
  }

  /** A page for each chapter, or one for all. */
  public enum Format {
    WEB,
    PRINT
  }

  public static List<BookOptions> all(Quest quest) {
    List<BookOptions> all = new ArrayList<>();
    for (Audience audience : Audience.values()) {
      for (String variant :
          quest.rules().variants().isEmpty() ? List.of("") : quest.rules().variants()) {
        Stream.of(Format.values())
            .forEach(format -> all.add(new BookOptions(audience, variant, format)));
      }
    }
    return all;
  }

  public boolean instructor() {
    return audience == Audience.INSTRUCTOR;
  }

  public boolean print() {
    return format == Format.PRINT;
  }

  /** Such as {@code student-terminal-web}. */
  public String folder() {
    return Messages.key(audience)
        + (variant.isEmpty() ? "" : "-" + variant)
        + "-"
        + Messages.key(format);
  }
}

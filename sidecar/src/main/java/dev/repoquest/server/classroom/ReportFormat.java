package dev.repoquest.server.classroom;

import dev.repoquest.base.Json;
import dev.repoquest.base.text.Messages;
import java.io.IOException;

/** The forms in which a class's report can be taken away. */
public enum ReportFormat {
  GRADEBOOK,
  CANVAS,
  MOODLE,
  CSV,
  JSON;

  public String write(ClassReport report) throws IOException {
    return switch (this) {
      case CSV -> ChapterCsv.write(report);
      case JSON -> Json.pretty(report);
      case GRADEBOOK -> new Gradebook(report).plain();
      case CANVAS -> new Gradebook(report).canvas();
      case MOODLE -> new Gradebook(report).moodle();
    };
  }

  /** The message that its button has. */
  public String labelKey() {
    return "class.export-" + Messages.key(this);
  }

  /** What follows the class's name in the name of a download. */
  String fileEnding() {
    return this == CSV || this == JSON
        ? "." + Messages.key(this)
        : "-" + Messages.key(this) + ".csv";
  }
}

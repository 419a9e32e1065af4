package dev.repoquest.server.classroom;

import dev.repoquest.base.Failure;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.Optional;

/** Reads the times and zones that instructors give. */
final class FormTimes {
  static final ZoneId UTC = ZoneId.of("UTC");

  private static final LocalTime END_OF_DAY = LocalTime.of(23, 59, 59);

  private FormTimes() {}

  static ZoneId zone(String name, ZoneId usual) {
    try {
      return name.isBlank() ? usual : ZoneId.of(name.strip());
    } catch (DateTimeException e) {
      throw Failure.badInput(
          "\"" + name + "\" is no time zone. Write one such as Europe/Paris or America/New_York.");
    }
  }

  /** A day alone means its end. */
  static Optional<Instant> due(String text, ZoneId zone) {
    return read(text.strip(), zone, END_OF_DAY);
  }

  /** A day alone means its beginning. */
  static Optional<Instant> opening(String text, ZoneId zone) {
    return read(text.strip(), zone, LocalTime.MIDNIGHT);
  }

  private static Optional<Instant> read(String text, ZoneId zone, LocalTime usual) {
    if (text.isEmpty()) {
      return Optional.empty();
    }
    if (!text.matches("\\d{4}-.*")) {
      throw noTime(text);
    }
    try {
      return Optional.of(
          text.matches("\\d{4}-\\d\\d-\\d\\d")
              ? LocalDate.parse(text).atTime(usual).atZone(zone).toInstant()
              : Instant.from(
                  DateTimeFormatter.ISO_DATE_TIME
                      .withZone(zone)
                      .parse(text.replaceFirst("(?<=^.{10}) ", "T"))));
    } catch (DateTimeException e) {
      throw noTime(text);
    }
  }

  private static Failure noTime(String text) {
    return Failure.badInput(
        "\"" + text + "\" is no date. Write it as 2027-01-31 or 2027-01-31T17:00.");
  }
}

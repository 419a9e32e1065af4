package dev.repoquest.server.community.calendar;

import java.time.LocalDate;
import java.time.ZonedDateTime;

/** One time that an event takes place, in the reader's zone. {@code end} is not part of it. */
public record Occurrence(
    String title,
    ZonedDateTime start,
    ZonedDateTime end,
    boolean allDay,
    String place,
    String calendar) {
  /** Whether any of it falls on the days from {@code first} to {@code last}. */
  public boolean touches(LocalDate first, LocalDate last) {
    return !start.toLocalDate().isAfter(last) && !lastDay().isBefore(first);
  }

  public LocalDate lastDay() {
    return end.isAfter(start) ? end.minusNanos(1).toLocalDate() : start.toLocalDate();
  }
}

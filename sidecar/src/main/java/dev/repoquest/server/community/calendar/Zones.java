package dev.repoquest.server.community.calendar;

import dev.repoquest.base.Resources;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The time zones of one calendar.
 *
 * @param reader where a time with no zone is meant
 */
record Zones(Part calendar, ZoneId reader) {
  private static final DateTimeFormatter FORMAT = DateTimeFormatter.ofPattern("uuuuMMdd'T'HHmmss");

  /** Lines such as "Tokyo Standard Time;(UTC+09:00) Osaka=Asia/Tokyo", which ical4j ships. */
  private static final List<String> WINDOWS =
      Resources.text("net/fortuna/ical4j/transform/compliance/msTimezones").lines().toList();

  /** Turns what a wall clock shows into a moment. */
  interface Zone {
    Instant instant(LocalDateTime time);
  }

  static LocalDateTime wallClock(String value) {
    String plain = value.replaceFirst("Z?(/.*)?$", "");
    return LocalDateTime.parse(plain.contains("T") ? plain : plain + "T000000", FORMAT);
  }

  static boolean isDay(Part.Line line) {
    return !line.value().contains("T");
  }

  Instant instant(Part.Line line) {
    return of(line).instant(wallClock(line.value()));
  }

  /** A name of the tz database counts first, then the calendar's own definition, then Windows's. */
  Zone of(Part.Line line) {
    if (line.value().contains("Z")) {
      return in(ZoneOffset.UTC);
    }
    String name = line.zone().isEmpty() ? calendar.text("X-WR-TIMEZONE") : line.zone();
    if (isDay(line) || name.isEmpty()) {
      return in(reader);
    }
    return known(name)
        .or(
            () ->
                calendar
                    .inside("VTIMEZONE")
                    .filter(zone -> zone.text("TZID").equals(name) && !zone.parts().isEmpty())
                    .findFirst()
                    .map(Zones::defined))
        .or(
            () ->
                WINDOWS.stream()
                    .filter(
                        entry -> entry.startsWith(name + ";") || entry.contains(";" + name + "="))
                    .findFirst()
                    .flatMap(entry -> known(entry.substring(entry.lastIndexOf('=') + 1).strip())))
        .orElseThrow(() -> new DateTimeException("unknown time zone " + name));
  }

  private static Optional<Zone> known(String name) {
    try {
      return Optional.of(in(ZoneId.of(name)));
    } catch (DateTimeException unknown) {
      return Optional.empty();
    }
  }

  private static Zone in(ZoneId zone) {
    return time -> time.atZone(zone).toInstant();
  }

  /** The offset is that of whichever season began last. */
  private static Zone defined(Part definition) {
    return time ->
        time.toInstant(
            ZoneOffset.of(
                Collections.max(
                        definition.parts(), Comparator.comparing(season -> lastOnset(season, time)))
                    .text("TZOFFSETTO")));
  }

  private static LocalDateTime lastOnset(Part season, LocalDateTime time) {
    LocalDateTime first = wallClock(season.text("DTSTART"));
    Stream<LocalDateTime> listed =
        Stream.concat(Stream.of(first), season.each("RDATE").map(line -> wallClock(line.value())));
    Stream<LocalDateTime> repeated =
        season.line("RRULE").stream()
            .flatMap(
                rule ->
                    new Rule(rule.value())
                        .between(
                            first,
                            time.minusYears(1),
                            time,
                            in(ZoneOffset.of(season.text("TZOFFSETFROM")))));
    return Stream.concat(listed, repeated)
        .filter(onset -> !onset.isAfter(time))
        .max(Comparator.naturalOrder())
        .orElse(LocalDateTime.MIN);
  }
}

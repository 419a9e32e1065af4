package dev.repoquest.server.community.calendar;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;
import static java.util.stream.Collectors.toSet;

import dev.repoquest.base.text.Escaping;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NoSuchElementException;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Lists what one calendar has on the days from {@code first} to {@code last}. */
record Expansion(String label, Zones zones, LocalDate first, LocalDate last) {
  private static final Logger LOG = LoggerFactory.getLogger(Expansion.class);
  private static final String REPLACES = "RECURRENCE-ID";

  /** How far a change to "this and all later" occurrences is looked for to have moved one. */
  private static final int MARGIN_DAYS = 32;

  List<Occurrence> occurrences() {
    List<Occurrence> all = new ArrayList<>();
    Map<Object, List<Part>> series =
        zones
            .calendar()
            .inside("VEVENT")
            .collect(
                groupingBy(
                    event -> event.text("UID").isEmpty() ? event : event.text("UID"),
                    LinkedHashMap::new,
                    toList()));
    series.forEach(
        (id, events) -> {
          try {
            all.addAll(expand(events).filter(each -> each.touches(first, last)).toList());
          } catch (DateTimeException | IllegalArgumentException | NoSuchElementException e) {
            LOG.warn(
                "The calendar {} has an event that cannot be read: {}",
                label,
                Escaping.oneLine(events.get(0).text("SUMMARY") + ": " + e.getMessage()));
          }
        });
    return all;
  }

  /** Events with one id: a series, and those that replace single occurrences of it. */
  private Stream<Occurrence> expand(List<Part> events) {
    Optional<Part> series =
        events.stream()
            .filter(event -> event.line(REPLACES).isEmpty())
            .max(Comparator.comparingInt(Expansion::revision));
    if (series.filter(Expansion::isCancelled).isPresent()) {
      return Stream.empty();
    }
    NavigableMap<Instant, Part> changes = new TreeMap<>();
    events.stream()
        .sorted(Comparator.comparingInt(Expansion::revision))
        .forEach(
            event ->
                event
                    .line(REPLACES)
                    .ifPresent(
                        line ->
                            changes.put(
                                series.isPresent()
                                    ? within(series.get(), line)
                                    : zones.instant(line),
                                event)));
    Stream<Occurrence> moved =
        changes.values().stream()
            .filter(event -> !isCancelled(event))
            .map(event -> occurrence(event, zones.instant(start(event)), series.orElse(event)));
    Stream<Occurrence> regular =
        series.stream()
            .flatMap(
                event ->
                    starts(event)
                        .filter(time -> !changes.containsKey(time))
                        .flatMap(time -> regular(event, time, changes)));
    return Stream.concat(regular, moved);
  }

  private Stream<Occurrence> regular(
      Part series, Instant time, NavigableMap<Instant, Part> changes) {
    for (Map.Entry<Instant, Part> change :
        changes.headMap(time, false).descendingMap().entrySet()) {
      Part event = change.getValue();
      if (event.line(REPLACES).orElseThrow().onwards()) {
        return isCancelled(event)
            ? Stream.empty()
            : Stream.of(
                occurrence(
                    event,
                    time.plus(Duration.between(change.getKey(), zones.instant(start(event)))),
                    series));
      }
    }
    return Stream.of(occurrence(series, time, series));
  }

  private Stream<Instant> starts(Part event) {
    Part.Line start = start(event);
    Zones.Zone zone = zones.of(start);
    LocalDateTime seed = Zones.wallClock(start.value());
    LocalDateTime from = first.minusDays(MARGIN_DAYS).atStartOfDay().minus(length(event));
    Stream<Instant> repeated =
        event.line("RRULE").stream()
            .flatMap(
                rule ->
                    new Rule(rule.value())
                        .between(seed, from, last.plusDays(MARGIN_DAYS).atStartOfDay(), zone))
            .map(zone::instant);
    Stream<Instant> listed =
        Stream.concat(Stream.of(start), event.each("RDATE")).map(line -> within(event, line));
    Set<Instant> excepted = event.each("EXDATE").map(line -> within(event, line)).collect(toSet());
    return Stream.concat(listed, repeated).distinct().filter(time -> !excepted.contains(time));
  }

  /** A time that refers to a series takes from it what it leaves out: the hour, or the zone. */
  private Instant within(Part series, Part.Line line) {
    Part.Line start = start(series);
    LocalDateTime time = Zones.wallClock(line.value());
    if (Zones.isDay(line) || Zones.isDay(start)) {
      return zones.of(start).instant(time.with(Zones.wallClock(start.value()).toLocalTime()));
    }
    return zones
        .of(line.zone().isEmpty() && !line.value().contains("Z") ? start : line)
        .instant(time);
  }

  private Occurrence occurrence(Part event, Instant time, Part series) {
    ZonedDateTime start = time.atZone(zones.reader());
    boolean allDay = Zones.isDay(start(event));
    Duration length = length(event);
    String title = event.text("SUMMARY").isEmpty() ? series.text("SUMMARY") : event.text("SUMMARY");
    return new Occurrence(
        title,
        start,
        allDay ? start.plusDays(Math.max(1, length.plusHours(12).toDays())) : start.plus(length),
        allDay,
        event.text("LOCATION"),
        label);
  }

  private Duration length(Part event) {
    String duration = event.text("DURATION");
    if (!duration.isEmpty()) {
      return duration.endsWith("W")
          ? Duration.parse(duration.replace('W', 'D')).multipliedBy(7)
          : Duration.parse(duration);
    }
    return event
        .line("DTEND")
        .map(end -> Duration.between(zones.instant(start(event)), zones.instant(end)))
        .filter(length -> !length.isNegative())
        .orElse(Duration.ZERO);
  }

  private static Part.Line start(Part event) {
    return event.line("DTSTART").or(() -> event.line(REPLACES)).orElseThrow();
  }

  private static int revision(Part event) {
    return event.text("SEQUENCE").matches("\\d{1,9}")
        ? Integer.parseInt(event.text("SEQUENCE"))
        : 0;
  }

  private static boolean isCancelled(Part event) {
    return event.text("STATUS").equalsIgnoreCase("CANCELLED");
  }
}

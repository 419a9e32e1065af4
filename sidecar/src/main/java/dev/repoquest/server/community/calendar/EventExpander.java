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
import net.fortuna.ical4j.model.TemporalAmountAdapter;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Lists what one calendar has on the days from {@code first} to {@code last}. */
record EventExpander(String label, TimeZones zones, LocalDate first, LocalDate last) {
  private static final Logger LOG = LoggerFactory.getLogger(EventExpander.class);
  private static final String REPLACES = "RECURRENCE-ID";

  /**
   * A change to "this and all later" occurrences may move one into the range from this far outside.
   */
  private static final int MARGIN_DAYS = 32;

  List<Occurrence> occurrences() {
    List<Occurrence> all = new ArrayList<>();
    Map<Object, List<Component>> series =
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
  private Stream<Occurrence> expand(List<Component> events) {
    Optional<Component> series =
        events.stream()
            .filter(event -> event.property(REPLACES).isEmpty())
            .max(Comparator.comparingInt(EventExpander::revision));
    if (series.filter(EventExpander::isCancelled).isPresent()) {
      return Stream.empty();
    }
    NavigableMap<Instant, Component> changes = new TreeMap<>();
    events.stream()
        .sorted(Comparator.comparingInt(EventExpander::revision))
        .forEach(
            event ->
                event
                    .property(REPLACES)
                    .ifPresent(
                        property ->
                            changes.put(
                                series.isPresent()
                                    ? within(series.get(), property)
                                    : zones.instant(property),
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
      Component series, Instant time, NavigableMap<Instant, Component> changes) {
    for (Map.Entry<Instant, Component> change :
        changes.headMap(time, false).descendingMap().entrySet()) {
      Component event = change.getValue();
      if (event.property(REPLACES).orElseThrow().thisAndFuture()) {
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

  private Stream<Instant> starts(Component event) {
    Component.Property start = start(event);
    TimeZones.Zone zone = zones.of(start);
    LocalDateTime seed = TimeZones.wallClock(start.value());
    LocalDateTime from = first.minusDays(MARGIN_DAYS).atStartOfDay().minus(length(event));
    Stream<Instant> repeated =
        event.property("RRULE").stream()
            .flatMap(
                rule ->
                    new RecurrenceRule(rule.value())
                        .between(seed, from, last.plusDays(MARGIN_DAYS).atStartOfDay(), zone))
            .map(zone::instant);
    Stream<Instant> listed =
        Stream.concat(Stream.of(start), event.each("RDATE"))
            .map(property -> within(event, property));
    Set<Instant> excepted =
        event.each("EXDATE").map(property -> within(event, property)).collect(toSet());
    return Stream.concat(listed, repeated).distinct().filter(time -> !excepted.contains(time));
  }

  /** A time that refers to a series takes from it what it leaves out: the hour, or the zone. */
  private Instant within(Component series, Component.Property property) {
    Component.Property start = start(series);
    LocalDateTime time = TimeZones.wallClock(property.value());
    if (TimeZones.isDay(property) || TimeZones.isDay(start)) {
      return zones.of(start).instant(time.with(TimeZones.wallClock(start.value()).toLocalTime()));
    }
    return zones
        .of(property.zone().isEmpty() && !property.value().contains("Z") ? start : property)
        .instant(time);
  }

  private Occurrence occurrence(Component event, Instant time, Component series) {
    ZonedDateTime start = time.atZone(zones.reader());
    boolean allDay = TimeZones.isDay(start(event));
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

  private Duration length(Component event) {
    String duration = event.text("DURATION");
    if (!duration.isEmpty()) {
      return TemporalAmountAdapter.parse(duration).toDuration();
    }
    return event
        .property("DTEND")
        .map(end -> Duration.between(zones.instant(start(event)), zones.instant(end)))
        .filter(length -> !length.isNegative())
        .orElse(Duration.ZERO);
  }

  private static Component.Property start(Component event) {
    return event.property("DTSTART").or(() -> event.property(REPLACES)).orElseThrow();
  }

  private static int revision(Component event) {
    return event.text("SEQUENCE").matches("\\d{1,9}")
        ? Integer.parseInt(event.text("SEQUENCE"))
        : 0;
  }

  private static boolean isCancelled(Component event) {
    return event.text("STATUS").equalsIgnoreCase("CANCELLED");
  }
}

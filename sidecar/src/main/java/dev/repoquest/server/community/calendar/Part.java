package dev.repoquest.server.community.calendar;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.io.StringReader;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import net.fortuna.ical4j.data.CalendarParserImpl;
import net.fortuna.ical4j.data.ContentHandler;
import net.fortuna.ical4j.data.ParserException;
import net.fortuna.ical4j.data.UnfoldingReader;

/**
 * A component of a calendar, such as an event. Values stay text until they are needed, so that a
 * bad one spoils only its own event.
 */
record Part(String kind, List<Line> lines, List<Part> parts) {
  /** A property. {@code zone} is its TZID, or empty. */
  record Line(String name, String value, String zone, boolean onwards) {}

  static Part parse(String text) throws IOException {
    String unfolded =
        text.replaceAll("\n[ \t]", "")
            .lines()
            .filter(line -> !line.isBlank())
            .collect(joining("\r\n", "", "\r\n"));
    Builder builder = new Builder();
    try {
      new CalendarParserImpl().parse(new UnfoldingReader(new StringReader(unfolded)), builder);
    } catch (ParserException e) {
      throw new IOException("it is not an iCalendar file (line " + e.getLineNo() + ")", e);
    }
    return builder.open.getLast();
  }

  Optional<Line> line(String name) {
    return lines.stream().filter(line -> line.name().equals(name)).findFirst();
  }

  String text(String name) {
    return line(name)
        .map(
            line ->
                line.value()
                    .replaceAll("(?i)(?<!\\\\)\\\\n", " ")
                    .replaceAll("\\\\(.)", "$1")
                    .strip())
        .orElse("");
  }

  /** Each value of a property that may be repeated, and may list several. */
  Stream<Line> each(String name) {
    return lines.stream()
        .filter(line -> line.name().equals(name))
        .flatMap(
            line ->
                Arrays.stream(line.value().split(",", -1))
                    .map(value -> new Line(name, value.strip(), line.zone(), line.onwards())));
  }

  Stream<Part> inside(String wanted) {
    return parts.stream().filter(part -> part.kind().equals(wanted));
  }

  private static Part empty(String kind) {
    return new Part(kind.toUpperCase(Locale.ROOT), new ArrayList<>(), new ArrayList<>());
  }

  private static final class Builder implements ContentHandler {
    private final Deque<Part> open = new ArrayDeque<>(List.of(empty("VCALENDAR")));
    private final Map<String, String> parameters = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    private String value = "";

    @Override
    public void startCalendar() {}

    @Override
    public void endCalendar() {}

    @Override
    public void startComponent(String name) {
      Part part = empty(name);
      open.element().parts().add(part);
      open.push(part);
    }

    @Override
    public void endComponent(String name) {
      open.pop();
    }

    @Override
    public void startProperty(String name) {
      parameters.clear();
      value = "";
    }

    @Override
    public void parameter(String name, String given) {
      parameters.put(name, given.replace("\"", ""));
    }

    @Override
    public void propertyValue(String given) {
      value = given.strip();
    }

    @Override
    public void endProperty(String name) {
      open.element()
          .lines()
          .add(
              new Line(
                  name.toUpperCase(Locale.ROOT),
                  value,
                  parameters.getOrDefault("TZID", ""),
                  parameters.containsKey("RANGE")));
    }
  }
}

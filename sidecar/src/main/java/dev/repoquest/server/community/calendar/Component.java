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
import net.fortuna.ical4j.model.PropertyCodec;
import org.apache.commons.codec.DecoderException;

/**
 * A component of a calendar, such as an event, as ical4j's parser reads it. Values stay text until
 * they are needed, so that a bad one spoils only its own event: ical4j's own model refuses the
 * whole calendar for it.
 */
record Component(String kind, List<Property> properties, List<Component> components) {
  /** A property. {@code zone} is its TZID, or empty. */
  record Property(String name, String value, String zone, boolean thisAndFuture) {}

  static Component parse(String text) throws IOException {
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

  Optional<Property> property(String name) {
    return properties.stream().filter(property -> property.name().equals(name)).findFirst();
  }

  /** A property's value without its escapes, on one line; empty if there is no such property. */
  String text(String name) {
    // The standard allows \N for \n, which the codec does not know.
    String value = property(name).map(Property::value).orElse("").replaceAll("(?<!\\\\)\\\\N", " ");
    try {
      return PropertyCodec.INSTANCE.decode(value).replace('\n', ' ').strip();
    } catch (DecoderException e) {
      throw new IllegalArgumentException(name + " cannot be decoded", e);
    }
  }

  /** Each value of a property that may be repeated, and may list several. */
  Stream<Property> each(String name) {
    return properties.stream()
        .filter(property -> property.name().equals(name))
        .flatMap(
            property ->
                Arrays.stream(property.value().split(",", -1))
                    .map(
                        value ->
                            new Property(
                                name, value.strip(), property.zone(), property.thisAndFuture())));
  }

  Stream<Component> inside(String wanted) {
    return components.stream().filter(component -> component.kind().equals(wanted));
  }

  private static Component empty(String kind) {
    return new Component(kind.toUpperCase(Locale.ROOT), new ArrayList<>(), new ArrayList<>());
  }

  private static final class Builder implements ContentHandler {
    private final Deque<Component> open = new ArrayDeque<>(List.of(empty("VCALENDAR")));
    private final Map<String, String> parameters = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    private String value = "";

    @Override
    public void startCalendar() {}

    @Override
    public void endCalendar() {}

    @Override
    public void startComponent(String name) {
      Component component = empty(name);
      open.element().components().add(component);
      open.push(component);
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
          .properties()
          .add(
              new Property(
                  name.toUpperCase(Locale.ROOT),
                  value,
                  parameters.getOrDefault("TZID", ""),
                  parameters.containsKey("RANGE")));
    }
  }
}

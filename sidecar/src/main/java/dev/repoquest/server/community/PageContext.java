package dev.repoquest.server.community;

import dev.repoquest.base.Urls;
import dev.repoquest.base.text.Messages;
import dev.repoquest.server.accounts.UserTable;
import dev.repoquest.server.community.calendar.Occurrence;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.time.temporal.TemporalAccessor;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * What every page of the community site needs, whatever it shows.
 *
 * @param address the page's own
 * @param member null for a visitor
 */
public record PageContext(
    CommunityConfig config,
    SiteLinks links,
    String address,
    UserTable.@Nullable User member,
    ZoneId zone,
    Messages messages) {

  public String signIn() {
    return links.site().url() + "/auth/start?to=" + Urls.segment(address);
  }

  public String formatDay(LocalDate day) {
    return format(day, "d MMMM uuuu");
  }

  public String format(TemporalAccessor time, String pattern) {
    return DateTimeFormatter.ofPattern(pattern, Locale.forLanguageTag(messages.language()))
        .format(time);
  }

  /** The days and hours of an event, in words. */
  public String when(Occurrence event) {
    String first = format(event.start(), "EEEE d MMMM");
    String days =
        event.lastDay().equals(event.start().toLocalDate())
            ? first
            : messages.get("community.days", first, format(event.lastDay(), "EEEE d MMMM"));
    String hours =
        event.allDay()
            ? messages.get("community.all-day")
            : format(event.start(), "HH:mm") + "–" + format(event.end(), "HH:mm");
    return days + ", " + hours;
  }

  PageContext at(String otherAddress) {
    return new PageContext(config, links, otherAddress, member, zone, messages);
  }

  LocalDate today() {
    return LocalDate.now(zone);
  }
}

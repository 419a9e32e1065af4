package dev.repoquest.server.community;

import dev.repoquest.base.Urls;
import dev.repoquest.server.accounts.UserTable;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.time.temporal.TemporalAccessor;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * What every page of the site has round it.
 *
 * @param address the page's own
 * @param member null for a visitor
 */
public record PageContext(
    CommunityConfig config,
    SiteLinks links,
    String address,
    UserTable.@Nullable User member,
    ZoneId zone) {
  private static final DateTimeFormatter DAY =
      DateTimeFormatter.ofPattern("d MMMM uuuu", Locale.ENGLISH);

  public String signIn() {
    return links.site().url() + "/auth/start?to=" + Urls.segment(address);
  }

  public String day(LocalDate day) {
    return DAY.format(day);
  }

  public String format(TemporalAccessor time, String pattern) {
    return DateTimeFormatter.ofPattern(pattern, Locale.ENGLISH).format(time);
  }

  LocalDate today() {
    return LocalDate.now(zone);
  }
}

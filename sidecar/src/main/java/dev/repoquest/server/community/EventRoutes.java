package dev.repoquest.server.community;

import dev.repoquest.base.Failure;
import dev.repoquest.http.Params;
import dev.repoquest.http.Responses;
import dev.repoquest.http.Routes;
import dev.repoquest.server.community.calendar.Calendars;
import dev.repoquest.server.community.calendar.Occurrence;
import io.javalin.config.RoutesConfig;
import io.javalin.http.Context;
import java.time.DateTimeException;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.YearMonth;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.temporal.TemporalAdjusters;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;

/** What is on: as a list, as a month, and as JSON. */
public record EventRoutes(SitePages pages, Calendars calendars) implements Routes {
  private static final int MAX_DAYS = 800;

  /** {@code month} is null for the list. */
  public record Agenda(
      PageContext pageContext,
      @Nullable YearMonth month,
      List<LocalDate> days,
      List<Occurrence> events) {
    public List<Occurrence> on(LocalDate day) {
      return events.stream().filter(event -> event.touches(day, day)).toList();
    }

    public LocalDate today() {
      return pageContext.today();
    }
  }

  record EventJson(String title, String start, String end, String calendar) {
    static EventJson of(Occurrence event) {
      Function<ZonedDateTime, String> written =
          time -> event.allDay() ? time.toLocalDate().toString() : time.toInstant().toString();
      return new EventJson(
          event.title(),
          written.apply(event.start()),
          written.apply(event.end()),
          event.calendar());
    }
  }

  @Override
  public void register(RoutesConfig routes) {
    routes.get("/community/events", pages.page(this::page));
    routes.get("/api/v1/events", this::json);
  }

  private void page(Context context, PageContext pageContext) {
    String wanted = Params.query(context, "month");
    YearMonth month = wanted.matches("\\d{4}-(0[1-9]|1[0-2])") ? YearMonth.parse(wanted) : null;
    LocalDate first =
        month == null
            ? pageContext.today()
            : month.atDay(1).with(TemporalAdjusters.previousOrSame(DayOfWeek.MONDAY));
    LocalDate last =
        month == null
            ? first.plusMonths(3)
            : month.atEndOfMonth().with(TemporalAdjusters.nextOrSame(DayOfWeek.SUNDAY));
    Responses.html(
        context,
        "community/events",
        new Agenda(
            pageContext,
            month,
            first.datesUntil(last.plusDays(1)).toList(),
            calendars.between(first, last, pageContext.zone())));
  }

  private void json(Context context) {
    LocalDate first = day(context, "from").orElse(LocalDate.now(ZoneOffset.UTC));
    LocalDate last = day(context, "to").orElse(first.plusMonths(3));
    if (last.isBefore(first) || last.isAfter(first.plusDays(MAX_DAYS))) {
      throw Failure.badInput(
          "\"to\" is before \"from\", or more than "
              + MAX_DAYS
              + " days after it. Ask for another range.");
    }
    context.json(
        calendars.between(first, last, ZoneOffset.UTC).stream().map(EventJson::of).toList());
  }

  private static Optional<LocalDate> day(Context context, String name) {
    try {
      return Optional.ofNullable(context.queryParam(name))
          .map(text -> LocalDate.parse(StringUtils.left(text, 10)));
    } catch (DateTimeException e) {
      throw Failure.badInput("\"" + name + "\" is not a date. Write it as 2027-01-31.");
    }
  }
}

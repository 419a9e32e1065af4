@import java.time.YearMonth
@param dev.repoquest.server.community.EventRoutes.Agenda page
!{var frame = page.pageContext();}
!{var month = page.month();}
@template.community.frame(frame = frame, title = "Events", section = "Events", content = @`
  <div class="${month == null ? "narrow" : "wide"}" id="live" data-live>
    <h1>${month == null ? "Events" : frame.format(month, "MMMM uuuu")}</h1>
    <p class="muted">
      Times are in ${frame.zone().getId()}.
      @if(month == null)
        <a href="?month=${YearMonth.from(page.today()).toString()}">See the month</a>
      @else
        <a href="events">See the list</a>
      @endif
    </p>
    @if(month == null)
      @template.community.eventList(frame = frame, events = page.events())
    @else
      <ol class="month">
        @for(var day : page.days())
          <li class="${YearMonth.from(day).equals(month) ? "" : "outside"} ${page.on(day).isEmpty() ? "free" : ""}" aria-current="${day.equals(page.today()) ? "date" : "false"}">
            <span class="muted">${frame.format(day, "EEE d")}</span>
            @for(var event : page.on(day))
              <p title="${event.calendar()}"><b>${event.allDay() || !event.start().toLocalDate().equals(day) ? "" : frame.format(event.start(), "HH:mm")}</b> ${event.title()}</p>
            @endfor
          </li>
        @endfor
      </ol>
      <nav class="pager" aria-label="Months">
        <a rel="prev" href="?month=${month.minusMonths(1).toString()}">← ${frame.format(month.minusMonths(1), "MMMM")}</a>
        <a rel="next" href="?month=${month.plusMonths(1).toString()}">${frame.format(month.plusMonths(1), "MMMM")} →</a>
      </nav>
    @endif
  </div>
`)

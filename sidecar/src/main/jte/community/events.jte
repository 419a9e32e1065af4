@import dev.repoquest.server.community.EventRoutes
@import java.time.YearMonth
@param EventRoutes.Agenda page
!{var context = page.pageContext();}
!{var text = context.messages();}
!{var month = page.month();}
@template.community.layout(
    context = context,
    title = text.get("community.events"),
    section = "events",
    content = @`
  <div class="${month == null ? "narrow" : "wide"}" id="live" data-live>
    <h1>${month == null ? text.get("community.events") : context.format(month, "MMMM uuuu")}</h1>
    <p class="muted">
      ${text.get("community.zone", context.zone().getId())}
      @if(month == null)
        <a
            href="?month=${YearMonth.from(page.today()).toString()}"
        >${text.get("community.see-month")}</a>
      @else
        <a href="events">${text.get("community.see-list")}</a>
      @endif
    </p>
    @if(month == null)
      @template.community.eventList(context = context, events = page.events())
    @else
      <ol class="month">
        @for(var day : page.days())
          !{var outside = YearMonth.from(day).equals(month) ? "" : "outside";}
          <li
              class="${outside} ${page.on(day).isEmpty() ? "free" : ""}"
              aria-current="${day.equals(page.today()) ? "date" : "false"}">
            <span class="muted">${context.format(day, "EEE d")}</span>
            @for(var event : page.on(day))
              !{var timed = !event.allDay() && event.start().toLocalDate().equals(day);}
              <p title="${event.calendar()}">
                <b>${timed ? context.format(event.start(), "HH:mm") : ""}</b> ${event.title()}
              </p>
            @endfor
          </li>
        @endfor
      </ol>
      <nav class="pager" aria-label="${text.get("community.months")}">
        <a
            rel="prev"
            href="?month=${month.minusMonths(1).toString()}"
        >← ${context.format(month.minusMonths(1), "MMMM")}</a>
        <a
            rel="next"
            href="?month=${month.plusMonths(1).toString()}"
        >${context.format(month.plusMonths(1), "MMMM")} →</a>
      </nav>
    @endif
  </div>
`)

@param dev.repoquest.server.community.PageContext frame
@param java.util.List<dev.repoquest.server.community.calendar.Occurrence> events
<ul class="rows">
  @for(var event : events)
    <li class="event">
      <span class="date" aria-hidden="true"><b>${event.start().getDayOfMonth()}</b> ${frame.format(event.start(), "MMM")}</span>
      <div>
        <h3>${event.title()}</h3>
        <p class="muted">
          ${frame.format(event.start(), "EEEE d MMMM")}${event.lastDay().equals(event.start().toLocalDate()) ? "" : frame.format(event.lastDay(), "' to 'EEEE d MMMM")},
          ${event.allDay() ? "all day" : frame.format(event.start(), "HH:mm") + "–" + frame.format(event.end(), "HH:mm")}${event.place().isEmpty() ? "" : " · " + event.place()}
          <span class="tag">${event.calendar()}</span>
        </p>
      </div>
    </li>
  @else
    <li class="muted">Nothing is planned in the next three months.</li>
  @endfor
</ul>

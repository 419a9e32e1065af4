@import dev.repoquest.server.community.PageContext
@import dev.repoquest.server.community.calendar.Occurrence
@import java.util.List
@param PageContext context
@param List<Occurrence> events
!{var text = context.messages();}
<ul class="rows">
  @for(var event : events)
    <li class="event">
      <span
          class="date"
          aria-hidden="true"
      ><b>${event.start().getDayOfMonth()}</b> ${context.format(event.start(), "MMM")}</span>
      <div>
        <h3>${event.title()}</h3>
        <p class="muted">
          ${context.when(event)}${event.place().isEmpty() ? "" : " · " + event.place()}
          <span class="tag">${event.calendar()}</span>
        </p>
      </div>
    </li>
  @else
    <li class="muted">${text.get("community.no-events")}</li>
  @endfor
</ul>

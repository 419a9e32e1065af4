@import dev.repoquest.server.classroom.ClassPages
@param ClassPages.ClassPage page
!{var links = page.links();}
!{var shown = page.shown();}
!{var text = page.messages();}
<div
    class="rq-home"
    data-rq-events="${links.events()}"
    data-rq-unreachable="${text.get("page.unreachable")}">
  <header class="rq-row">
    <h1><a href="?rq=classes">${text.get("class.all")}</a> / ${links.team().title()}</h1>
    <p class="rq-muted rq-grow">
      ${text.get("class.members", page.learners(), String.join(", ", page.instructors()))}
      @if(page.notJoined() > 0)
        · <a href="${links.manage()}">${text.get("class.not-joined", page.notJoined())}</a>
      @endif
      @if(links.team().archived())
        · ${text.get("class.archived")}
      @endif
    </p>
    <a
        class="rq-button ${shown == null ? "rq-primary" : ""}"
        href="${links.manage()}">${text.get("class.manage")}</a>
  </header>

  @if(shown == null)
    <p>${text.get("class.none-assigned")}</p>
  @else
    !{var assignment = shown.assignment();}
    !{var schedule = assignment.schedule();}
    <nav class="rq-tabs" aria-label="${text.get("class.assigned")}">
      @for(var each : page.assignments())
        <a
            href="${links.grid(each.quest())}"
            aria-current="${each.quest() == assignment.quest() ? "page" : "false"}"
        >${each.title()}</a>
      @endfor
    </nav>
    <p class="rq-row" id="rq-due">
      @if(schedule.due() == null)
        <b>${text.get("class.no-due")}</b>
      @else
        <b>${text.get("class.due-at", schedule.describe(schedule.due()))}</b>
      @endif
      @if(schedule.opens() != null)
        <span>${text.get("class.opens-at", schedule.describe(schedule.opens()))}</span>
      @endif
      <span>${text.get("class.solutions")}: ${text.of("class.solutions", assignment.switches().solutions())}</span>
    </p>
    @template.classroom.retest(links = links, shown = shown, text = text)
    @template.classroom.grid(links = links, schedule = schedule, grid = shown.grid())
    @template.classroom.downloads(links = links, quest = assignment.quest(), text = text)
    @template.classroom.failing(grid = shown.grid())
    @template.classroom.chapters(grid = shown.grid())
  @endif
</div>

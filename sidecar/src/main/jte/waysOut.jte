@import dev.repoquest.run.view.Sidebar
@param Sidebar page
!{var text = page.messages();}
<details class="rq-ways-out" id="rq-ways-out">
  <summary id="rq-stuck">${text.get("sidebar.ways-out")}</summary>
  <button class="rq-button" id="rq-recheck" data-rq-post="${page.action("recheck")}">
    ${text.get("sidebar.check")}
  </button>
  @if(page.open() && !page.text().quest().forks())
    <button
        class="rq-button"
        id="rq-reset"
        data-rq-post="${page.action("reset")}"
        data-rq-confirm="${page.resetQuestion()}">
      ${text.get("sidebar.reset")}
    </button>
    @for(var item : page.skipTargets())
      <button
          class="rq-button"
          data-rq-post="${page.skipTo(item)}"
          data-rq-confirm="${page.warnOfFreeze(text.get("sidebar.skip-confirm", item.title()))}">
        ${text.get("sidebar.skip", item.title())}
      </button>
    @endfor
  @endif
  <button
      class="rq-button"
      id="rq-restart"
      data-rq-post="${page.action("restart")}"
      data-rq-confirm="${text.get("sidebar.restart-confirm")}"
      data-rq-follow="${page.site().home()}">
    ${text.get("sidebar.restart")}
  </button>
  @if(page.open() && !page.coach().isEmpty() && !page.advertisesCoach())
    <details id="rq-coach-again">
      <summary>${text.get("sidebar.coach")}</summary>
      @template.command(command = page.coach(), text = text)
    </details>
  @endif
</details>

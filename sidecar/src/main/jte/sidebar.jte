@import dev.repoquest.base.text.Messages
@import dev.repoquest.run.RunStatus
@import dev.repoquest.run.view.Outline
@import dev.repoquest.run.view.Sidebar
@param Sidebar page
!{var text = page.messages();}
!{var run = page.run();}
!{var outline = page.outline();}
<aside
    class="rq-sidebar"
    aria-label="${text.get("sidebar.label")}"
    data-rq-events="${page.site().events()}"
    data-rq-unreachable="${text.get("page.unreachable")}">
  <div class="rq-bar">
    <button
        class="rq-toggle"
        id="rq-toggle"
        aria-controls="rq-panel"
        aria-expanded="true"
        data-rq-toggle>
      <span class="rq-title">${page.text().quest().title()}</span>
      <span class="rq-muted">${outline.passed()}/${outline.items().size()}</span>
    </button>
    @if(page.open() && page.hasCode())
      <span class="rq-solution" data-rq-for-slot="solution">
        @if(page.chapterRun().hasSolution())
          <span class="rq-muted">${text.get("sidebar.solution-had")}</span>
        @elseif(page.solution().isPresent())
          <a
              class="rq-button"
              id="rq-solution"
              href="${page.pull(page.solution().get())}"
          >${text.get("sidebar.solution-link", page.solution().get())}</a>
        @else
          <button class="rq-button" id="rq-solution" data-rq-post="${page.action("solution")}">
            ${text.get("sidebar.solution")}
          </button>
        @endif
      </span>
    @endif
  </div>

  <div class="rq-now">
    @if(run.unfinished() && outline.current().isPresent())
      !{var current = outline.current().get();}
      <h2>${text.get("sidebar.chapter", current.number(), current.title())}</h2>
    @endif
    <p class="rq-status rq-${page.tone()}" data-rq-say>${page.text().waitingFor()}</p>
    @template.nextAction(page = page)
    @if(page.open())
      @template.tests.panel(page = page)
    @endif
    @template.tests.unsolved(page = page)
  </div>

  <div class="rq-panel" id="rq-panel">
    @if(page.open())
      <ul class="rq-links">
        @for(var link : page.links())
          <li><a href="${link.url()}">${link.text()}</a></li>
        @endfor
      </ul>

      @if(page.checklist().isPresent())
        @template.checklist(list = page.checklist().get(), text = text)
        <p class="rq-muted">${text.get("steps.coach")}</p>
        @template.command(command = page.coach(), text = text)
      @endif

      @if(!page.questions().isEmpty())
        @template.questions(page = page)
      @endif

      @if(!page.commands().isEmpty())
        <h3>${text.get("sidebar.commands")}</h3>
        @for(var command : page.commands())
          @template.command(command = command, text = text)
        @endfor
      @endif

      @if(page.hintsLeft() > 0 || !page.hints().isEmpty())
        <h3>${text.get("sidebar.hints")}</h3>
        @for(var hint : page.hints())
          <div class="rq-hint rq-prose">$unsafe{hint}</div>
        @endfor
        @if(page.hintsLeft() > 0)
          <button class="rq-button" id="rq-hint" data-rq-post="${page.action("hint")}">
            ${text.get("sidebar.hint", page.hintsLeft())}
          </button>
        @endif
      @endif
    @endif

    @if(run.state() == RunStatus.State.FINISHED && !page.questions().isEmpty())
      @template.questions(page = page)
    @endif

    <h3>${text.get("sidebar.chapters")}</h3>
    @template.progress(outline = outline, text = text)
    <ol class="rq-chapters">
      @for(var item : outline.items())
        <li
            class="rq-${Messages.key(item.mark())}${item.unsolved() ? " rq-unsolved" : ""}"
            aria-current="${item.mark() == Outline.Mark.CURRENT ? "step" : null}">
          @if(item.url() == null)
            <span>${item.title()}</span>
          @else
            <a href="${item.url()}">${item.title()}</a>
          @endif
          <span
              class="rq-unseen"
          >(${item.unsolved() ? text.get("sidebar.unsolved") : text.of("sidebar", item.mark())})</span>
        </li>
      @endfor
    </ol>

    @if(run.unfinished())
      @template.waysOut(page = page)
    @endif
  </div>
</aside>

@import dev.repoquest.base.Urls
@import dev.repoquest.server.classroom.ClassPages
@param ClassPages.ClassPage page
!{var grid = page.grid();}
!{var text = page.messages();}
!{var instructors = String.join(", ", page.instructors());}
<div
    class="rq-home"
    data-rq-events="${page.site().url()}/classes/${page.team().id()}/events"
    data-rq-unreachable="${text.get("page.unreachable")}">
  <header class="rq-row">
    <h1><a href="?rq=classes">${text.get("class.all")}</a> / ${page.team().name()}</h1>
    <span
        class="rq-muted rq-grow"
    >${text.get("class.members", page.learners().size(), instructors)}</span>
    <a class="rq-button" href="${page.api()}/export?format=csv">${text.get("class.export-csv")}</a>
    <a
        class="rq-button"
        href="${page.api()}/export?format=json">${text.get("class.export-json")}</a>
  </header>

  @if(grid == null)
    <p>${text.get("class.none-assigned")}</p>
  @else
    <nav class="rq-tabs" aria-label="${text.get("class.assigned")}">
      @for(var quest : page.report().quests())
        <a
            href="?rq=class&id=${page.team().id()}&quest=${quest.id()}"
            aria-current="${quest.id() == grid.quest().id() ? "page" : "false"}"
        >${quest.title()}</a>
      @endfor
    </nav>
    @template.classroom.grid(page = page, grid = grid)
    @template.classroom.chapters(grid = grid)
  @endif

  <section aria-labelledby="rq-manage">
    <h2 id="rq-manage">${text.get("class.manage")}</h2>
    <div class="rq-cards">
      <div class="rq-card">
        <h3>${text.get("class.assign-heading")}</h3>
        <form class="rq-row" id="rq-assign" data-rq-keep data-rq-post="${page.api()}/assignments">
          <label>${text.get("class.assign-quest")}
            <select name="quest">
              @for(var quest : page.quests())
                <option value="${quest.id()}">${quest.title()}</option>
              @endfor
            </select>
          </label>
          <label>${text.get("class.assign-due")} <input type="date" name="due"></label>
          <button class="rq-button rq-primary">${text.get("class.assign")}</button>
        </form>
        <p class="rq-muted">${text.get("class.assign-again")}</p>
        @if(grid != null)
          <p class="rq-row">
            <button
                class="rq-button"
                data-rq-delete="${page.api()}/assignments/${grid.quest().id()}"
                data-rq-confirm="${text.get("class.unassign-confirm")}">
              ${text.get("class.unassign", grid.quest().title())}
            </button>
          </p>
        @endif
      </div>
      <div class="rq-card">
        <h3>${text.get("class.invite")}</h3>
        @if(!page.invitation().isEmpty())
          <p class="rq-command">
            <code id="rq-invitation">${page.invitation()}</code>
            <button class="rq-button" data-rq-copy="${text.get("sidebar.copied")}">
              ${text.get("sidebar.copy")}
            </button>
          </p>
        @endif
        <p class="rq-row">
          <button class="rq-button" data-rq-post="${page.api()}/invitation">
            ${text.get("class.invite-new")}
          </button>
          @if(!page.invitation().isEmpty())
            <button class="rq-button" data-rq-delete="${page.api()}/invitation">
              ${text.get("class.invite-withdraw")}
            </button>
          @endif
        </p>
        <details id="rq-members">
          <summary>${text.get("class.remove")}</summary>
          @for(var login : page.learners())
            <button
                class="rq-button"
                data-rq-delete="${page.api()}/members/${Urls.segment(login)}"
                data-rq-confirm="${text.get("class.remove-confirm", login)}">
              ${login}
            </button>
          @endfor
        </details>
      </div>
      <div class="rq-card" id="rq-roster" data-rq-keep>
        <h3>${text.get("class.roster")}</h3>
        <form class="rq-row" data-rq-post="${page.rosterPreviewUrl()}" data-rq-into="rq-preview">
          <label>
            ${text.get("class.roster-file")}
            <input type="file" name="roster" accept=".csv,.tsv,.txt" required>
          </label>
          <button class="rq-button">${text.get("class.roster-preview")}</button>
        </form>
        <div id="rq-preview" aria-live="polite"></div>
      </div>
    </div>
  </section>
</div>

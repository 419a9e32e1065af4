@import dev.repoquest.base.Urls
@import dev.repoquest.server.classroom.ClassPages
@param ClassPages.ClassPage page
!{var grid = page.grid();}
<div class="rq-home" data-rq-events="${page.site().url()}/classes/${page.team().id()}/events" data-rq-unreachable="RepoQuest did not answer. Try again in a moment.">
  <header class="rq-row">
    <h1><a href="?rq=classes">Classes</a> / ${page.team().name()}</h1>
    <span class="rq-muted rq-grow">Learners: ${page.learners().size()} · Instructors: ${String.join(", ", page.instructors())}</span>
    <a class="rq-button" href="${page.api()}/export?format=csv">Export CSV</a>
    <a class="rq-button" href="${page.api()}/export?format=json">Export JSON</a>
  </header>

  @if(grid == null)
    <p>No quest is assigned yet. Assign one below, and invite your learners.</p>
  @else
    <nav class="rq-tabs" aria-label="Assigned quests">
      @for(var quest : page.report().quests())
        <a href="?rq=class&id=${page.team().id()}&quest=${quest.id()}" aria-current="${quest.id() == grid.quest().id() ? "page" : "false"}">${quest.title()}</a>
      @endfor
    </nav>
    @template.classroom.grid(page = page, grid = grid)
    @template.classroom.chapters(grid = grid)
  @endif

  <section aria-labelledby="rq-manage">
    <h2 id="rq-manage">Manage</h2>
    <div class="rq-cards">
      <div class="rq-card">
        <h3>Assign a quest</h3>
        <form class="rq-row" id="rq-assign" data-rq-keep data-rq-post="${page.api()}/assignments">
          <label>Quest
            <select name="quest">
              @for(var quest : page.quests())
                <option value="${quest.id()}">${quest.title()}</option>
              @endfor
            </select>
          </label>
          <label>Due (optional) <input type="date" name="due"></label>
          <button class="rq-button rq-primary">Assign</button>
        </form>
        <p class="rq-muted">Assign it again to change the date.</p>
        @if(grid != null)
          <p class="rq-row"><button class="rq-button" data-rq-delete="${page.api()}/assignments/${grid.quest().id()}" data-rq-confirm="Stop assigning this quest? The learners keep their runs.">Unassign ${grid.quest().title()}</button></p>
        @endif
      </div>
      <div class="rq-card">
        <h3>Invite by link</h3>
        @if(!page.invitation().isEmpty())
          <p class="rq-command"><code id="rq-invitation">${page.invitation()}</code> <button class="rq-button" data-rq-copy="Copied">Copy</button></p>
        @endif
        <p class="rq-row">
          <button class="rq-button" data-rq-post="${page.api()}/invitation">Make a new link</button>
          @if(!page.invitation().isEmpty())
            <button class="rq-button" data-rq-delete="${page.api()}/invitation">Withdraw it</button>
          @endif
        </p>
        <details id="rq-members">
          <summary>Remove a learner</summary>
          @for(var login : page.learners())
            <button class="rq-button" data-rq-delete="${page.api()}/members/${Urls.segment(login)}" data-rq-confirm="Remove ${login} from the class?">${login}</button>
          @endfor
        </details>
      </div>
      <div class="rq-card" id="rq-roster" data-rq-keep>
        <h3>Import a roster</h3>
        <form class="rq-row" data-rq-post="${page.site().url()}/fragments/classes/${page.team().id()}/roster" data-rq-into="rq-preview">
          <label>CSV with user names or e-mail addresses <input type="file" name="roster" accept=".csv,.tsv,.txt" required></label>
          <button class="rq-button">Preview</button>
        </form>
        <div id="rq-preview" aria-live="polite"></div>
      </div>
    </div>
  </section>
</div>

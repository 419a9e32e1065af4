@import dev.repoquest.server.classroom.ManagePages
@param ManagePages.ManagePage page
!{var links = page.links();}
!{var text = page.messages();}
<div class="rq-home" data-rq-unreachable="${text.get("page.unreachable")}">
  @template.classroom.header(links = links, quest = 0, page = text.get("class.manage"), text = text)
  @template.classroom.manageAssignments(page = page)
  @template.classroom.manageLearners(page = page)
  <section aria-labelledby="rq-class">
    <h2 id="rq-class">${text.get("manage.class")}</h2>
    <div class="rq-cards">
      <form class="rq-card rq-form" id="rq-rename" data-rq-post="${links.api()}/name">
        <label>
          ${text.get("manage.name")} <input name="name" value="${links.team().title()}" required>
        </label>
        <p class="rq-row"><button class="rq-button">${text.get("manage.rename")}</button></p>
      </form>
      <form
          class="rq-card rq-form"
          id="rq-copy"
          data-rq-post="${links.api()}/copy"
          data-rq-go="?rq=classes">
        <label>${text.get("manage.copy-name")} <input name="name" required></label>
        <label>
          ${text.get("manage.copy-days")} <input type="number" name="days" value="182" required>
        </label>
        <p class="rq-muted">${text.get("manage.copy-about")}</p>
        <p class="rq-row"><button class="rq-button">${text.get("manage.copy")}</button></p>
      </form>
      <div class="rq-card rq-form">
        <p class="rq-muted">${text.get("manage.archive-about")}</p>
        <p class="rq-row">
          @if(links.team().archived())
            <button class="rq-button" data-rq-delete="${links.api()}/archive">
              ${text.get("manage.unarchive")}
            </button>
          @else
            <button class="rq-button" data-rq-post="${links.api()}/archive">
              ${text.get("manage.archive")}
            </button>
          @endif
        </p>
      </div>
    </div>
  </section>
</div>

@import dev.repoquest.server.classroom.RepositoryRoutes
@param RepositoryRoutes.AccessPage page
!{var text = page.messages();}
<div class="rq-home" data-rq-unreachable="${text.get("page.unreachable")}">
  <p>${text.get("class.access", page.repository())}</p>
  <p class="rq-row">
    <button
        class="rq-button rq-primary"
        data-rq-post="${page.address()}"
        data-rq-go="${page.address()}"
        data-rq-press>
      ${text.get("class.access-open")}
    </button>
  </p>
</div>

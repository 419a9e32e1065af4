@import dev.repoquest.server.classroom.JoinPages
@param JoinPages.JoinPage page
!{var text = page.messages();}
<div class="rq-home rq-results" data-rq-unreachable="${text.get("page.unreachable")}">
  <section class="rq-card rq-preview">
    <h2>${text.get("class.join-title", page.title())}</h2>
    @template.classroom.terms(page = page)
    <p class="rq-row">
      <button
          class="rq-button rq-primary"
          data-rq-post="${page.site().url()}/api/v1/invitations/${page.code()}"
          data-rq-go="${page.site().home()}">
        ${text.get("class.join")}
      </button>
    </p>
  </section>
</div>

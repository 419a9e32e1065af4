@import dev.repoquest.server.classroom.ClassPages
@param ClassPages.JoinPage page
!{var text = page.messages();}
<div class="rq-home" data-rq-unreachable="${text.get("page.unreachable")}">
  <section class="rq-card">
    <h2>${text.get("class.join-title", page.team().name())}</h2>
    <p>${text.get("class.seen", String.join(", ", page.instructors()))}</p>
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

@import dev.repoquest.server.classroom.ClassPages
@param ClassPages.Overview page
!{var text = page.messages();}
<div class="rq-home" data-rq-unreachable="${text.get("page.unreachable")}">
  @if(page.instructor())
    <section aria-labelledby="rq-taught">
      <h2 id="rq-taught">${text.get("class.taught")}</h2>
      <ul class="rq-cards">
        @for(var team : page.taught())
          <li class="rq-card">
            <h3><a href="?rq=class&id=${team.id()}">${team.title()}</a></h3>
            <p class="rq-muted">${team.archived() ? text.get("class.archived") : team.fullName()}</p>
          </li>
        @endfor
        <li class="rq-card">
          <form class="rq-row" data-rq-post="${page.site().url()}/api/v1/classes">
            <label>
              ${text.get("class.new")}
              <input
                  name="name"
                  required
                  maxlength="200"
                  placeholder="${text.get("class.new-example")}">
            </label>
            <button class="rq-button rq-primary">${text.get("class.create")}</button>
          </form>
        </li>
      </ul>
    </section>
  @elseif(page.attended().isEmpty())
    <p>${text.get("class.none")}</p>
  @endif
  @template.classCards(classes = page.attended(), text = text, home = page.site().home())
</div>

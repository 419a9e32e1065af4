@import dev.repoquest.server.classroom.ClassPages
@param ClassPages.Overview page
<div class="rq-home" data-rq-unreachable="${page.messages().get("page.unreachable")}">
  @if(page.instructor())
    <section aria-labelledby="rq-taught">
      <h2 id="rq-taught">Classes that you teach</h2>
      <ul class="rq-cards">
        @for(var team : page.taught())
          <li class="rq-card">
            <h3><a href="?rq=class&id=${team.id()}">${team.name()}</a></h3>
            <p class="rq-muted">${team.fullName()}</p>
          </li>
        @endfor
        <li class="rq-card">
          <form class="rq-row" data-rq-post="${page.site().url()}/api/v1/classes">
            <label>New class <input name="name" required maxlength="30" placeholder="cs101-autumn"></label>
            <button class="rq-button rq-primary">Create</button>
          </form>
        </li>
      </ul>
    </section>
  @elseif(page.attended().isEmpty())
    <p>${page.messages().get("class.none")}</p>
  @endif
  @template.classCards(classes = page.attended(), text = page.messages(), home = page.site().home())
</div>

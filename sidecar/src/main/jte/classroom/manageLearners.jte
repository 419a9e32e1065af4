@import dev.repoquest.base.Urls
@import dev.repoquest.server.classroom.ManagePages
@param ManagePages.ManagePage page
!{var api = page.links().api();}
!{var text = page.messages();}
!{var seats = page.seats();}
!{var free = seats.seats().stream().filter(seat -> seat.login().isEmpty()).toList();}
<section class="rq-preview" aria-labelledby="rq-learners">
  <h2 id="rq-learners">${text.get("manage.learners")}</h2>
  <form
      class="rq-card rq-form"
      id="rq-roster"
      data-rq-post="${page.rosterPreviewUrl()}"
      data-rq-into="rq-preview">
    <h3>${text.get("class.roster")}</h3>
    <p class="rq-muted">${text.get("manage.roster-about")}</p>
    <label>
      ${text.get("class.roster-file")}
      <input type="file" name="roster" accept=".csv,.tsv,.txt,.xls,.xlsx" required>
    </label>
    <button class="rq-button">${text.get("class.roster-preview")}</button>
    <div class="rq-whole-row" id="rq-preview" aria-live="polite"></div>
  </form>
  @if(!seats.seats().isEmpty())
    @template.classroom.seats(seats = seats, api = api, text = text)
  @endif
  <div class="rq-columns">
    <div class="rq-card rq-form">
      <h3>${text.get("class.invite")}</h3>
      <p class="rq-muted">${text.get("manage.invite-about")}</p>
      @if(!page.invitation().isEmpty())
        <p class="rq-command">
          <code id="rq-invitation">${page.invitation()}</code>
          <button class="rq-button" data-rq-copy="${text.get("sidebar.copied")}">
            ${text.get("sidebar.copy")}
          </button>
        </p>
      @endif
      <p class="rq-row">
        <button class="rq-button" data-rq-post="${api}/invitation">
          ${text.get("class.invite-new")}
        </button>
        @if(!page.invitation().isEmpty())
          <button class="rq-button" data-rq-delete="${api}/invitation">
            ${text.get("class.invite-withdraw")}
          </button>
        @endif
      </p>
    </div>
    <div class="rq-card rq-preview">
      <form class="rq-form" id="rq-add-member" data-rq-post="${api}/members">
        <label>${text.get("manage.add")} <input name="login" required></label>
        <button class="rq-button">${text.get("manage.add-button")}</button>
      </form>
      @if(!seats.withoutSeat().isEmpty() && !free.isEmpty())
        <form class="rq-form" id="rq-give-seat" data-rq-post="${api}/claims">
          <label>${text.get("seats.without")}
            <select name="login">
              @for(var login : seats.withoutSeat())
                <option>${login}</option>
              @endfor
            </select>
          </label>
          <label>${text.get("seats.seat")}
            <select name="seat">
              @for(var seat : free)
                <option value="${seat.id()}">${seat.name()} ${seat.studentId()}</option>
              @endfor
            </select>
          </label>
          <button class="rq-button">${text.get("seats.give")}</button>
        </form>
      @endif
      @if(!seats.withoutSeat().isEmpty())
        <details id="rq-members">
          <summary>${text.get("class.remove")}</summary>
          @for(var login : seats.withoutSeat())
            <button
                class="rq-button"
                data-rq-delete="${api}/members/${Urls.segment(login)}"
                data-rq-confirm="${text.get("class.remove-confirm", login)}">
              ${login}
            </button>
          @endfor
        </details>
      @endif
    </div>
  </div>
</section>

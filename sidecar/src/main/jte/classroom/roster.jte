@import dev.repoquest.server.classroom.ClassPages
@param ClassPages.RosterPreview page
!{var text = page.messages();}
!{var roster = page.roster();}
<form
    class="rq-preview"
    data-rq-post="${page.membersUrl()}"
    data-rq-done="${text.get("class.roster-added")}">
  <p>${text.get("class.roster-counts", roster.matched().size(), roster.unmatched().size())}</p>
  @for(var row : roster.unmatched())
    <p class="rq-status rq-trouble">
      ${text.get("class.roster-unmatched", row.number(), row.text())}
    </p>
  @endfor
  @for(var row : roster.matched())
    <label>
      <input type="checkbox" name="login" value="${row.login()}" checked>
      <b>${row.login()}</b>
      <span class="rq-muted">${row.text()}</span>
    </label>
  @endfor
  @if(!roster.unmatched().isEmpty())
    <p class="rq-muted">${text.get("class.roster-invite")}</p>
  @endif
  @if(!roster.matched().isEmpty())
    <p class="rq-row">
      <button class="rq-button rq-primary">${text.get("class.roster-add")}</button>
    </p>
  @endif
</form>

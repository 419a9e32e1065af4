@import dev.repoquest.server.classroom.ManagePages
@param ManagePages.RosterPreview page
<%-- It goes into the form that has the file, so that its button sends the file again. --%>
!{var text = page.messages();}
!{var roster = page.roster();}
<div class="rq-preview">
  <p>${text.get("class.roster-counts", roster.matched().size(), roster.unmatched().size())}</p>
  @if(roster.firstUnreadable().isPresent())
    <p class="rq-status rq-trouble">
      ${text.get("roster.unreadable", roster.firstUnreadable().get().number())}
    </p>
  @endif
  <input type="hidden" name="account" value="">
  <div class="rq-scroll" tabindex="0">
    <table class="rq-table">
      <thead>
        <tr>
          <th scope="col">${text.get("manage.name")}</th>
          <th scope="col">${text.get("seats.email")}</th>
          <th scope="col">${text.get("seats.student-id")}</th>
          <th scope="col">${text.get("seats.account")}</th>
        </tr>
      </thead>
      <tbody>
        @for(var row : roster.rows())
          <tr>
            <th scope="row">${row.person().label()}</th>
            <td>${row.person().email()}</td>
            <td>${row.person().studentId()}</td>
            <td class="rq-wrap">
              @if(row.account() == null)
                <span class="rq-muted" title="${text.get("class.roster-unmatched", row.number(), row.text())}">
                  ${text.get("roster.none")}
                </span>
              @else
                <label>
                  <input
                      type="checkbox"
                      name="account"
                      value="${row.choice()}"
                      checked="${row.match().isCertain()}">
                  <b>${row.account().login()}</b>
                  <span class="rq-muted">${text.of("roster", row.match())}</span>
                </label>
              @endif
            </td>
          </tr>
        @endfor
      </tbody>
    </table>
  </div>
  <p class="rq-muted">${text.get("class.roster-invite")}</p>
  <p class="rq-row">
    <button
        class="rq-button rq-primary"
        data-rq-submit="${page.importUrl()}"
        data-rq-done="${text.get("class.roster-added")}">
      ${text.get("class.roster-add")}
    </button>
  </p>
</div>

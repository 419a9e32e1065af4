@import dev.repoquest.server.classroom.ClassPages
@param ClassPages.RosterPreview page
!{var roster = page.roster();}
<form class="rq-preview" data-rq-post="${page.membersUrl()}" data-rq-done="They are in the class.">
  <p>Rows that match an account: ${roster.matched().size()}. Rows that do not: ${roster.unmatched().size()}.</p>
  @for(var row : roster.unmatched())
    <p class="rq-status rq-trouble">Row ${row.number()} matches nobody: ${row.text()}</p>
  @endfor
  @for(var row : roster.matched())
    <label><input type="checkbox" name="login" value="${row.login()}" checked> <b>${row.login()}</b> <span class="rq-muted">${row.text()}</span></label>
  @endfor
  @if(!roster.unmatched().isEmpty())
    <p class="rq-muted">Send those who have no account the invitation link.</p>
  @endif
  @if(!roster.matched().isEmpty())
    <p class="rq-row"><button class="rq-button rq-primary">Add to the class</button></p>
  @endif
</form>

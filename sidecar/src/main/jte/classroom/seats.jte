@import dev.repoquest.base.text.Messages
@import dev.repoquest.server.classroom.SeatList
@param SeatList seats
@param String api
@param Messages text
<p class="rq-row">
  <b class="rq-grow">${text.get("seats.counts", seats.seats().size(), seats.notJoined().size())}</b>
  @if(!seats.notJoined().isEmpty())
    <a class="rq-button" href="${api}/seats?format=csv">${text.get("seats.download")}</a>
  @endif
</p>
<div class="rq-scroll" tabindex="0">
  <table class="rq-table" id="rq-seats">
    <thead>
      <tr>
        <th scope="col">${text.get("seats.seat")}</th>
        <th scope="col">${text.get("seats.student-id")}</th>
        <th scope="col">${text.get("seats.account-or-link")}</th>
        <th scope="col"><span class="rq-unseen">${text.get("class.manage")}</span></th>
      </tr>
    </thead>
    <tbody>
      @for(var seat : seats.seats())
        <tr>
          <th scope="row">${seat.name()} <span class="rq-muted">${seat.email()}</span></th>
          <td>${seat.studentId()}</td>
          @if(seat.login().isEmpty())
            <td>
              <p class="rq-command">
                <code>${seat.link()}</code>
                <button class="rq-button" data-rq-copy="${text.get("sidebar.copied")}">
                  ${text.get("sidebar.copy")}
                </button>
              </p>
            </td>
            <td>
              <button
                  class="rq-button rq-quiet"
                  data-rq-delete="${api}/seats/${seat.id()}"
                  data-rq-confirm="${text.get("seats.delete-confirm", seat.name())}"
              >${text.get("seats.delete")}</button>
            </td>
          @else
            <td>${seat.joined() ? seat.login() : text.get("seats.left", seat.login())}</td>
            <td>
              <button
                  class="rq-button rq-quiet"
                  data-rq-delete="${api}/claims/${seat.id()}"
                  data-rq-confirm="${text.get("seats.undo-confirm", seat.login())}"
              >${text.get("seats.undo")}</button>
            </td>
          @endif
        </tr>
      @endfor
    </tbody>
  </table>
</div>

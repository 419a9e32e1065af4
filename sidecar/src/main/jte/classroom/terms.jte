@import dev.repoquest.server.classroom.JoinPages
@param JoinPages.JoinPage page
<%-- What somebody should know before they join a class. --%>
!{var text = page.messages();}
@if(!page.seat().isEmpty())
  <p><b>${text.get("join.seat", page.seat())}</b></p>
@endif
<p>${text.get("class.seen", page.instructors())}</p>
<p>${text.get("join.visible")}</p>

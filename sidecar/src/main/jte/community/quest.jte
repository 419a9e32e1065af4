@param dev.repoquest.server.community.PageContext frame
@param dev.repoquest.server.catalog.QuestTable.Listing quest
<h3>${quest.title()}</h3>
<p>${quest.description()}</p>
@if(frame.member() == null)
  <p><a class="button" href="${frame.signIn()}">Sign in to start</a></p>
@else
  <form method="post" action="${frame.links().home()}/quests/${quest.id()}"><button class="button primary">Start</button></form>
@endif

@import dev.repoquest.server.catalog.QuestTable
@import dev.repoquest.server.community.PageContext
@param PageContext context
@param QuestTable.Listing quest
!{var text = context.messages();}
<h3>${quest.title()}</h3>
<p>${quest.description()}</p>
@if(context.member() == null)
  <p><a class="button" href="${context.signIn()}">${text.get("community.quest-sign-in")}</a></p>
@else
  <form method="post" action="${context.links().home()}/quests/${quest.id()}">
    <button class="button primary">${text.get("community.quest-start")}</button>
  </form>
@endif

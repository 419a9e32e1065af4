@import dev.repoquest.base.text.Messages
@import dev.repoquest.run.view.QuestCard
@param QuestCard quest
@param boolean first
@param Messages text
<%-- What a quest's card says of it. The first is the one for a newcomer to begin with. --%>
<h3>
  ${quest.title()}
  @if(first)
    <span class="rq-badge">${text.get("home.start-here")}</span>
  @endif
</h3>
<p class="rq-facts">
  @for(var fact : quest.facts(text))
    <span>${fact}</span>
  @endfor
</p>
<p>${quest.description()}</p>
<p class="rq-muted">
  ${text.get("home.by", quest.author())} · ${text.get("home.chapters", quest.chapters())}
  @if(!quest.published())
    · ${text.get("home.private")}
  @endif
</p>

@import dev.repoquest.base.text.Messages
@import dev.repoquest.server.classroom.ClassLinks
@param ClassLinks links
@param long quest
@param String page
@param Messages text
<%-- The heading of a page below a class's own. --%>
<h1>
  <a href="?rq=classes">${text.get("class.all")}</a> /
  <a href="${links.grid(quest)}">${links.team().title()}</a> / ${page}
</h1>

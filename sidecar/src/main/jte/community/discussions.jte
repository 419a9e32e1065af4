@import dev.repoquest.server.community.Paged
@import dev.repoquest.server.community.SiteLists
@param Paged<SiteLists.ListedThread> page
!{var text = page.pageContext().messages();}
@template.community.layout(
    context = page.pageContext(),
    title = text.get("community.discussions"),
    section = "discussions",
    content = @`
  <div class="narrow">
    <h1>${text.get("community.discussions")}</h1>
    @template.community.compose(
        context = page.pageContext(),
        action = page.pageContext().links().home() + "/discussions")
    <div id="live" data-live>
      @template.community.threadList(context = page.pageContext(), threads = page.items())
      @template.community.pager(page = page)
    </div>
  </div>
`)

@param dev.repoquest.server.community.Paged<dev.repoquest.server.community.SiteLists.ListedThread> page
@template.community.frame(frame = page.pageContext(), title = "Discussions", section = "Discussions", content = @`
  <div class="narrow">
    <h1>Discussions</h1>
    @template.community.compose(frame = page.pageContext(), action = page.pageContext().links().home() + "/discussions")
    <div id="live" data-live>
      @template.community.threadList(frame = page.pageContext(), talks = page.items())
      @template.community.pager(page = page)
    </div>
  </div>
`)

@param dev.repoquest.server.community.Paged<dev.repoquest.server.community.Lists.Talk> page
@template.community.frame(frame = page.frame(), title = "Discussions", section = "Discussions", content = @`
  <div class="narrow">
    <h1>Discussions</h1>
    @template.community.compose(frame = page.frame(), action = page.frame().at().home() + "/discussions")
    <div id="live" data-live>
      @template.community.talkList(frame = page.frame(), talks = page.items())
      @template.community.pager(page = page)
    </div>
  </div>
`)

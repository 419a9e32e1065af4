@param dev.repoquest.server.community.Paged<dev.repoquest.server.community.SiteLists.ListedPost> page
@template.community.frame(frame = page.pageContext(), title = "Posts", section = "Posts", content = @`
  <div class="narrow" id="live" data-live>
    <h1>Posts${page.tag().isEmpty() ? "" : " tagged “" + page.tag() + "”"}</h1>
    <p class="muted">Push <code>blogs/&lt;post&gt;/index.md</code> to a public repository to write one. <a href="posts.atom${page.link(1)}">Atom feed</a></p>
    @template.community.postList(frame = page.pageContext(), posts = page.items())
    @template.community.pager(page = page)
  </div>
`)
